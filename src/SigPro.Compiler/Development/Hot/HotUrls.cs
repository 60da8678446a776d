namespace SigPro.Compiler.Development.Hot;

internal static class HotUrls
{
    public const string Registry = "/@sigpro/runtime/loader.js";

    /// <summary>A specifier that leads from one URL to another under any path prefix.</summary>
    public static string Relative(string from, string to)
    {
        if (!to.StartsWith('/') || to.StartsWith("//", StringComparison.Ordinal))
            return to;
        var path = from.Split('?')[0];
        var shared = path.AsSpan(0, path.AsSpan().CommonPrefixLength(to)).LastIndexOf('/') + 1;
        var depth = path.AsSpan(shared).Count('/');
        return (depth == 0 ? "./" : string.Concat(Enumerable.Repeat("../", depth))) + to[shared..];
    }
}
