namespace SigPro.Compiler.Core.Files;

/// <summary>
/// Paths inside the compiler are absolute and use forward slashes on every system: <c>/app/a.js</c>,
/// <c>C:/app/a.js</c> or <c>//server/share/a.js</c>. These functions never touch the disk.
/// </summary>
internal static class FilePath
{
    /// <summary>
    /// Turns a path of this system, perhaps relative to the working directory, into the compiler's form.
    /// </summary>
    public static string FromSystem(string path)
    {
        var full = Path.GetFullPath(path);
        return Normalize(OperatingSystem.IsWindows() ? full.Replace('\\', '/') : full);
    }

    public static bool IsAbsolute(string path) => RootLength(path) > 0;

    public static string Combine(string directory, string path) =>
        Normalize(IsAbsolute(path) ? path : Child(directory, path));

    /// <summary>Where a relative path leads from the folder of a file.</summary>
    public static string Beside(string file, string relative)
    {
        var directory = DirectorySpan(file);
        return Normalize(string.Concat(directory, directory.EndsWith('/') ? "" : "/", relative));
    }

    /// <summary>Appends a plain name, with no normalizing.</summary>
    public static string Child(string directory, string name) =>
        directory.EndsWith('/') ? directory + name : $"{directory}/{name}";

    /// <summary>The folder that holds <paramref name="path"/>, or null for a root.</summary>
    public static string? Parent(string path) =>
        path.Length <= RootLength(path) ? null : DirectorySpan(path).ToString();

    public static string Directory(string path) => Parent(path) ?? path;

    /// <summary><see cref="Directory"/> with no new string, to look a folder up by.</summary>
    public static ReadOnlySpan<char> DirectorySpan(string path) =>
        path.AsSpan(0, Math.Min(path.Length, Math.Max(RootLength(path), path.LastIndexOf('/'))));

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>The last extension with its dot, in lower case; empty when there is none.</summary>
    public static string Extension(string path)
    {
        var dot = path.LastIndexOf('.');
        if (dot <= path.LastIndexOf('/') + 1)
            return "";
        return path.AsSpan(dot) is ".js" ? ".js" : path[dot..].ToLowerInvariant();
    }

    public static string Stem(string path) => Name(path)[..^Extension(path).Length];

    /// <summary>True for the directory itself too.</summary>
    public static bool IsInside(string directory, string path) =>
        path.StartsWith(directory, StringComparison.Ordinal)
        && (path.Length == directory.Length || directory.EndsWith('/') || path[directory.Length] == '/');

    /// <summary>
    /// The way from a directory to a path, with no leading <c>./</c>. A path on another drive stays absolute.
    /// </summary>
    public static string Relative(string directory, string path)
    {
        var up = "";
        for (var from = directory; from is not null; from = Parent(from), up += "../")
        {
            if (IsInside(from, path))
                return (up + path[from.Length..].TrimStart('/')).TrimEnd('/');
        }
        return path;
    }

    /// <summary>
    /// Escapes what would end or change the path part of a URL; <c>[id].js</c> and <c>@scope</c> stay readable.
    /// </summary>
    public static string ToUrl(string path) =>
        string.Join('/', path.Split('/').Select(Uri.EscapeDataString))
            .Replace("%5B", "[", StringComparison.Ordinal)
            .Replace("%5D", "]", StringComparison.Ordinal)
            .Replace("%40", "@", StringComparison.Ordinal);

    /// <summary>
    /// The query and fragment of an address that leads to a file, unless they are a part of the file's name.
    /// </summary>
    public static string UrlSuffix(string url, string path) =>
        url.AsSpan().IndexOfAny('?', '#') is >= 0 and var at && !path.EndsWith(url[at..], StringComparison.Ordinal)
            ? url[at..]
            : "";

    /// <summary>Removes <c>.</c>, <c>..</c>, doubled and trailing slashes. Nothing climbs above the root.</summary>
    public static string Normalize(string path)
    {
        var root = RootLength(path);
        var rest = path.AsSpan(root);
        var isNormal = rest is not (['.' or '/', ..] or [.., '/']) && !rest.Contains("/.", StringComparison.Ordinal);
        if (isNormal && !rest.Contains("//", StringComparison.Ordinal))
            return path;

        var result = path.Length <= 512 ? stackalloc char[path.Length] : new char[path.Length];
        path.AsSpan(0, root).CopyTo(result);
        var length = root;
        foreach (var range in rest.Split('/'))
        {
            var segment = rest[range];
            if (segment is "..")
                length = root + Math.Max(0, result[root..length].LastIndexOf('/'));
            if (segment is "" or "." or "..")
                continue;
            if (length > root)
                result[length++] = '/';
            segment.CopyTo(result[length..]);
            length += segment.Length;
        }
        return new(result[..length]);
    }

    private static int RootLength(string path)
    {
        if (path is [var drive, ':', '/', ..] && char.IsAsciiLetter(drive))
            return 3;
        if (path is not ['/', '/', not '/', ..])
            return path.StartsWith('/') ? 1 : 0;
        var server = path.IndexOf('/', 2);
        var share = server < 0 ? -1 : path.IndexOf('/', server + 1);
        return share < 0 ? path.Length : share + 1;
    }
}
