using System.Text.Json.Nodes;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Projects;

/// <summary>Reads package-lock.json. Versions 2 and 3 both list every folder under "packages".</summary>
internal sealed class LockFile
{
    private const string Inside = "/node_modules/";

    private LockFile(UserFile file)
    {
        File = file;
        if (file.Text.Contains("\n<<<<<<<", StringComparison.Ordinal))
        {
            throw Fault(
                "The lock file holds a merge conflict.",
                "Take either side's file, then run \"dotnet sigpro install\".",
                PackageException.PlaceOf(file.Path)
            );
        }
        Json = file.ParseObject(PackageErrors.BadLockFile);
        var version = Json["lockfileVersion"]?.ToString();
        if (version is not ("2" or "3"))
        {
            var problem = version is null ? "has no \"lockfileVersion\"" : $"is of version {version}";
            throw new PackageException(
                PackageErrors.LockVersion,
                $"The lock file {problem}, and sigpro reads versions 2 and 3.",
                "Run \"npm install --lockfile-version 3\" once, or delete the file to choose all versions anew.",
                file.Locate("lockfileVersion")
            );
        }
    }

    public UserFile File { get; }

    public JsonObject Json { get; }

    public JsonNode? Packages => Json["packages"];

    public static string PathIn(string folder) =>
        Path.Combine(folder, "npm-shrinkwrap.json") is var shrinkwrap && System.IO.File.Exists(shrinkwrap)
            ? shrinkwrap
            : Path.Combine(folder, "package-lock.json");

    public static LockFile? Read(string folder) => UserFile.Read(PathIn(folder)) is { } file ? new(file) : null;

    /// <summary>The names along <c>node_modules/a/node_modules/b</c>, or null if the location is anything else.</summary>
    public static string[]? NamesOf(string location) =>
        $"/{location}".Split(Inside) is ["", _, ..] parts && parts.Skip(1).All(PackageName.IsValid) ? parts[1..] : null;

    /// <summary>Adds an entry whose location counts from a node. It is left out if the folder that would hold it is not in the tree.</summary>
    public static void AddPackage(Node top, string location, JsonObject entry, Node? target = null)
    {
        var names = NamesOf(location)!;
        var parent = names[..^1].Aggregate((Node?)top, (node, name) => node?.Children.GetValueOrDefault(name));
        if (parent is null || parent.Target is not null)
            return;

        var node = new Node(names[^1], new(entry))
        {
            Resolved = target is null ? entry.Text("resolved") : null,
            Integrity = entry.Text("integrity"),
            Target = target,
            // The root may bundle packages too, but there is no archive that would bring them.
            IsBundled =
                entry.Flag("inBundle")
                && (parent.IsBundled || (parent.Project is null && parent.Manifest.Bundled.Any())),
        };
        top.Tree!.Put(node, parent);
    }

    /// <summary>Fills a tree that holds only the project's own folders so far.</summary>
    public void LoadInto(Tree tree)
    {
        var entries = Packages
            .Members()
            .Where(entry => entry.Value is JsonObject)
            .OrderBy(entry => entry.Key.Length)
            .ToList();
        foreach (
            var target in entries
                .Where(entry => entry.Value.Flag("link"))
                .Select(entry => entry.Value.Text("resolved") ?? "")
        )
        {
            var isProject =
                !$"/{target}".Contains(Inside, StringComparison.Ordinal)
                && !target.Contains('\0', StringComparison.Ordinal);
            if (isProject && Directory.Exists(tree.PathOf(target)))
                tree.AddProject(PackageFile.Read(Path.TrimEndingDirectorySeparator(tree.PathOf(target))));
        }
        foreach (var (location, entry) in entries)
            Load(tree, location, (JsonObject)entry!);
        Usage.Trace(tree);
        tree.IsLocked = true;
        var unlinked = tree.Projects.Where(project => project != tree.Root).Except(Reach.FromRoot(tree, _ => true));
        tree.HasChanged = unlinked.Any() || !tree.Projects.All(IsAsLocked);
    }

    private bool IsAsLocked(Node project)
    {
        var locked = new Manifest(Packages.Member(project.Location) as JsonObject ?? []);
        return PackageFile.Sections.All(section =>
            locked.Section(section).ToHashSet().SetEquals(project.Manifest.Section(section))
        );
    }

    private void Load(Tree tree, string location, JsonObject entry)
    {
        var start = $"/{location}".IndexOf(Inside, StringComparison.Ordinal);
        // What the lock file says of a local project is read from its package.json instead.
        if (start < 0)
            return;
        if (NamesOf(location[start..]) is null)
        {
            throw Fault(
                $"\"{location}\" is not a folder that a package can be installed in.",
                null,
                File.Locate("packages", location)
            );
        }
        if (tree.ProjectAt(location[..Math.Max(0, start - 1)]) is not { IsOutside: false } top)
            return;

        if (!entry.Flag("link"))
        {
            // npm once wrote an entry with no version for an optional package that it could not get.
            if (entry.ContainsKey("version") || entry.ContainsKey("resolved"))
                AddPackage(top, location[start..], entry);
        }
        else if (
            entry.Text("resolved") is { } resolved
            && (tree.ProjectAt(resolved) ?? tree.Nodes.FirstOrDefault(node => node.Location == resolved)) is { } target
        )
        {
            AddPackage(top, location[start..], entry, target);
        }
    }

    private static PackageException Fault(string message, string? hint, Place place) =>
        new(PackageErrors.BadLockFile, message, hint, place);
}
