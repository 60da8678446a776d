using System.Text.Json.Nodes;
using SigPro.Npm.Text;

namespace SigPro.Npm.Specs;

/// <summary>What a package says of itself: its package.json, or the copy of that in a registry or a lock file.</summary>
internal sealed class Manifest(JsonObject json)
{
    private static readonly string[] InstallScripts = ["preinstall", "install", "postinstall"];

    public JsonObject Json { get; } = json;

    public string? Name { get; } = json.Text("name");

    public string? Version { get; } = json.Text("version");

    public bool HasShrinkwrap => Json.Flag("_hasShrinkwrap") || Json.Flag("hasShrinkwrap");

    public bool HasInstallScript =>
        Json.Flag("hasInstallScript") || InstallScripts.Any(script => Json["scripts"].Text(script) is { Length: > 0 });

    /// <summary>The dependencies that come inside the package's own archive.</summary>
    public IEnumerable<string> Bundled =>
        Json.Flag("bundleDependencies") || Json.Flag("bundledDependencies")
            ? Section("dependencies").Select(dependency => dependency.Name)
            : (Json["bundleDependencies"] ?? Json["bundledDependencies"]).Texts();

    /// <summary>The package's commands, each with its file. Neither can lead out of its folder.</summary>
    public IEnumerable<(string Command, string File)> Commands
    {
        get
        {
            var written =
                Json["bin"] is JsonObject
                    ? Section("bin")
                    : Json["bin"]
                        .Texts()
                        .Select(file => (Name: Json["bin"] is JsonArray ? file : Name ?? "", Text: file));
            return written
                .Select(entry => (Command: entry.Name.Split('/', '\\', ':')[^1], File: PathInside(entry.Text)))
                .Where(entry => entry.Command is not ("" or "." or "..") && entry.File != "");
        }
    }

    /// <summary>The entries of a field such as "dependencies".</summary>
    public IEnumerable<(string Name, string Text)> Section(string field) =>
        Json[field]
            .Members()
            .Where(member => member.Value.AsText() is not null)
            .Select(member => (member.Key, member.Value.AsText()!));

    public bool IsOptionalPeer(string name) => Json["peerDependenciesMeta"].Member(name).Flag("optional");

    private static string PathInside(string path)
    {
        var parts = new List<string>();
        foreach (var part in path.Split('/', '\\', ':'))
        {
            if (part == ".." && parts.Count > 0)
                parts.RemoveAt(parts.Count - 1);
            else if (part is not ("" or "." or ".."))
                parts.Add(part);
        }
        return string.Join('/', parts);
    }
}
