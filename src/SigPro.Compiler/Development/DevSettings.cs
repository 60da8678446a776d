using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Development;

/// <summary>A project as opened for the dev server, with hashes of the files that everything else depends on.</summary>
/// <param name="Project">The project.</param>
/// <param name="Stamp">Stands for sigpro.json and the env files. A tab must reload when it changes.</param>
/// <param name="PackagesStamp">Stands for the installed packages.</param>
internal sealed record DevSettings(Project Project, string Stamp, string PackagesStamp)
{
    private static readonly string[] LockFiles =
    [
        "package-lock.json",
        "npm-shrinkwrap.json",
        "pnpm-lock.yaml",
        "yarn.lock",
        "bun.lock",
    ];

    /// <summary>Where the site is: a path that starts and ends with a slash.</summary>
    public string BasePath => Project.HasRelativeBase ? "/" : Project.Base;

    public static DevSettings Open(ProjectOptions options, DiagnosticBag bag)
    {
        var project = Project.Open(
            options with
            {
                IsDev = true,
                Configure = config => config with { Base = LocalBase(config.Base) },
            },
            bag
        );
        string StampOf(IEnumerable<string> names) =>
            ContentHash.Of(
                string.Join(
                    ' ',
                    names
                        .Select(name => FilePath.Child(project.Root, name))
                        .Select(path =>
                            project.Files.Kind(path) == FileKind.File
                            && project.Files.ReadBytes(path, new()) is { } bytes
                                ? ContentHash.Of(bytes)
                                : ""
                        )
                )
            );
        return new(
            project,
            StampOf([ProjectConfig.FileName, .. EnvVariables.FileNames(project.Mode)]),
            StampOf(LockFiles)
        );
    }

    /// <summary>The path of a base on this machine. A relative base and a CDN are for the build.</summary>
    public static string? LocalBase(string? configured) =>
        configured switch
        {
            null or "" or "." or "./" => null,
            _ when Resolver.IsUrl(configured) => Uri.TryCreate(new Uri("http://localhost"), configured, out var url)
                ? url.AbsolutePath
                : null,
            _ => configured,
        };

    /// <summary>Whether a change at this path, which may be a folder, calls for opening the project again.</summary>
    public bool DependsOn(string path) =>
        Project.IsSetting(path)
        || FilePath.IsInside(path, Project.Root)
        || FilePath.Name(path) == "node_modules"
        || LockFiles.Contains(FilePath.Name(path));
}
