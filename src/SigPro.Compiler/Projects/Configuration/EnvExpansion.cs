using System.Text;
using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Compiler.Projects.Configuration;

/// <summary>
/// Fills in the variables that env values name. All files are merged first, so a mode's file reaches the values of
/// every other file.
/// </summary>
/// <param name="lines">The assignments of all files. Of those with one name, the last counts.</param>
/// <param name="ofProcess">A variable of the process, which wins over every file.</param>
/// <param name="bag">Takes the names that have no value.</param>
internal sealed class EnvExpansion(IEnumerable<EnvLine> lines, Func<string, string?> ofProcess, DiagnosticBag bag)
{
    // Values that double by referring to themselves would otherwise fill the memory.
    private const int LongestValue = 1 << 20;

    private readonly ILookup<string, EnvLine> linesByName = lines.ToLookup(line => line.Name);
    private readonly Dictionary<EnvLine, string> finished = [];
    private readonly HashSet<EnvLine> open = [];
    private int depth;

    /// <summary>Null for a name that is not set.</summary>
    public string? ValueOf(string name)
    {
        if (ofProcess(name) is { } given)
            return given;

        // A value that names itself, directly or not, means the assignment that it replaces.
        if (linesByName[name].LastOrDefault(line => !open.Contains(line)) is not { } last)
            return null;
        if (last.IsLiteral)
            return last.Value;
        if (finished.TryGetValue(last, out var known))
            return known;

        open.Add(last);
        var value = Expand(last.Value, last);
        open.Remove(last);
        return finished[last] = value;
    }

    private static int NameLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_'))
            length++;
        return length;
    }

    // Where the braces of a text that starts with "${" close, or -1.
    private static int ClosingBrace(ReadOnlySpan<char> text)
    {
        var unclosed = 0;
        for (var at = 1; at < text.Length; at++)
        {
            if (text[at] == '{')
                unclosed++;
            else if (text[at] == '}' && --unclosed == 0)
                return at;
        }
        return -1;
    }

    private string Expand(ReadOnlySpan<char> rest, EnvLine line)
    {
        if (depth == Core.Limits.Nesting)
            return Refuse(line, $"The value of {line.Name} is reached through more than {depth} other values.");

        depth++;
        var text = new StringBuilder();
        while (!rest.IsEmpty && text.Length <= LongestValue)
            rest = rest[ExpandFirst(rest, line, text)..];
        depth--;

        return text.Length <= LongestValue
            ? text.ToString()
            : Refuse(line, $"The value of {line.Name} expands to more than {LongestValue} characters.");
    }

    // Appends what the first character or reference stands for, and gives its length.
    private int ExpandFirst(ReadOnlySpan<char> rest, EnvLine line, StringBuilder text)
    {
        if (rest.StartsWith("\\$"))
        {
            text.Append('$');
            return 2;
        }
        if (rest.StartsWith("${") && ClosingBrace(rest) is > 2 and var close)
        {
            text.Append(ExpandBraces(rest[2..close], line));
            return close + 1;
        }
        if (rest is ['$', var first, ..] && (char.IsAsciiLetter(first) || first == '_'))
        {
            var length = NameLength(rest[1..]);
            text.Append(Require(rest.Slice(1, length).ToString(), line));
            return length + 1;
        }
        text.Append(rest[0]);
        return 1;
    }

    // As in dotenv-expand, the colon makes no difference: an empty value counts as none.
    private string ExpandBraces(ReadOnlySpan<char> inside, EnvLine line)
    {
        var sign = inside.IndexOfAny('-', '+');
        if (sign < 0)
            return Require(Expand(inside, line), line);

        var value = ValueOf(Expand(inside[..sign].TrimEnd(':'), line));
        if (inside[sign] == '+')
            return string.IsNullOrEmpty(value) ? "" : Expand(inside[(sign + 1)..], line);
        return string.IsNullOrEmpty(value) ? Expand(inside[(sign + 1)..], line) : value;
    }

    private string Require(string name, EnvLine line)
    {
        if (ValueOf(name) is { } value)
            return value;

        var cause = linesByName.Contains(name) ? "which leads back to it" : "which is not set";
        bag.Warning(
            ConfigErrors.UnsetVariable,
            line.Place,
            $"The value of {line.Name} names ${name}, {cause}, so that part is left out.",
            $"For a dollar sign, write \\$ or use single quotes. For a variable that may be unset, write ${{{name}:-}}."
        );
        return "";
    }

    private string Refuse(EnvLine line, string message)
    {
        bag.Error(ConfigErrors.BadEnvLine, line.Place, message);
        return "";
    }
}
