using System.Text.Json.Nodes;
using SigPro.Npm.Disk;
using SigPro.Npm.Projects;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>A package can bundle its dependencies, or lock them in an npm-shrinkwrap.json. Only its archive says which they are.</summary>
internal static class PinnedPackages
{
    private const string Shrinkwrap = "npm-shrinkwrap.json";
    private const string ManifestEnding = "/package.json";

    public static async Task Add(Node node, ArchiveSource archives, Platform platform)
    {
        if (!(node.Manifest.HasShrinkwrap || node.Manifest.Bundled.Any()) || !platform.Runs(node.Manifest))
            return;

        var archive = await archives.Get(node);
        var files = Archive.Read(archive, name => name == Shrinkwrap || IsBundledManifest(name));
        if (node.Manifest.HasShrinkwrap)
            AddLocked(node, JsonValues.ParseObject(files.GetValueOrDefault(Shrinkwrap))?["packages"]);

        foreach (var (name, content) in files.Where(file => file.Key != Shrinkwrap).OrderBy(file => file.Key.Length))
        {
            if (JsonValues.ParseObject(content) is not { } json)
                continue;
            json["inBundle"] = true;
            json.Remove("resolved");
            json.Remove("integrity");
            LockFile.AddPackage(node, name[..^ManifestEnding.Length], json);
        }
    }

    private static void AddLocked(Node node, JsonNode? packages)
    {
        // A shrinkwrap file from before npm 7 is passed over, and the ranges of the package decide.
        if (packages is null)
        {
            node.Manifest.Json.Remove("_hasShrinkwrap");
            return;
        }
        foreach (var (location, entry) in packages.Members().OrderBy(member => member.Key.Length))
        {
            var isFromRegistry = entry.Text("resolved") is not { } resolved || WebAddress.Parse(resolved) is not null;
            if (LockFile.NamesOf(location) is not null && isFromRegistry && entry is JsonObject json)
                LockFile.AddPackage(node, location, json);
        }
    }

    private static bool IsBundledManifest(string name) =>
        name.EndsWith(ManifestEnding, StringComparison.Ordinal)
        && LockFile.NamesOf(name[..^ManifestEnding.Length]) is not null;
}
