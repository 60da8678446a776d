using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling;

/// <param name="Sizes">Those of the files that the build made.</param>
/// <param name="Files">Everything in the output folder that is the build's, copies of public files too.</param>
internal sealed record BuildResult(IReadOnlyList<FileSize> Sizes, IReadOnlyList<WrittenFile> Files);

/// <summary>A whole build as a user asks for it. What is left unsaid comes from sigpro.json.</summary>
internal sealed record ProjectBuild(Workspace Workspace)
{
    public Project Project => Workspace.Project;

    public Profile Profile { get; init; } = Profile.Off;

    public string? OutputDirectory { get; init; }

    /// <summary>From the root. They replace the project's entries.</summary>
    public IReadOnlyList<string> Entries { get; init; } = [];

    /// <summary>From the root. With these, index.html need not exist.</summary>
    public IReadOnlyList<string> MoreEntries { get; init; } = [];

    public bool NoMinify { get; init; }

    public bool SourceMap { get; init; }

    public bool IsScript { get; init; }

    public bool Report { get; init; }

    public string Directory => OutputDirectory ?? FilePath.Combine(Project.Root, Project.Config.OutDir);

    /// <summary>
    /// Null after an error, in which case the last output is untouched. The workspace records the inputs.
    /// </summary>
    public BuildResult? Run(DiagnosticBag bag)
    {
        try
        {
            return BuildAndWrite(bag);
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            bag.Error(
                FileErrors.OutOfMemory,
                new(Project.Root),
                "The build has run out of memory.",
                "Allow it more, or move large generated files to public/."
            );
            return null;
        }
    }

    private BuildResult? BuildAndWrite(DiagnosticBag bag)
    {
        InstalledRuntime.Check(Project, Workspace.Resolver, bag);
        var options = new BuildOptions([.. EntryPaths().Select(path => new ModuleId(path))])
        {
            Minify = Project.Config.Minify && !NoMinify,
            SourceMap = Project.Config.Sourcemap || SourceMap,
            IsScript = IsScript,
            Profile = Profile,
        };
        return Workspace.Bundler.Build(options, Workspace.Context(bag)) is { } output
            ? Profile.Stage("write", () => Write(output, bag))
            : null;
    }

    private IEnumerable<string> EntryPaths()
    {
        var own = Entries.Count > 0 ? Entries.Select(Workspace.PathOf) : Workspace.Entries;
        var isOptional = MoreEntries.Count > 0 && Entries.Count + Project.Config.Entries.Count == 0;
        return own.Where(path => !isOptional || Workspace.Files.Kind(path) == FileKind.File)
            .Concat(MoreEntries.Select(Workspace.PathOf));
    }

    private BuildResult? Write(BuildOutput output, DiagnosticBag bag)
    {
        var sizes = Workers.RunAsync(() => SizeReport.Measure(output.Files));
        var files = Report ? [.. output.Files, SizeReport.Page(sizes.Result)] : output.Files;
        var read = Workspace.SettingsFiles.Inputs.Files.Concat(Workspace.Files.Inputs.Files);
        return new OutputFolder(Project, Workspace.Files, Directory, bag).Write(files, read) is { } written
            ? new(sizes.Result, written)
            : null;
    }
}
