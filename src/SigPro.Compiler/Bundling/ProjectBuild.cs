using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling;

/// <summary>A whole build as a user asks for it. What is left unsaid comes from sigpro.json.</summary>
internal sealed record ProjectBuild(Project Project)
{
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

    /// <summary>The files written, or null after an error, in which case the last output is untouched.</summary>
    public IReadOnlyList<FileSize>? Run(DiagnosticBag bag)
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

    /// <summary>One line for each thing on disk that the build depended on.</summary>
    public IEnumerable<string> DescribeInputs() =>
        Project.Files.Inputs.All.Select(input => $"{input.Kind.ToString().ToLowerInvariant()} {input.Path}");

    private FileSize[]? BuildAndWrite(DiagnosticBag bag)
    {
        var own = Entries.Count > 0 ? Entries.Select(Project.PathOf) : Project.Entries;
        if (MoreEntries.Count > 0 && Entries.Count + Project.Config.Entries.Count == 0)
            own = own.Where(path => Project.Files.Kind(path) == FileKind.File);
        var options = new BuildOptions([
            .. own.Concat(MoreEntries.Select(Project.PathOf)).Select(path => new ModuleId(path)),
        ])
        {
            Minify = Project.Config.Minify && !NoMinify,
            SourceMap = Project.Config.Sourcemap || SourceMap,
            IsScript = IsScript,
        };
        if (Bundler.Build(Project, options, bag) is not { } output)
            return null;

        var sizes = Workers.RunAsync(() => SizeReport.Measure(output.Files));
        var files = Report ? [.. output.Files, SizeReport.Page(sizes.Result)] : output.Files;
        return new OutputFolder(Project, Directory, bag).Write(files) ? sizes.Result : null;
    }
}
