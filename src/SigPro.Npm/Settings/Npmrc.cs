using System.Text.RegularExpressions;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Text;

namespace SigPro.Npm.Settings;

/// <summary>One value of an .npmrc. Its place has no line text, because the line may hold a credential.</summary>
internal sealed record Setting(string Key, string RawValue, Place? Place, string? UnsetVariable = null)
{
    /// <summary>An unset variable is a fault only now, so that a token for publishing need not be set to install.</summary>
    public string Value =>
        UnsetVariable is null ? RawValue : throw Fault($"uses the variable {UnsetVariable}, which is not set.");

    public PackageException Fault(string problem) =>
        new(PackageErrors.BadSetting, $"The npm setting \"{Key}\" {problem}", place: Place);
}

/// <summary>Reads npm's settings from an .npmrc file and from <c>npm_config_*</c> variables.</summary>
internal static partial class Npmrc
{
    private const string VariablePrefix = "npm_config_";

    public static IEnumerable<Setting> FromVariables(IReadOnlyDictionary<string, string> variables)
    {
        // The lower-case spelling comes last, and so wins.
        foreach (var (name, value) in variables.OrderBy(variable => variable.Key, StringComparer.Ordinal))
        {
            if (!name.StartsWith(VariablePrefix, StringComparison.OrdinalIgnoreCase) || value == "")
                continue;
            var key = name[VariablePrefix.Length..];
            var isPlain = key is not ['/' or '_', ..];
            yield return new(isPlain ? key.Replace('_', '-').ToLowerInvariant() : key, value.Trim(), null);
        }
    }

    public static IEnumerable<Setting> FromFile(string path, IReadOnlyDictionary<string, string> variables)
    {
        var lines = ReadText(path).ReplaceLineEndings("\n").Split('\n');
        for (var index = 0; index < lines.Length; index++)
        {
            var line = lines[index].Trim();
            if (line is "" or [';' or '#', ..])
                continue;
            // What follows a [section] belongs to it, and npm looks at no section.
            if (line is ['[', .., ']'])
                yield break;

            var parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
            var (key, _) = Expand(Unquote(parts[0]), variables);
            var (value, unset) = Expand(parts is [_, var written] ? Unquote(written) : "true", variables);
            var place = PackageException.PlaceOf(path) with { Line = index + 1, Column = 1 };
            yield return new(key, value, place, unset);
        }
    }

    private static string ReadText(string path)
    {
        try
        {
            return UserFile.Read(path)?.Text ?? "";
        }
        catch (PackageException error) when (error.Place is { } place)
        {
            throw new PackageException(error.Number, error.Message, error.Hint, place with { LineText = "" });
        }
    }

    private static string Unquote(string text)
    {
        if (Quoted().Match(text) is { Success: true } quoted)
        {
            return quoted.Groups["text"].Value.Replace(@"\\", @"\", StringComparison.Ordinal);
        }
        return EscapeOrComment().Replace(text, "$1").Trim();
    }

    private static (string Text, string? UnsetVariable) Expand(
        string text,
        IReadOnlyDictionary<string, string> variables
    )
    {
        string? unset = null;
        var expanded = Variable()
            .Replace(text, match =>
            {
                var name = match.Groups["name"].Value;
                if (match.Groups["escaped"].Success)
                    return match.Value[1..];
                if (variables.TryGetValue(name, out var value))
                    return value.Trim();
                if (!match.Groups["optional"].Success)
                    unset = name;
                return "";
            });
        return (expanded, unset);
    }

    [GeneratedRegex("""^(["'])(?<text>.*?)\1\s*([;#].*)?$""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\\([\\;#])|[;#].*")]
    private static partial Regex EscapeOrComment();

    [GeneratedRegex(@"(?<escaped>\\)?\$\{(?<name>[^${}?]+)(?<optional>\?)?\}")]
    private static partial Regex Variable();
}
