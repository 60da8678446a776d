using System.Collections.Concurrent;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.TsConfigFiles;

/// <summary>
/// Finds the tsconfig.json or jsconfig.json of each source file, from any thread. Make a new one when a config changes.
/// </summary>
internal sealed class TsConfigs(FileTree files)
{
    private static readonly string[] Names = ["tsconfig.json", "jsconfig.json"];

    private readonly ConcurrentDictionary<string, Solution?> byDirectory = [];

    public TsConfig For(string filePath, DiagnosticBag bag)
    {
        // A package's own config is for building that package, and often extends files that it does not ship.
        if (filePath.Contains("/node_modules/", StringComparison.Ordinal) || EmbeddedRuntime.Contains(filePath))
            return TsConfig.Default;
        if (Nearest(FilePath.Directory(filePath)) is not { } solution)
            return TsConfig.Default;
        bag.AddRange(solution.Diagnostics);
        var owner =
            solution.Projects.Count == 1
                ? null
                : solution.Projects.FirstOrDefault(project => project.Members.Contains(filePath));
        return (owner ?? solution.Projects[0]).Config;
    }

    private Solution? Nearest(string directory) =>
        byDirectory.GetOrAdd(directory, static (directory, self) => self.Find(directory), this);

    private Solution? Find(string directory)
    {
        if (
            Names
                .Select(name => FilePath.Child(directory, name))
                .FirstOrDefault(path => files.Kind(path) == FileKind.File)
            is not { } found
        )
        {
            return FilePath.Parent(directory) is { } parent ? Nearest(parent) : null;
        }
        var bag = new DiagnosticBag();
        var projects = new TsConfigReader(files, bag).ReadWithReferences(found);
        return new(projects, bag.ToList());
    }

    /// <summary>A config, followed by those that it references.</summary>
    private sealed record Solution(IReadOnlyList<TsProject> Projects, IReadOnlyList<Diagnostic> Diagnostics);
}
