namespace SigPro.Compiler.Files;

/// <summary>
/// Paths inside the compiler are absolute and use forward slashes on every system: <c>/app/a.js</c>,
/// <c>C:/app/a.js</c> or <c>//server/share/a.js</c>. These functions never touch the disk.
/// </summary>
internal static class FilePath
{
    /// <summary>Turns a path of this system, perhaps relative to the working directory, into the compiler's form.</summary>
    public static string FromSystem(string path)
    {
        var full = Path.GetFullPath(path);
        return Normalize(OperatingSystem.IsWindows() ? full.Replace('\\', '/') : full);
    }

    public static bool IsAbsolute(string path) => RootLength(path) > 0;

    public static string Combine(string directory, string path) => Normalize(IsAbsolute(path) ? path : Child(directory, path));

    /// <summary>Appends a plain name, with no normalizing.</summary>
    public static string Child(string directory, string name) => directory.EndsWith('/') ? directory + name : $"{directory}/{name}";

    /// <summary>The folder that holds <paramref name="path"/>, or null for a root.</summary>
    public static string? Parent(string path)
    {
        var root = RootLength(path);
        return path.Length <= root ? null : path[..Math.Max(root, path.LastIndexOf('/'))];
    }

    public static string Directory(string path) => Parent(path) ?? path;

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>The last extension with its dot, in lower case; empty when there is none.</summary>
    public static string Extension(string path)
    {
        var dot = path.LastIndexOf('.');
        return dot > path.LastIndexOf('/') + 1 ? path[dot..].ToLowerInvariant() : "";
    }

    public static string Stem(string path) => Name(path)[..^Extension(path).Length];

    /// <summary>True for the directory itself too.</summary>
    public static bool IsInside(string directory, string path) =>
        path.StartsWith(directory, StringComparison.Ordinal) && (path.Length == directory.Length || directory.EndsWith('/') || path[directory.Length] == '/');

    /// <summary>The way from a directory to a path, with no leading <c>./</c>. A path on another drive stays absolute.</summary>
    public static string Relative(string directory, string path)
    {
        var up = "";
        for (var from = directory; from is not null; from = Parent(from), up += "../")
        {
            if (IsInside(from, path)) return (up + path[from.Length..].TrimStart('/')).TrimEnd('/');
        }
        return path;
    }

    /// <summary>Escapes what would end or change the path part of a URL; <c>[id].js</c> and <c>@scope</c> stay readable.</summary>
    public static string ToUrl(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString))
        .Replace("%5B", "[", StringComparison.Ordinal).Replace("%5D", "]", StringComparison.Ordinal).Replace("%40", "@", StringComparison.Ordinal);

    /// <summary>Removes <c>.</c>, <c>..</c>, doubled and trailing slashes. Nothing climbs above the root.</summary>
    public static string Normalize(string path)
    {
        var root = RootLength(path);
        var rest = path.AsSpan(root);
        if (!rest.StartsWith('.') && !rest.EndsWith('/') && !rest.StartsWith('/') && !rest.Contains("/.", StringComparison.Ordinal) && !rest.Contains("//", StringComparison.Ordinal)) return path;

        var segments = new List<string>();
        foreach (var segment in path[root..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (segment is not ("." or "..")) segments.Add(segment);
            else if (segment == ".." && segments.Count > 0) segments.RemoveAt(segments.Count - 1);
        }
        return path[..root] + string.Join('/', segments);
    }

    private static int RootLength(string path)
    {
        if (path is [var drive, ':', '/', ..] && char.IsAsciiLetter(drive)) return 3;
        if (path is not ['/', '/', not '/', ..]) return path.StartsWith('/') ? 1 : 0;
        var server = path.IndexOf('/', 2);
        var share = server < 0 ? -1 : path.IndexOf('/', server + 1);
        return share < 0 ? path.Length : share + 1;
    }
}
