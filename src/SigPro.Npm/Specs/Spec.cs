using SigPro.Npm.Settings;

namespace SigPro.Npm.Specs;

/// <summary>What the text beside a dependency's name asks for.</summary>
internal abstract record Spec
{
    private static readonly string[] GitPrefixes =
    [
        "git:",
        "git+",
        "git@",
        "github:",
        "gitlab:",
        "bitbucket:",
        "gist:",
        "ssh:",
    ];
    private static readonly string[] ArchiveEndings = [".tgz", ".tar.gz", ".tar"];

    /// <summary>Reads a spec. Paths in it count from <paramref name="folder"/>, which is null inside a downloaded package.</summary>
    public static Spec Parse(string name, string text, string? folder)
    {
        text = text.Trim();
        if (!PackageName.IsValid(name))
            return new Unsupported($"\"{name}\" is not a valid package name.");
        if (text.StartsWith("npm:", StringComparison.OrdinalIgnoreCase))
        {
            var (realName, wanted) = PackageName.Split(text[4..]);
            return Parse(realName, wanted ?? "*", null) as FromRegistry
                ?? (Spec)new Unsupported($"The alias \"{name}\" must have the form npm:PACKAGE@RANGE.");
        }
        if (IsGit(text))
        {
            return new Unsupported(
                $"\"{name}\" comes from a git repository, which sigpro does not install.",
                "Use a version from a registry or a .tgz file, or install with npm."
            );
        }
        if (WebAddress.Parse(text) is { } address)
        {
            return address.UserInfo == ""
                ? new FromAddress(text)
                : new Unsupported(
                    $"The address of \"{name}\" holds a credential, which would go into the lock file.",
                    "Move it to .npmrc."
                );
        }
        if (IsPath(text))
            return ParsePath(name, text, folder);
        if (text is "" or "*")
            return new FromRegistry(name, "*", IsTag: false);
        if (Versions.IsRange(text))
            return new FromRegistry(name, text, IsTag: false);
        if (Uri.EscapeDataString(text) == text)
            return new FromRegistry(name, text, IsTag: true);

        return text.Split(':') is [var protocol, _, ..]
            ? new Unsupported(
                $"\"{name}\" uses the \"{protocol}:\" protocol, which npm and sigpro do not have.",
                "Write a range or a file: path. A workspace is named by a range, such as \"*\"."
            )
            : new Unsupported($"\"{text}\" is no range, tag or path for \"{name}\".");
    }

    public static bool IsPath(string text) =>
        text.StartsWith("file:", StringComparison.OrdinalIgnoreCase)
        || text is ['.' or '/' or '\\', ..] or ['~', '/', ..] or [_, ':', '/' or '\\', ..]
        || (IsArchive(text) && !text.Contains(':', StringComparison.Ordinal));

    public static bool IsGit(string text)
    {
        var beforeBranch = text.Split('#')[0];
        // "owner/repository" is short for a repository on GitHub.
        var isShorthand =
            beforeBranch.Split('/') is [[not '@', ..], _]
            && !beforeBranch.Contains(':', StringComparison.Ordinal)
            && !IsPath(text);
        return isShorthand
            || GitPrefixes.Any(prefix => text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            || (WebAddress.Parse(text) is not null && beforeBranch.EndsWith(".git", StringComparison.Ordinal));
    }

    private static bool IsArchive(string text) =>
        ArchiveEndings.Any(ending => text.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static Spec ParsePath(string name, string text, string? folder)
    {
        if (folder is null)
            return new Unsupported(
                $"A downloaded package asks for \"{name}\" by a path, which sigpro does not install."
            );

        var path = (text.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? text[5..] : text).Replace('\\', '/');
        if (path.StartsWith("///", StringComparison.Ordinal))
            path = Uri.UnescapeDataString(path is [_, _, _, _, ':', ..] ? path[3..] : path[2..]);
        if (path is ['~', '/', .. var rest])
            path = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest);
        if (path.Contains('\0', StringComparison.Ordinal))
            return new Unsupported($"The path of \"{name}\" is not valid.");

        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path == "" ? "." : path, folder));
        return IsArchive(path) ? new FromArchive(full) : new FromFolder(full);
    }

    /// <summary>A range or a tag. For an alias, the name is that of the real package.</summary>
    public sealed record FromRegistry(string Name, string Wanted, bool IsTag) : Spec;

    /// <summary>A folder on this machine, which is linked and not copied.</summary>
    public sealed record FromFolder(string FullPath) : Spec;

    public sealed record FromArchive(string FullPath) : Spec;

    /// <summary>The web address of an archive.</summary>
    public sealed record FromAddress(string Address) : Spec;

    /// <summary>This is a fault only once it must be fetched: npm may have installed it already.</summary>
    public sealed record Unsupported(string Reason, string? Hint = null) : Spec;
}
