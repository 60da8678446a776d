using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling;

/// <param name="Entries">HTML pages, style sheets, and scripts, which keep their exports.</param>
internal sealed record BuildOptions(IReadOnlyList<ModuleId> Entries)
{
    public bool Minify { get; init; } = true;

    public bool SourceMap { get; init; }

    /// <summary>One classic script instead of ES modules.</summary>
    public bool IsScript { get; init; }

    /// <summary>
    /// An <c>import()</c> preloads what its chunk needs, and reloads the page when the chunk is gone.
    /// </summary>
    public bool IsForPage { get; init; } = true;

    /// <summary>Names in the assets folder for script entries that get no hash.</summary>
    public IReadOnlyDictionary<ModuleId, string>? FileNames { get; init; }

    public Profile Profile { get; init; } = Profile.Off;
}

/// <param name="Files">Ordered by name. The manifest is among them; the public folder is not.</param>
/// <param name="Manifest">Which file each entry became.</param>
internal sealed record BuildOutput(IReadOnlyList<OutputFile> Files, Manifest Manifest)
{
    public OutputFile this[string name] => Files.First(file => file.Name == name);
}
