using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.Configuration;

namespace SigPro.Compiler.Projects;

/// <summary>What the caller says about a project, before any file is read.</summary>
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
