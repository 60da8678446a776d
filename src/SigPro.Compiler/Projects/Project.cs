using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Projects;

/// <summary>A project's settings, as plain data. <see cref="ProjectReader"/> reads them.</summary>
internal sealed class Project
{
    /// <summary>With links followed, as every module's path is.</summary>
    public required string Root { get; init; }

    public required ProjectConfig Config { get; init; }

    public required bool IsDev { get; init; }

    public required string Mode { get; init; }

    /// <summary>What URLs start with: <c>/</c>, <c>/path/</c>, <c>https://host/path/</c> or <c>./</c>.</summary>
    public required string Base { get; init; }

    public required Defines Defines { get; init; }

    public required FileTypes FileTypes { get; init; }

    public bool HasRelativeBase => Base == "./";

    /// <summary>
    /// The settings put another package in the place of <c>sigpro</c>, and hot reload knows nothing of that one.
    /// </summary>
    public bool ReplacesRuntime =>
        Config.Alias.Any(alias => alias.From == Resolver.RuntimeName) || Config.External.Contains(Resolver.RuntimeName);

    public string PagesDirectory => field ??= FilePath.Combine(Root, Config.PagesDir);

    public string PublicDirectory => field ??= FilePath.Combine(Root, Config.PublicDir);

    public string CacheDirectory => FilePath.Child(Root, "obj/sigpro/cache");

    /// <summary>The real path of what a user named from the root, with or without a leading slash.</summary>
    public string PathOf(string name, FileTree files)
    {
        var slashed = name.Replace('\\', '/');
        var inRoot = FilePath.Combine(Root, slashed.TrimStart('/'));
        var absolute = FilePath.Combine(Root, slashed);
        var isAbsolute = files.Kind(inRoot) == FileKind.Missing && files.Kind(absolute) != FileKind.Missing;
        return files.RealPath(isAbsolute ? absolute : inRoot);
    }

    /// <summary>A path from the root, the same on every machine.</summary>
    public string NameOf(string path) =>
        path.StartsWith("/@sigpro/", StringComparison.Ordinal)
            ? path[1..]
            : Accents.Compose(FilePath.Relative(Root, path));

    /// <summary>A specifier by which any module can import the file.</summary>
    public string SpecifierOf(string path) =>
        FilePath.ToUrl(FilePath.IsInside(Root, path) ? $"/{FilePath.Relative(Root, path)}" : path);

    public bool IsPublic(string path) => FilePath.IsInside(PublicDirectory, path);

    /// <summary>Whether this is a folder that we or the .NET SDK write to.</summary>
    public bool IsBuildOutput(string path) =>
        path == FilePath.Combine(Root, Config.OutDir)
        || (FilePath.Parent(path) == Root && FilePath.Name(path) is "bin" or "obj");
}
