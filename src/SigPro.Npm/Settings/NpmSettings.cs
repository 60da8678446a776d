using System.Globalization;
using SigPro.Npm.Specs;

namespace SigPro.Npm.Settings;

/// <summary>npm's settings for a project: variables first, then the project's .npmrc, the user's and the global one.</summary>
internal sealed class NpmSettings
{
    private readonly Dictionary<string, Setting> settings = [];

    public NpmSettings(string projectFolder, UserMachine machine)
    {
        Machine = machine;
        ProjectFile = Path.Combine(projectFolder, ".npmrc");
        AddLayer(Npmrc.FromVariables(machine.Variables));
        AddLayer(Npmrc.FromFile(ProjectFile, machine.Variables));
        AddLayer(Npmrc.FromFile(FilePath("userconfig") ?? Path.Combine(machine.Home, ".npmrc"), machine.Variables));
        if (FilePath("globalconfig") is { } global)
            AddLayer(Npmrc.FromFile(global, machine.Variables));
    }

    public UserMachine Machine { get; }

    public string ProjectFile { get; }

    public IEnumerable<Setting> All => settings.Values;

    public bool IsOffline => Flag("offline") ?? false;

    public bool IgnoresPeers => Flag("legacy-peer-deps") ?? false;

    public bool OmitsAddresses => Flag("omit-lockfile-registry-resolved") ?? false;

    public string SavePrefix => Flag("save-exact") == true ? "" : Find("save-prefix")?.Value ?? "^";

    /// <summary>Versions that were published after this moment are not chosen.</summary>
    public DateTimeOffset? PublishedBefore
    {
        get
        {
            if (Text("before") is not { } date)
            {
                return Number("min-release-age") is { } days
                    ? DateTimeOffset.UtcNow.AddDays(-Math.Min(days, 36500))
                    : null;
            }
            return DateTimeOffset.TryParse(
                date,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var moment
            )
                ? moment
                : throw settings["before"].Fault("must be a date, such as 2026-01-31.");
        }
    }

    public Setting? Find(string key) => settings.GetValueOrDefault(key);

    public string? Text(string key) => Find(key)?.Value is { } value and not ("" or "null") ? value : null;

    public bool? Flag(string key) =>
        Text(key)?.ToLowerInvariant() switch
        {
            null => null,
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw settings[key].Fault("must be true or false."),
        };

    public double? Number(string key)
    {
        if (Text(key) is not { } text)
            return null;
        return
            double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : throw settings[key].Fault("must be a number.");
    }

    public string? FilePath(string key) =>
        Text(key) switch
        {
            null => null,
            ['~', '/' or '\\', .. var rest] => Path.Combine(Machine.Home, rest),
            var path => Path.GetFullPath(path, Path.GetDirectoryName(ProjectFile)!),
        };

    /// <summary>The registry of a package. Its address ends in a slash and holds no user name.</summary>
    public Uri RegistryOf(string name) =>
        FindRegistryOf(name)
        ?? throw new PackageException(
            PackageErrors.NoRegistry,
            $"No npm registry is set, so \"{name}\" cannot be fetched.",
            "Add this line to .npmrc, with the address of your registry:\nregistry=https://ADDRESS/",
            PackageException.PlaceOf(ProjectFile)
        );

    public Uri? FindRegistryOf(string name)
    {
        var scoped = PackageName.ScopeOf(name) is { } scope ? $"{scope}:registry" : null;
        var key = scoped is not null && Text(scoped) is not null ? scoped : "registry";
        if ((Text(key) ?? Machine.DefaultRegistry) is not { } text)
            return null;

        var address = WebAddress.Parse(text.TrimEnd('/') + "/")
            ?? throw (Find(key) ?? new Setting(key, "", null)).Fault(
                "must be an address that starts with https:// or http://."
            );
        return new(WebAddress.Show(address));
    }

    /// <summary>Refuses the settings with which npm would lay out another tree than ours.</summary>
    public void CheckLayout()
    {
        if (Text("install-strategy") is not (null or "hoisted"))
        {
            throw settings["install-strategy"].Fault("can only be \"hoisted\" here. Install with npm, or remove it.");
        }
        if (Flag("install-links") == true)
        {
            throw settings["install-links"].Fault("is not supported. Install with npm, or remove it.");
        }
    }

    // Within a layer the last value of a key counts. Between layers, the first.
    private void AddLayer(IEnumerable<Setting> layer)
    {
        foreach (var setting in layer.Reverse())
            settings.TryAdd(setting.Key, setting);
    }
}
