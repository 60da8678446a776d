namespace SigPro.Compiler.Core.Files;

/// <summary>The npm package <c>sigpro</c> as this assembly carries it, so the runtime always matches the tool.</summary>
internal static class EmbeddedRuntime
{
    /// <summary>Where <see cref="FileTree"/> shows the package.</summary>
    public const string Root = "/@sigpro/runtime";

    private const string ResourcePrefix = "runtime/";

    private static readonly Lazy<MemoryFileSystem> Mounted = new(Mount);

    public static IFileSystem Files => Mounted.Value;

    public static bool Contains(string path) => FilePath.IsInside(Root, path);

    public static byte[] ReadResource(string name)
    {
        using var stream = typeof(EmbeddedRuntime).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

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
