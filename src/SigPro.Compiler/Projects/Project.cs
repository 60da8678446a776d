using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Projects.TsConfigFiles;
using SigPro.Compiler.Sources.Scripts;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Projects;

/// <param name="Root">The project's folder, in the form of <see cref="FilePath"/>.</param>
internal sealed record ProjectOptions(string Root)
{
    public IFileSystem FileSystem { get; init; } = PhysicalFileSystem.Instance;

    public bool IsDev { get; init; }

    /// <summary>Chooses the env files. By default development or production.</summary>
    public string? Mode { get; init; }

    /// <summary>Wins over sigpro.json.</summary>
    public string? Base { get; init; }

    /// <summary>Used when sigpro.json names no base.</summary>
    public string DefaultBase { get; init; } = "/";

    /// <summary>By default those of this process.</summary>
    public IReadOnlyDictionary<string, string>? Variables { get; init; }

    /// <summary>Changes the settings after sigpro.json was read, for bundles that the tool makes for itself.</summary>
    public Func<ProjectConfig, ProjectConfig>? Configure { get; init; }
}

/// <summary>
/// A project's settings and the services that dev and build share. Open it anew when <see cref="IsSetting"/> says that a setting changed.
/// </summary>
internal sealed class Project
{
    private Project(ProjectOptions options, FileTree files, DiagnosticBag bag)
    {
        (Options, Files, Root) = (options, files, files.RealPath(options.Root));
        Mode = options.Mode ?? (IsDev ? "development" : "production");
        var config = ConfigReader.Read(files, Root, bag);
        Config = options.Configure?.Invoke(config) ?? config;
        Base = NormalizeBase(options.Base ?? Config.Base ?? options.DefaultBase);
        Defines = new(this, EnvVariables.Read(files, Root, Mode, options.Variables ?? EnvVariables.OfProcess(), bag));
        TsConfigs = new(files);
        Resolver = new(files, Root, Config, IsDev, (importer, specifier) =>
            TsConfigs.For(importer, new()).Candidates(specifier)
        );
        Styles = new(this);
    }

    public ProjectOptions Options { get; }

    /// <summary>With links followed, as every module's path is.</summary>
    public string Root { get; }

    public FileTree Files { get; }

    public ProjectConfig Config { get; }

    public bool IsDev => Options.IsDev;

    public string Mode { get; }

    /// <summary>What URLs start with: <c>/</c>, <c>/path/</c>, <c>https://host/path/</c> or <c>./</c>.</summary>
    public string Base { get; }

    public bool HasRelativeBase => Base == "./";

    public Defines Defines { get; }

    public TsConfigs TsConfigs { get; }

    public Resolver Resolver { get; }

    public StyleCompiler Styles { get; }

    public string PagesDirectory => FilePath.Combine(Root, Config.PagesDir);

    public string PublicDirectory => FilePath.Combine(Root, Config.PublicDir);

    public string CacheDirectory => FilePath.Child(Root, "obj/sigpro/cache");

    /// <summary>The HTML pages, scripts and style sheets that sigpro.json names, or else index.html.</summary>
    public IReadOnlyList<string> Entries => [.. Config.Entries.DefaultIfEmpty("index.html").Select(PathOf)];

    /// <summary>Always gives a project: where a setting is wrong, the bag has the error and the default applies.</summary>
    public static Project Open(ProjectOptions options, DiagnosticBag bag) =>
        Workers.Run(() =>
        {
            var files = new FileTree(options.FileSystem, options.Root);
            if (options.FileSystem.List(files.RealPath(options.Root)) is null)
                bag.Error(ConfigErrors.MissingRoot, new(options.Root), "There is no such folder.");
            return new Project(options, files, bag);
        });

    /// <summary>The real path of what a user named from the root, with or without a leading slash.</summary>
    public string PathOf(string name)
    {
        var slashed = name.Replace('\\', '/');
        var inRoot = FilePath.Combine(Root, slashed.TrimStart('/'));
        var absolute = FilePath.Combine(Root, slashed);
        return Files.RealPath(
            Files.Kind(inRoot) == FileKind.Missing && Files.Kind(absolute) != FileKind.Missing ? absolute : inRoot
        );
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

    /// <summary>Whether a change to this file, which need not exist, can change what any import or setting means.</summary>
    public bool IsSetting(string path) =>
        FilePath.Name(path) is var name
        && (
            (
                FilePath.Parent(path) == Root
                && (name == ProjectConfig.FileName || EnvVariables.FileNames(Mode).Contains(name))
            )
            || name == "package.json"
            || (
                name.EndsWith(".json", StringComparison.Ordinal)
                && name is ['t' or 'j', 's', 'c', 'o', 'n', 'f', 'i', 'g', ..]
            )
        );

    private static string NormalizeBase(string text)
    {
        if (text is "" or "." or "./")
            return "./";
        var start = Resolver.IsUrl(text) || text.StartsWith('/') ? text : $"/{text}";
        return start.EndsWith('/') ? start : $"{start}/";
    }
}
