using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Tests;

/// <summary>A project in memory. File names are relative to its root.</summary>
internal sealed class TestProject
{
    public TestProject(params (string Path, string Text)[] files)
        : this("/app", files) { }

    public TestProject(string root, params (string Path, string Text)[] files)
    {
        Options = new(root) { FileSystem = Disk, Variables = new Dictionary<string, string>() };
        Write("public/.keep", "");
        foreach (var (path, text) in files)
            Write(path, text);
    }

    public MemoryFileSystem Disk { get; } = new();

    public ProjectOptions Options { get; set; }

    /// <summary>What the last <see cref="Open"/> and all work on that project reported.</summary>
    public DiagnosticBag Bag { get; private set; } = new();

    public string Report => string.Join('\n', Bag.ToList().Select(diagnostic => diagnostic.Format(Options.Root)));

    public string PathOf(string name) => FilePath.Combine(Options.Root, name);

    public void Write(string name, string text) => Disk.Write(PathOf(name), text);

    public Workspace Open() => Toolchain.Open(Options, Bag = new());

    public BuildOutput? TryBuild(bool minify = false, bool sourceMap = false, params string[] entries)
    {
        var project = Open();
        var paths =
            entries.Length > 0 ? entries.Select(PathOf)
            : project.Files.Kind(PathOf("main.js")) == FileKind.File ? [PathOf("main.js")]
            : project.Entries;
        return Bag.HasErrors
            ? null
            : project.Bundler.Build(
                new([.. paths.Select(path => new ModuleId(path))]) { Minify = minify, SourceMap = sourceMap },
                project.Context(Bag)
            );
    }

    /// <summary>Builds the entries named, else main.js, else what the project says.</summary>
    public BuildOutput Build(bool minify = false, bool sourceMap = false, params string[] entries) =>
        TryBuild(minify, sourceMap, entries) ?? throw new InvalidOperationException(Report);

    public string BuildErrors()
    {
        Assert.Null(TryBuild());
        return Report;
    }
}

internal static class BuildOutputExtensions
{
    public static IEnumerable<OutputFile> OfKind(this BuildOutput output, OutputKind kind) =>
        output.Files.Where(file => file.Kind == kind);

    public static string AllCode(this BuildOutput output) =>
        string.Concat(output.OfKind(OutputKind.Script).Select(file => file.Text));

    public static OutputFile For(this BuildOutput output, string source) =>
        output[output.Manifest.Records[source].File];
}
