namespace SigPro.Compiler.Projects.Resolution;

internal enum StandInKind
{
    /// <summary>A <c>browser</c> field switches the module off.</summary>
    Empty,

    /// <summary>A module of Node.js. It throws when it is used.</summary>
    BuiltIn,

    /// <summary>
    /// An optional package that is not installed, and is imported ahead of its use. It throws when it is used.
    /// </summary>
    Optional,

    /// <summary>The same, imported on demand. It throws when it is loaded, as in Node.</summary>
    OptionalOnDemand,
}

/// <summary>
/// A CommonJS module in the place of one that a browser cannot have. Its made-up path says all there is to know about
/// it.
/// </summary>
/// <param name="Kind">Why the real one is missing.</param>
/// <param name="Specifier">What was asked for.</param>
/// <param name="Used">The members that the importer names.</param>
/// <param name="Tested">
/// Those that it looks for before it uses them. They are undefined, so that it takes its other way.
/// </param>
internal sealed record StandIn(StandInKind Kind, string Specifier, string[] Used, string[] Tested)
{
    private const string Folder = "/@sigpro/stand-in/";
    private const string Ending = "/module.cjs";

    public static ModuleId Empty { get; } = new("/@sigpro/empty.cjs");

    public ModuleId Id => new($"{Folder}{Kind}/{Join([Specifier])}/{Join(Used)}/{Join(Tested)}{Ending}");

    public static bool IsPath(string path) => Parse(path) is not null;

    public static StandIn? Parse(string path)
    {
        if (path == Empty.Path)
            return new(StandInKind.Empty, "", [], []);
        if (!path.StartsWith(Folder, StringComparison.Ordinal))
            return null;
        return
            path[Folder.Length..].Split('/') is [var kind, var specifier, var used, var tested, _]
            && Enum.TryParse(kind, out StandInKind known)
            ? new(known, string.Concat(Split(specifier)), Split(used), Split(tested))
            : null;
    }

    // No part is empty, and none has a character that a URL would escape.
    private static string Join(string[] names) =>
        "_"
        + Uri.EscapeDataString(string.Join('\n', names))
            .Replace("~", "%7E", StringComparison.Ordinal)
            .Replace('%', '~');

    private static string[] Split(string part) =>
        Uri.UnescapeDataString(part.Replace('~', '%'))[Math.Min(1, part.Length)..]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
