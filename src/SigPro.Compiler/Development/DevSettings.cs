using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Development;

/// <summary>A project as opened for the dev server, with hashes of the files that everything else depends on.</summary>
/// <param name="Workspace">The open project.</param>
/// <param name="Stamp">Stands for sigpro.json and the env files. A tab must reload when it changes.</param>
/// <param name="PackagesStamp">Stands for the installed packages.</param>
internal sealed record DevSettings(Workspace Workspace, string Stamp, string PackagesStamp)
{
    private static readonly string[] LockFiles =
    [
        "package-lock.json",
        "npm-shrinkwrap.json",
        "pnpm-lock.yaml",
        "yarn.lock",
        "bun.lock",
    ];

    public Project Project => Workspace.Project;

    /// <summary>Where the site is: a path that starts and ends with a slash.</summary>
    public string BasePath => Project.HasRelativeBase ? "/" : Project.Base;

    public static DevSettings Open(WorkspaceOpener open, ProjectOptions options, DiagnosticBag bag)
    {
        var workspace = open(
            options with
            {
                IsDev = true,
                Configure = config =>
                    (options.Configure?.Invoke(config) ?? config) with
                    {
                        Base = LocalBase(config.Base),
                    },
            },
            bag
        );
        InstalledRuntime.Check(workspace.Project, workspace.Resolver, bag);
        var files = workspace.SettingsFiles;
        string HashOf(string name)
        {
            var path = FilePath.Child(workspace.Project.Root, name);
            return files.Kind(path) == FileKind.File && files.ReadBytes(path, new()) is { } bytes
                ? ContentHash.Of(bytes)
                : "";
        }

        string StampOf(IEnumerable<string> names) => ContentHash.Of(string.Join(' ', names.Select(HashOf)));
        return new(
            workspace,
            StampOf([ProjectConfig.FileName, .. EnvVariables.FileNames(workspace.Project.Mode)]),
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

    /// <summary>
    /// Whether changes at these paths call for opening the project again. The file cache must know of them already.
    /// </summary>
    public bool IsOutdatedBy(IReadOnlyCollection<string> paths)
    {
        var files = Workspace.SettingsFiles;
        var inputs = files.Inputs.Changeable();
        return paths.Any(path =>
            FilePath.IsInside(path, Project.Root)
            || IsSignOfInstall(path)
            || Array.Exists(inputs, input => files.IsOutdated(input, path))
        );
    }

    // Nothing watches the inside of node_modules.
    private static bool IsSignOfInstall(string path) =>
        FilePath.Name(path) == "node_modules" || LockFiles.Contains(FilePath.Name(path));
}
