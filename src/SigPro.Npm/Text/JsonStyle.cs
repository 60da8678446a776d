using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace SigPro.Npm.Text;

/// <summary>How a JSON file is laid out. It writes values as <c>JSON.stringify</c> does, so that npm changes no line.</summary>
internal sealed record JsonStyle(string Indent, string NewLine)
{
    public static JsonStyle Default { get; } = new("  ", "\n");

    public static JsonStyle Of(string text)
    {
        var newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var firstKey = text.IndexOf('"', StringComparison.Ordinal);
        if (firstKey < 0)
            return Default with { NewLine = newLine };

        var lineStart = text.LastIndexOf('\n', firstKey) + 1;
        var indent = text[lineStart..firstKey];
        return new(lineStart > 0 && indent.All(char.IsWhiteSpace) ? indent : "", newLine);
    }

    /// <summary>What stands before a member at this depth. A file on one line has nothing there.</summary>
    public string Break(int depth) => Indent == "" ? "" : NewLine + string.Concat(Enumerable.Repeat(Indent, depth));

    public string Write(JsonNode? value, int depth = 0)
    {
        var text = new StringBuilder();
        Append(text, value, depth);
        return text.ToString();
    }

    public string WriteMember(string key, JsonNode? value, int depth)
    {
        var text = new StringBuilder();
        AppendKey(text, key);
        Append(text, value, depth);
        return text.ToString();
    }

    private void Append(StringBuilder text, JsonNode? value, int depth)
    {
        if (value is JsonObject { Count: > 0 } members)
        {
            var separator = '{';
            foreach (var (key, member) in members)
            {
                text.Append(separator).Append(Break(depth + 1));
                AppendKey(text, key);
                Append(text, member, depth + 1);
                separator = ',';
            }
            text.Append(Break(depth)).Append('}');
        }
        else if (value is JsonArray { Count: > 0 } items)
        {
            var separator = '[';
            foreach (var item in items)
            {
                text.Append(separator).Append(Break(depth + 1));
                Append(text, item, depth + 1);
                separator = ',';
            }
            text.Append(Break(depth)).Append(']');
        }
        else if (value.AsText() is { } content)
        {
            AppendString(text, content);
        }
        else
        {
            text.Append(value?.ToJsonString() ?? "null");
        }
    }

    private void AppendKey(StringBuilder text, string key)
    {
        AppendString(text, key);
        text.Append(Indent == "" ? ":" : ": ");
    }

    // The framework's most relaxed encoder still escapes emoji and more, which npm would write back unescaped.
    private static void AppendString(StringBuilder text, string content)
    {
        text.Append('"');
        foreach (var character in content)
        {
            var named = "\"\\\b\f\n\r\t".IndexOf(character, StringComparison.Ordinal);
            if (named >= 0)
                text.Append('\\').Append("\"\\bfnrt"[named]);
            else if (character < ' ')
                text.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            else
                text.Append(character);
        }
        text.Append('"');
    }
}
