using System.Collections;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Configuration;

/// <summary>The variables that reach the browser through <c>import.meta.env</c>.</summary>
internal static class EnvVariables
{
    public const string Prefix = "SIGPRO_";

    /// <summary>What a project that comes from Vite may still have.</summary>
    public const string VitePrefix = "VITE_";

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
        string? ProcessValue(string name)
        {
            files.Inputs.Add(new(InputKind.Variable, name));
            return process.GetValueOrDefault(name);
        }

        var lines = new List<EnvLine>();
        foreach (var path in FileNames(mode).Select(name => FilePath.Child(root, name)))
        {
            if (files.Kind(path) == FileKind.File && files.ReadText(path, bag) is { } source)
                lines.AddRange(new EnvFile(source, bag).Read());
        }

        // Only what reaches the browser is expanded. The other values may be a backend's secrets, with a $ of their
        // own.
        files.Inputs.Add(new(InputKind.Variable, Prefix + "*"));
        var expansion = new EnvExpansion(lines, ProcessValue, bag);
        var names = lines.Select(line => line.Name).Union(process.Keys);
        var values = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
            values[name] = expansion.ValueOf(name)!;
        return values;
    }
}
