using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>What an import means: a file and the way to load it. Equal ids are one module.</summary>
/// <param name="Path">A real path; for an external module, its specifier.</param>
/// <param name="Query">One of <see cref="Queries"/>, or any other text, which only makes a module of its own.</param>
/// <param name="IsExternal">Left to the browser.</param>
internal readonly record struct ModuleId(string Path, string Query = "", bool IsExternal = false)
{
    public bool IsInPackage => IsPackagePath(Path);

    public static bool IsPackagePath(string path) => path.Contains("/node_modules/", StringComparison.Ordinal);

    public bool Has(string flag) => Query != "" && Query.Split('&').Contains(flag);

    // Several times as fast as a string's own hash, which guards against chosen keys.
    public override int GetHashCode() =>
        (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(Path.AsSpan())) + (Query?.Length ?? 0);

    public override string ToString() => Query == "" ? Path : $"{Path}?{Query}";
}

internal static class Queries
{
    public const string Url = "url";
    public const string Raw = "raw";
    public const string Inline = "inline";
    public const string Worker = "worker";
    public const string SharedWorker = "sharedworker";

    /// <summary><c>with { type: "css" }</c>: a constructed style sheet.</summary>
    public const string Sheet = "sheet";

    /// <summary>The file as <c>require</c> sees it.</summary>
    public const string Require = "require";

    /// <summary>An HTML file as the module that imports its scripts and style sheets.</summary>
    public const string Page = "page";

    /// <summary>Followed by a number: that inline module script of an HTML file.</summary>
    public const string Script = "script=";
}
