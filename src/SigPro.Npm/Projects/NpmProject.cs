using Microsoft.Extensions.FileSystemGlobbing;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Projects;

/// <summary>The folder that holds the lock file and node_modules, with its workspaces.</summary>
internal sealed class NpmProject
{
    private static readonly (string File, string Tool)[] OtherLockFiles =
    [
        ("pnpm-lock.yaml", "pnpm"),
        ("yarn.lock", "yarn"),
        ("bun.lock", "bun"),
        ("bun.lockb", "bun"),
    ];
    private static readonly (string File, string Tool)[] OtherInstalls =
    [
        ("node_modules/.modules.yaml", "pnpm"),
        ("node_modules/.yarn-integrity", "yarn"),
        ("node_modules/.yarn-state.yml", "yarn"),
        (".pnp.cjs", "yarn"),
    ];

    public NpmProject(string folder)
    {
        Root = PackageFile.Read(folder);
        foreach (var workspace in WorkspaceFolders(folder, Root.Manifest).Select(PackageFile.Read))
        {
            var name = workspace.Manifest.Name ?? workspace.FolderName;
            if (Workspaces.TryAdd(name, workspace))
                continue;
            throw new PackageException(
                PackageErrors.BadManifest,
                $"The workspace in {Workspaces[name].Folder} is named \"{name}\" too.",
                place: workspace.File.Locate("name")
            );
        }
    }

    public PackageFile Root { get; }

    public string Folder => Root.Folder;

    public OrderedDictionary<string, PackageFile> Workspaces { get; } = [];

    /// <summary>The folder to install in: this one, or the one above it that lists it as a workspace.</summary>
    public static string RootFolderOf(string folder)
    {
        if (!File.Exists(Path.Combine(folder, "package.json")))
            return folder;
        foreach (var above in FoldersAbove(folder))
        {
            // A package.json further up may be anybody's, so a fault in it is none of this project's.
            var path = Path.Combine(above, "package.json");
            var json = File.Exists(path) ? JsonValues.ParseObject(File.ReadAllBytes(path)) : null;
            if (
                json is not null
                && WorkspaceFolders(above, new(json)).Any(member => Path.GetRelativePath(member, folder) == ".")
            )
                return above;
        }
        return folder;
    }

    /// <summary>The file that shows that another tool manages the packages here, and that tool.</summary>
    public static (string Path, string Tool)? OtherManagerOf(string folder)
    {
        // Beside npm's lock file, another one may be a leftover. Then it counts who installed last.
        var hasOurs = File.Exists(LockFile.PathIn(folder));
        var signs = (hasOurs ? OtherInstalls : OtherLockFiles).Select(sign =>
            (Path: Path.Combine(folder, sign.File), sign.Tool)
        );
        if (!hasOurs)
            signs = signs.Concat(
                FoldersAbove(folder)
                    .Prepend(folder)
                    .Select(above => (Path.Combine(above, "pnpm-workspace.yaml"), "pnpm"))
            );
        foreach (var sign in signs)
        {
            if (File.Exists(sign.Path))
                return sign;
        }
        return null;
    }

    /// <summary>The package.json of the root or of a workspace.</summary>
    public PackageFile FileIn(string folder) =>
        Workspaces.Values.FirstOrDefault(file => Path.GetRelativePath(file.Folder, folder) == ".") ?? Root;

    private static IEnumerable<string> FoldersAbove(string folder)
    {
        for (var above = Path.GetDirectoryName(folder); above is not null; above = Path.GetDirectoryName(above))
            yield return above;
    }

    private static IEnumerable<string> WorkspaceFolders(string folder, Manifest manifest)
    {
        var field = manifest.Json["workspaces"];
        var patterns = (field.Member("packages") ?? field)
            .Texts()
            .Select(pattern => pattern.Replace('\\', '/').TrimEnd('/'))
            .ToList();
        if (patterns.Count == 0)
            return [];

        var matcher = new Matcher(StringComparison.Ordinal).AddExclude("**/node_modules/**").AddExclude("package.json");
        foreach (var pattern in patterns.SelectMany(ExpandBraces))
        {
            try
            {
                if (pattern is ['!', .. var excluded])
                    matcher.AddExclude($"{excluded}/package.json");
                else
                    matcher.AddInclude($"{pattern}/package.json");
            }
            catch (ArgumentException error)
            {
                var place = PackageException.PlaceOf(Path.Combine(folder, "package.json"));
                throw new PackageException(
                    PackageErrors.BadManifest,
                    $"The workspace pattern \"{pattern}\" is not valid. {error.Message}",
                    place: place
                );
            }
        }
        return matcher
            .GetResultsInFullPath(folder)
            .Select(file => Path.GetDirectoryName(file)!)
            .Order(NameOrder.Instance);
    }

    // "{apps,libs}/*" stands for "apps/*" and "libs/*".
    private static IEnumerable<string> ExpandBraces(string pattern)
    {
        var close = pattern.IndexOf('}', StringComparison.Ordinal);
        var open = close < 0 ? -1 : pattern.LastIndexOf('{', close);
        return open < 0
            ? [pattern]
            : pattern[(open + 1)..close]
                .Split(',')
                .SelectMany(choice => ExpandBraces(pattern[..open] + choice + pattern[(close + 1)..]));
    }
}
