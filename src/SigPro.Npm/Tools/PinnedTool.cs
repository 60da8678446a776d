using System.Text.Json.Nodes;
using SigPro.Npm.Text;

namespace SigPro.Npm.Tools;

/// <summary>An npm package that the CLI itself uses, in the one version that it was tested with.</summary>
internal sealed record PinnedTool(string Name, string Version, string Integrity)
{
    // The repository's own lock file, which lists a native tool's package for every platform.
    private static readonly Lazy<JsonNode?> Locked = new(() =>
    {
        using var resource = typeof(PinnedTool).Assembly.GetManifestResourceStream("package-lock.json")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return JsonValues.ParseObject(bytes)?["packages"];
    });

    /// <summary>To pin another tool, add it to the repository's package.json.</summary>
    public static PinnedTool? Find(string name) =>
        Locked.Value.Member($"node_modules/{name}") is { } entry
            ? new(name, entry.Text("version")!, entry.Text("integrity")!)
            : null;
}
