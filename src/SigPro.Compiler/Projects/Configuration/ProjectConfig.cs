namespace SigPro.Compiler.Projects.Configuration;

/// <summary>
/// Requests whose path starts with <paramref name="Prefix"/> go to <paramref name="Target"/> in dev and preview, with
/// <paramref name="Rewrite"/> in its place.
/// </summary>
internal sealed record ProxyRule(
    string Prefix,
    Uri Target,
    string? Rewrite = null,
    bool ChangeOrigin = false,
    bool Secure = true
);

/// <summary>
/// The settings of sigpro.json. Paths are as the user wrote them, relative to the root, with forward slashes.
/// </summary>
internal sealed record ProjectConfig
{
    public const string FileName = "sigpro.json";

    public string? Base { get; init; }

    public string OutDir { get; init; } = "dist";

    public string PagesDir { get; init; } = "src/pages";

    public string PublicDir { get; init; } = "public";

    /// <summary>Empty means index.html.</summary>
    public IReadOnlyList<string> Entries { get; init; } = [];

    public IReadOnlyList<(string From, string To)> Alias { get; init; } = [];

    /// <summary>Dotted global names, and the JavaScript that takes their place.</summary>
    public IReadOnlyList<(string Name, string Code)> Define { get; init; } = [];

    public IReadOnlyList<string> External { get; init; } = [];

    public bool Minify { get; init; } = true;

    public bool Sourcemap { get; init; }

    /// <summary>Whether a build and the dev server also check the types.</summary>
    public bool Check { get; init; }

    public int? Port { get; init; }

    public string? Host { get; init; }

    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>A backend that runs elsewhere.</summary>
    public Uri? Backend { get; init; }

    /// <summary>The .csproj to start, where the root holds none or several.</summary>
    public string? BackendProject { get; init; }

    public string? LaunchProfile { get; init; }

    /// <summary><c>"backend": false</c>: start no ASP.NET Core project.</summary>
    public bool NoBackend { get; init; }

    public IReadOnlyList<ProxyRule> Proxy { get; init; } = [];
}
