using System.Collections;
using System.Text;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Configuration;

/// <summary>The variables that reach the browser through <c>import.meta.env</c>.</summary>
internal static class EnvVariables
{
    public const string Prefix = "SIGPRO_";

    // Values that double by referring to themselves would otherwise fill the memory.
    private const int LongestValue = 1 << 20;

    /// <summary>Later files win.</summary>
    public static string[] FileNames(string mode) => [".env", ".env.local", $".env.{mode}", $".env.{mode}.local"];

    public static Dictionary<string, string> OfProcess() =>
        Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "");

    /// <summary>The process's own variables win over every file.</summary>
    public static SortedDictionary<string, string> Read(
        FileTree files,
        string root,
        string mode,
        IReadOnlyDictionary<string, string> process,
        DiagnosticBag bag
    )
    {
        var values = new Dictionary<string, string>(process);
        files.Inputs.Add(new(InputKind.Variable, Prefix + "*"));
        string? ValueOf(string name)
        {
            files.Inputs.Add(new(InputKind.Variable, name));
            return values.GetValueOrDefault(name);
        }

        foreach (var path in FileNames(mode).Select(name => FilePath.Child(root, name)))
        {
            if (files.Kind(path) != FileKind.File || files.ReadText(path, bag) is not { } source)
                continue;
            foreach (
                var (name, value, isLiteral) in new EnvFile(source, bag)
                    .Read()
                    .Where(line => !process.ContainsKey(line.Name))
            )
            {
                if ((isLiteral ? value : Expand(value, ValueOf)) is { } expanded)
                    values[name] = expanded;
                else
                    bag.Error(
                        ConfigErrors.BadEnvLine,
                        new(path),
                        $"The value of {name} expands to more than {LongestValue} characters."
                    );
            }
        }
        return new(
            values.Where(pair => pair.Key.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary(),
            StringComparer.Ordinal
        );
    }

    // $NAME, ${NAME} and ${NAME:-fallback}; \$ is a dollar sign.
    private static string? Expand(string value, Func<string, string?> valueOf)
    {
        var text = new StringBuilder();
        for (var i = 0; i < value.Length && text.Length <= LongestValue; i++)
        {
            var rest = value.AsSpan(i);
            if (rest.StartsWith("\\$"))
                text.Append(value[++i]);
            else if (rest.StartsWith("${") && rest.IndexOf('}') is > 0 and var close)
            {
                var parts = rest[2..close].ToString().Split(":-", 2);
                text.Append(valueOf(parts[0]) is { Length: > 0 } found ? found : parts.ElementAtOrDefault(1));
                i += close;
            }
            else if (rest is ['$', var first, ..] && (char.IsAsciiLetter(first) || first == '_'))
            {
                var start = i + 1;
                while (i + 1 < value.Length && (char.IsAsciiLetterOrDigit(value[i + 1]) || value[i + 1] == '_'))
                    i++;
                text.Append(valueOf(value[start..(i + 1)]));
            }
            else
                text.Append(value[i]);
        }
        return text.Length <= LongestValue ? text.ToString() : null;
    }
}
