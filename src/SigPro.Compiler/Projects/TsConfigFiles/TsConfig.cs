using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.Projects.TsConfigFiles;

/// <summary>
/// One entry of "paths": a specifier with at most one <c>*</c>, and the absolute paths that it stands for.
/// </summary>
internal sealed record PathMapping(string Pattern, IReadOnlyList<string> Targets)
{
    public int Star { get; } = Pattern.IndexOf('*', StringComparison.Ordinal);

    /// <summary>
    /// What the star stands for in <paramref name="specifier"/>, or null when the pattern does not match.
    /// </summary>
    public string? Match(string specifier)
    {
        if (Star < 0)
            return specifier == Pattern ? "" : null;
        var after = Pattern.AsSpan(Star + 1);
        var matches =
            specifier.Length >= Pattern.Length - 1
            && specifier.AsSpan().StartsWith(Pattern.AsSpan(0, Star))
            && specifier.AsSpan().EndsWith(after);
        return matches ? specifier[Star..^after.Length] : null;
    }
}

/// <summary>What a tsconfig.json or jsconfig.json says, with all that it extends.</summary>
/// <param name="Options">How files are compiled.</param>
/// <param name="Files">The config files that were read to find this out.</param>
/// <param name="BaseUrl">The folder in which bare specifiers are looked up.</param>
/// <param name="Paths">The entries of "paths".</param>
internal sealed record TsConfig(
    TypeScriptOptions Options,
    IReadOnlyList<string> Files,
    string? BaseUrl,
    IReadOnlyList<PathMapping> Paths
)
{
    public static TsConfig Default { get; } = new(TypeScriptOptions.Default, [], null, []);

    /// <summary>The paths to try for a bare specifier before looking in node_modules, best first.</summary>
    public IEnumerable<string> Candidates(string specifier)
    {
        if (specifier is "." or ".." or ['.', '/', ..] or ['.', '.', '/', ..])
            return [];
        // An exact entry wins, then the one with the most text before its star.
        var best = Paths
            .Where(mapping => mapping.Match(specifier) is not null)
            .MaxBy(mapping => mapping.Star < 0 ? int.MaxValue : mapping.Star);
        // Declarations are for the editor: the code of such a specifier is found in the usual way.
        var mapped = best?.Targets.Where(target => !TypeEraser.IsDeclarationFile(target))
            .Select(target => FilePath.Normalize(target.Replace("*", best.Match(specifier), StringComparison.Ordinal)))
            ?? [];
        return BaseUrl is null || FilePath.IsAbsolute(specifier)
            ? mapped
            : mapped.Union([FilePath.Combine(BaseUrl, specifier)]);
    }
}
