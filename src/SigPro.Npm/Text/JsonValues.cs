using System.Text.Json;
using System.Text.Json.Nodes;

namespace SigPro.Npm.Text;

/// <summary>Reads JSON that strangers wrote, where any field may be missing, repeated or of another kind.</summary>
internal static class JsonValues
{
    public static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = 256,
    };

    /// <summary>The object that the bytes hold, or null if they hold anything else.</summary>
    public static JsonObject? ParseObject(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var document = JsonDocument.Parse(bytes.Span is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes, Lenient);
            return ToNode(document.RootElement) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A copy that can be edited. Of two members with one name the last counts, as in JavaScript.</summary>
    public static JsonNode? ToNode(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                var members = new JsonObject();
                foreach (var member in element.EnumerateObject())
                    members[member.Name] = ToNode(member.Value);
                return members;
            case JsonValueKind.Array:
                return new JsonArray([.. element.EnumerateArray().Select(ToNode)]);
            case JsonValueKind.String:
                return JsonValue.Create(StringOf(element));
            default:
                return JsonValue.Create(element.Clone());
        }
    }

    public static string? AsText(this JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;

    public static string? Text(this JsonNode? node, string key) => node.Member(key).AsText();

    public static JsonNode? Member(this JsonNode? node, string key) => (node as JsonObject)?[key];

    public static bool Flag(this JsonNode? node, string key) => node.Member(key)?.GetValueKind() == JsonValueKind.True;

    public static IEnumerable<KeyValuePair<string, JsonNode?>> Members(this JsonNode? node) => node as JsonObject ?? [];

    /// <summary>The strings of an array. A lone string counts as a list of one.</summary>
    public static IEnumerable<string> Texts(this JsonNode? node) =>
        node is JsonArray items ? items.Select(AsText).OfType<string>()
        : node.AsText() is { } text ? [text]
        : [];

    private static string StringOf(JsonElement element)
    {
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Half a surrogate pair, as in a description that was cut short. No field that an install uses has one.
            return "";
        }
    }
}
