using System.Collections;
using System.Reflection;

namespace SigPro.Npm.Settings;

/// <summary>All that an install takes from outside the project. Tests make one of their own.</summary>
internal sealed record UserMachine(IReadOnlyDictionary<string, string> Variables, string? DefaultRegistry)
{
    public string Home =>
        Variable(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME")
        ?? Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );

    public string CacheFolder => Path.GetFullPath(Variable("SIGPROTOOL_CACHE") ?? Path.Combine(CachesOfUser, "sigpro"));

    private string CachesOfUser =>
        OperatingSystem.IsWindows() ? Variable("LOCALAPPDATA") ?? Path.Combine(Home, "AppData", "Local")
        : OperatingSystem.IsMacOS() ? Path.Combine(Home, "Library", "Caches")
        : Variable("XDG_CACHE_HOME") ?? Path.Combine(Home, ".cache");

    public static UserMachine Current()
    {
        var variables = new Dictionary<string, string>(
            OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables[(string)entry.Key] = entry.Value as string ?? "";
        }
        // See DefaultRegistry.targets.
        var builtIn = typeof(UserMachine)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .FirstOrDefault(attribute => attribute.Key == "DefaultRegistry");
        return new(variables, builtIn?.Value);
    }

    public string? Variable(string name) => Variables.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;
}
