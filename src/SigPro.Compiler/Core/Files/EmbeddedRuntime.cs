namespace SigPro.Compiler.Core.Files;

/// <summary>
/// The npm package <c>sigpro</c> as this assembly carries it, so the runtime always matches the tool.
/// </summary>
internal static class EmbeddedRuntime
{
    /// <summary>Where <see cref="FileTree"/> shows the package.</summary>
    public const string Root = "/@sigpro/runtime";

    private const string ResourcePrefix = "runtime/";

    // The npm packages that are embedded if the checkout has node_modules.
    private static readonly string[] Packages = ["tailwindcss", "daisyui"];
    private static readonly string[] TestLibraries =
    [
        "@vitest/expect",
        "@vitest/pretty-format",
        "@vitest/runner",
        "@vitest/spy",
        "@vitest/utils",
        "chai",
        "pathe",
        "tinyrainbow",
    ];

    private static readonly Lazy<CarriedPackages> Mounted = new(MountWithPackages);

    /// <summary>The compiler reaches no network. The CLI sets this before it opens a project.</summary>
    public static Func<string, FetchedPackage> FetchPackage { get; set; } = _ => new(null, null);

    public static CarriedPackages Files => Mounted.Value;

    private static IEnumerable<string> PackageFolders =>
        Packages
            .Concat(TestLibraries.Select(name => $"@sigpro/test/node_modules/{name}"))
            .Select(name => $"{Root}/node_modules/{name}");

    public static bool Contains(string path) => FilePath.IsInside(Root, path);

    public static byte[] ReadResource(string name)
    {
        using var stream = typeof(EmbeddedRuntime).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static CarriedPackages MountWithPackages() => new(Mount(), PackageFolders, name => FetchPackage(name));

    private static MemoryFileSystem Mount()
    {
        var files = new MemoryFileSystem();
        var resources = typeof(EmbeddedRuntime).Assembly.GetManifestResourceNames();
        foreach (var name in resources.Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)))
        {
            // Built on Windows, the names hold backslashes.
            files.Write(FilePath.Child(Root, name[ResourcePrefix.Length..].Replace('\\', '/')), () =>
                ReadResource(name)
            );
        }
        return files;
    }
}
