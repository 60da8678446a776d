using System.Text.Json;
using System.Text.Json.Nodes;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Registry;

/// <summary>A registry's document for one package, with its versions and tags. "Packument" is npm's word for it.</summary>
internal sealed class Packument
{
    private readonly string name;
    private readonly JsonElement root;
    private readonly Dictionary<string, JsonElement> versions = [];

    private Packument(string name, JsonElement root)
    {
        this.name = name;
        this.root = root;
        foreach (var version in Members("versions").Where(version => version.Value.ValueKind == JsonValueKind.Object))
        {
            versions[version.Name] = version.Value;
        }
    }

    /// <summary>Null if the bytes are something else, such as the sign-in page of a proxy.</summary>
    public static Packument? Parse(string name, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            var root = JsonDocument.Parse(bytes, JsonValues.Lenient).RootElement;
            return root.ValueKind == JsonValueKind.Object ? new(name, root) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// The version that npm would take: the one tagged "latest" if it fits, else the highest that fits. A deprecated
    /// version is the last resort.
    /// </summary>
    public Manifest Pick(Spec.FromRegistry spec, DateTimeOffset? publishedBefore)
    {
        var allowed = versions.Keys.Except(PublishedAfter(publishedBefore)).ToHashSet();
        var chosen = spec.IsTag ? PickTag(spec.Wanted, allowed) : PickInRange(spec.Wanted, allowed);
        if (chosen is null)
        {
            var age = allowed.Count < versions.Count ? $" that was published before {publishedBefore:u}" : "";
            throw new PackageException(
                PackageErrors.NotFound,
                spec.IsTag
                    ? $"\"{name}\" has no version with the tag \"{spec.Wanted}\"{age}."
                    : $"\"{name}\" has no version in the range \"{spec.Wanted}\"{age}.",
                Tagged("latest") is { } latest ? $"Its latest version is {latest}." : null
            );
        }
        var json = (JsonObject)JsonValues.ToNode(versions[chosen])!;
        json["name"] = name;
        json["version"] = chosen;
        return new(json);
    }

    private string? PickTag(string tag, HashSet<string> allowed) =>
        Tagged(tag) is not { } version ? null
        : allowed.Contains(version) ? version
        : PickInRange($"<={version}", allowed);

    private string? PickInRange(string range, HashSet<string> allowed)
    {
        if (allowed.Contains(range))
            return range;
        if (
            Tagged("latest") is { } latest
            && allowed.Contains(latest)
            && !IsDeprecated(latest)
            && (range == "*" || Versions.Satisfies(latest, range))
        )
        {
            return latest;
        }
        return allowed
            .Where(version => Versions.Satisfies(version, range))
            .OrderBy(IsDeprecated)
            .ThenByDescending(Versions.Parse)
            .FirstOrDefault();
    }

    private string? Tagged(string tag) =>
        Members("dist-tags").Where(entry => entry.Name == tag).Select(entry => entry.Value.ToString()).FirstOrDefault();

    private bool IsDeprecated(string version) =>
        versions[version].TryGetProperty("deprecated", out var note)
        && note.ValueKind != JsonValueKind.False
        && note.ToString() != "";

    private IEnumerable<string> PublishedAfter(DateTimeOffset? moment) =>
        moment is null
            ? []
            : Members("time")
                .Where(entry =>
                    entry.Value.ValueKind == JsonValueKind.String
                    && entry.Value.TryGetDateTimeOffset(out var time)
                    && time > moment
                )
                .Select(entry => entry.Name);

    private IEnumerable<JsonProperty> Members(string field) =>
        root.TryGetProperty(field, out var value) && value.ValueKind == JsonValueKind.Object
            ? value.EnumerateObject()
            : Enumerable.Empty<JsonProperty>();
}
