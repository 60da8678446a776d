using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SigPro.Npm.Disk;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Projects;

/// <summary>Writes a tree as a lock file of version 3, with the fields and in the order that npm gives it.</summary>
internal sealed class LockWriter(Tree tree, Usage usage, NpmSettings settings)
{
    private static readonly string[] LeadingKeys =
    [
        "name",
        "version",
        "lockfileVersion",
        "resolved",
        "integrity",
        "requires",
        "packages",
        "dependencies",
    ];
    private static readonly string[] CopiedFields =
    [
        "version",
        "dependencies",
        "peerDependencies",
        "peerDependenciesMeta",
        "optionalDependencies",
        "acceptDependencies",
        "funding",
        "engines",
        "os",
        "cpu",
        "libc",
        "license",
        "deprecated",
        "workspaces",
    ];

    private readonly Credentials credentials = new(settings);

    /// <summary>Saves the lock file, unless it says the same already.</summary>
    public void Save(LockFile? old)
    {
        var document = Document(tree.Nodes);
        if (old is not null && JsonNode.DeepEquals(old.Packages, document["packages"]))
            return;

        // A project with no name is called after its folder, which differs from one checkout to the next.
        if (tree.Root.Manifest.Name is null && old?.Json.Text("name") is { } name)
            document["name"] = name;
        var style = JsonStyle.Of(old?.File.Text ?? tree.Root.Project!.File.Text);
        SafeFiles.Write(LockFile.PathIn(tree.Folder), ToBytes(document, style));
    }

    /// <summary>The list of what node_modules holds, which has the form of a lock file.</summary>
    public byte[] Record(IEnumerable<Node> installed) =>
        ToBytes(Document(installed.Concat(tree.Projects.Where(project => project != tree.Root))), JsonStyle.Default);

    private static byte[] ToBytes(JsonObject document, JsonStyle style) =>
        Encoding.UTF8.GetBytes(style.Write(Sorted(document)) + style.NewLine);

    private JsonObject Document(IEnumerable<Node> nodes)
    {
        var document = new JsonObject
        {
            ["name"] = tree.Root.PackageName,
            ["lockfileVersion"] = 3,
            ["requires"] = true,
            ["packages"] = new JsonObject(
                nodes
                    .Select(node => KeyValuePair.Create(node.Location, (JsonNode?)EntryOf(node)))
                    .Where(entry => entry.Key != "" || entry.Value!.AsObject().Count > 0)
            ),
        };
        Set(document, "version", tree.Root.Version);
        return document;
    }

    private JsonObject EntryOf(Node node)
    {
        if (node.Target is { } target)
            return new() { ["resolved"] = target.Location, ["link"] = true };

        var entry = DescriptionOf(node.Manifest);
        if (node == tree.Root || node.PackageName != node.Name)
            Set(entry, "name", node.Manifest.Name);
        if (node.Project is not null)
            Set(entry, "devDependencies", node.Manifest.Json["devDependencies"]?.DeepClone());
        Set(entry, "resolved", AddressOf(node));
        Set(entry, "integrity", node.Integrity);
        Set(entry, "inBundle", node.IsBundled);
        foreach (var flag in usage.FlagsOf(node))
            entry[flag] = true;
        return entry;
    }

    private static JsonObject DescriptionOf(Manifest manifest)
    {
        var entry = new JsonObject();
        foreach (var field in CopiedFields)
            Set(entry, field, manifest.Json[field]?.DeepClone());
        Set(entry, "license", entry["license"].Text("type"));
        if (entry.Text("funding") is { } url)
            entry["funding"] = new JsonObject { ["url"] = url };
        // A registry repeats the optional dependencies among the others.
        if (entry["dependencies"] is JsonObject dependencies)
        {
            foreach (var (name, _) in manifest.Section("optionalDependencies"))
                dependencies.Remove(name);
            if (dependencies.Count == 0)
                entry.Remove("dependencies");
        }

        var commands = new JsonObject();
        foreach (var (command, file) in manifest.Commands)
            commands[command] = file;
        Set(entry, "bin", commands);
        Set(entry, "bundleDependencies", new JsonArray([.. manifest.Bundled.Select(name => JsonValue.Create(name))]));
        Set(entry, "hasInstallScript", manifest.HasInstallScript);
        Set(entry, "hasShrinkwrap", manifest.HasShrinkwrap);
        return entry;
    }

    private string? AddressOf(Node node)
    {
        if (
            WebAddress.Parse(node.Resolved) is not { } address
            || node.Reason?.Spec is Spec.FromAddress or Spec.Unsupported
        )
            return node.Resolved;
        // A registry's package is found again without its address, so one that may hold a secret is left out.
        var mayBeSecret =
            address.UserInfo != "" || address.Query != "" || credentials.Hide(node.Resolved!) != node.Resolved;
        return settings.OmitsAddresses || mayBeSecret ? null : node.Resolved;
    }

    // A field that is empty or false is not written.
    private static void Set(JsonObject entry, string key, JsonNode? value)
    {
        var isEmpty =
            value is null or JsonObject { Count: 0 } or JsonArray { Count: 0 }
            || value.GetValueKind() == JsonValueKind.False
            || value.AsText() == "";
        if (!isEmpty)
            entry[key] = value;
    }

    // Plain values come before objects. Among each, the leading keys come first and the rest by name.
    private static JsonNode? Sorted(JsonNode? value) =>
        value switch
        {
            JsonArray items => new JsonArray([.. items.Select(Sorted)]),
            JsonObject members => new JsonObject(
                members
                    .OrderBy(member => member.Value is JsonObject)
                    .ThenBy(member =>
                        Array.IndexOf(LeadingKeys, member.Key) is >= 0 and var rank ? rank : LeadingKeys.Length
                    )
                    .ThenBy(member => member.Key, NameOrder.Instance)
                    .Select(member => KeyValuePair.Create(member.Key, Sorted(member.Value)))
            ),
            _ => value?.DeepClone(),
        };
}
