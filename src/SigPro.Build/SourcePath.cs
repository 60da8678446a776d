namespace SigPro.Build;

/// <summary>
/// How views name source files. SigPro.AspNetCore compiles this file too, so the build and the tag helpers agree.
/// </summary>
internal static class SourcePath
{
    public const string LibraryPrefix = "_content/";

    /// <summary>"src/a.js" for "src/a.js", "/src/a.js", "./src/a.js", "~/src/a.js" and "src\a.js".</summary>
    public static string Normalize(string written) =>
        string.Join("/", written.Trim().TrimStart('~').Split('/', '\\').Where(segment => segment is not ("" or ".")));
}
