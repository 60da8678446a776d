using System.Text;
using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Core.Files;

/// <summary>A JSON value that knows where it stands. Inside an object it has a <see cref="Key"/>.</summary>
internal sealed class JsonItem(SourceText source, JsonValueKind kind, int start)
{
    public JsonValueKind Kind { get; } = kind;

    public int Start { get; } = start;

    public int End { get; set; }

    public string Key { get; set; } = "";

    public int KeyStart { get; set; }

    /// <summary>The value of a string; null for every other kind.</summary>
    public string? String { get; init; }

    public bool? Boolean =>
        Kind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => null,
        };

    /// <summary>An array's items or an object's members, in the order written.</summary>
    public IReadOnlyList<JsonItem> Items { get; set; } = [];

    public string RawText => source.Text[Start..End];

    public Place Place => source.Locate(Start, End);

    public Place KeyPlace => source.Locate(KeyStart, KeyStart + Key.Length + 2);

    /// <summary>An object's member. Of two with one name the last counts, as in JavaScript.</summary>
    public JsonItem? this[string key] =>
        Kind == JsonValueKind.Object ? Items.LastOrDefault(item => item.Key == key) : null;
}

/// <summary>Reads JSON with comments and trailing commas.</summary>
internal static class JsonFile
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = Limits.Nesting,
    };

    public static JsonItem? Read(FileTree files, string path, DiagnosticBag bag) =>
        files.ReadText(path, bag) is { } source ? Parse(source, bag) : null;

    /// <summary>
    /// The root value, or null after reporting a syntax error. A text with no value at all is an empty object.
    /// </summary>
    public static JsonItem? Parse(SourceText source, DiagnosticBag bag)
    {
        var bytes = Encoding.UTF8.GetBytes(source.Text);
        try
        {
            return HasValue(bytes) ? Build(source, bytes) : new(source, JsonValueKind.Object, 0);
        }
        catch (JsonException error)
        {
            bag.Error(
                FileErrors.BadJson,
                source.Locate(OffsetOf(error, bytes)),
                $"This is not valid JSON. {CauseOf(error)}"
            );
            return null;
        }
    }

    private static bool HasValue(byte[] bytes) =>
        new Utf8JsonReader([.. bytes, (byte)'\n'], isFinalBlock: false, new(Lenient)) is var reader
        && (reader.Read() || reader.BytesConsumed < bytes.Length);

    private static JsonItem Build(SourceText source, byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes, Lenient);
        var open = new Stack<(JsonItem Item, List<JsonItem> Children)>();
        var countedBytes = 0;
        var countedChars = 0;
        var key = "";
        var keyStart = 0;
        JsonItem? root = null;

        int CharOffset(long byteOffset)
        {
            countedChars += Encoding.UTF8.GetCharCount(bytes, countedBytes, (int)byteOffset - countedBytes);
            countedBytes = (int)byteOffset;
            return countedChars;
        }

        while (reader.Read())
        {
            var start = CharOffset(reader.TokenStartIndex);
            if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
                open.Pop().Item.End = start + 1;
            else if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = StringOf(ref reader);
                keyStart = start;
            }
            else
            {
                var item = new JsonItem(source, KindOf(reader.TokenType), start)
                {
                    String = reader.TokenType == JsonTokenType.String ? StringOf(ref reader) : null,
                    End = CharOffset(reader.BytesConsumed),
                    Key = key,
                    KeyStart = keyStart,
                };
                key = "";
                if (open.TryPeek(out var parent))
                    parent.Children.Add(item);
                else
                    root = item;
                if (item.Kind is not (JsonValueKind.Object or JsonValueKind.Array))
                    continue;
                open.Push((item, []));
                item.Items = open.Peek().Children;
            }
        }
        return root!;
    }

    private static string StringOf(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // The reader refuses an escaped lone surrogate, which JSON allows. Every JSON escape is a regular
            // expression's too.
            return System.Text.RegularExpressions.Regex.Unescape(Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }

    private static JsonValueKind KindOf(JsonTokenType token) =>
        token switch
        {
            JsonTokenType.StartObject => JsonValueKind.Object,
            JsonTokenType.StartArray => JsonValueKind.Array,
            JsonTokenType.String => JsonValueKind.String,
            JsonTokenType.Number => JsonValueKind.Number,
            JsonTokenType.True => JsonValueKind.True,
            JsonTokenType.False => JsonValueKind.False,
            _ => JsonValueKind.Null,
        };

    private static int OffsetOf(JsonException error, byte[] bytes)
    {
        var lineStart = 0;
        for (var line = 0; line < error.LineNumber; line++)
            lineStart = Array.IndexOf(bytes, (byte)'\n', lineStart) + 1;
        return Encoding.UTF8.GetCharCount(
            bytes,
            0,
            (int)Math.Min(bytes.Length, lineStart + (error.BytePositionInLine ?? 0))
        );
    }

    private static string CauseOf(JsonException error) =>
        error.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
}
