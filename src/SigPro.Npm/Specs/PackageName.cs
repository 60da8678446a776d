namespace SigPro.Npm.Specs;

internal static class PackageName
{
    /// <summary>Whether this can be a package's name, and so is safe as a folder's and in an address.</summary>
    public static bool IsValid(string name) =>
        name.Split('/') switch
        {
            [var plain] => IsWord(plain) && plain[0] != '_' && plain != "node_modules",
            [['@', .. var scope], var plain] => IsWord(scope) && IsWord(plain),
            _ => false,
        };

    public static string? ScopeOf(string name) => name.Split('/') is [['@', ..] scope, _] ? scope : null;

    public static string WithoutScope(string name) => name[(name.LastIndexOf('/') + 1)..];

    /// <summary>Splits <c>@scope/name@1.2</c> at the @ that follows the name. The second part is null if there is none.</summary>
    public static (string Name, string? Spec) Split(string text)
    {
        var at = text == "" ? -1 : text.IndexOf('@', 1);
        return at < 0 ? (text, null) : (text[..at], text[(at + 1)..]);
    }

    private static bool IsWord(string text) =>
        text is [not '.', ..]
        && text.All(character => char.IsAsciiLetterOrDigit(character) || "-_.~!*'()".Contains(character));
}
