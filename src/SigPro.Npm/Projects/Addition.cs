using SigPro.Npm.Resolving;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;

namespace SigPro.Npm.Projects;

/// <summary>One argument of <c>sigpro add</c>: a name with or without a spec, or the path or address of a package.</summary>
internal sealed record Addition(string Name, string Text)
{
    /// <summary>A path counts from <paramref name="workingFolder"/>, and is written from the folder of the package.json.</summary>
    public static async Task<Addition> Read(
        string argument,
        string workingFolder,
        PackageFile file,
        Candidates candidates
    )
    {
        var (name, text) = PackageName.Split(argument);
        var isNameless =
            !PackageName.IsValid(name)
            || (text is null && Spec.IsPath(name))
            || argument.StartsWith("git@", StringComparison.Ordinal)
                && argument.Contains(':', StringComparison.Ordinal);
        if (isNameless)
        {
            text =
                Directory.Exists(Path.Combine(workingFolder, argument)) && !Spec.IsPath(argument)
                    ? $"./{argument}"
                    : argument;
            name = await NameOf(text, workingFolder, candidates);
        }
        if (text is null or "")
            return new(name, file.SpecOf(name) ?? "*");

        string PathSpec(string path) => $"file:{Path.GetRelativePath(file.Folder, path).Replace('\\', '/')}";
        var written = Spec.Parse(name, text, workingFolder) switch
        {
            Spec.FromFolder folder => PathSpec(folder.FullPath),
            Spec.FromArchive archive => PathSpec(archive.FullPath),
            Spec.Unsupported unsupported => throw new PackageException(
                PackageErrors.Unsupported,
                unsupported.Reason,
                unsupported.Hint
            ),
            // A tag means one version today, and the peers of other packages must be held against that version.
            Spec.FromRegistry { IsTag: true } tag => Spell(name, tag.Name, (await candidates.Find(tag)).Version!),
            _ => text,
        };
        return new(name, written);
    }

    /// <summary>What package.json says once the version is known: "^VERSION", unless the user asked for a narrower range.</summary>
    public string TextToSave(string? version, NpmSettings settings)
    {
        if (Spec.Parse(Name, Text, null) is not Spec.FromRegistry asked || Versions.Parse(version) is not { } chosen)
            return Text;

        var prefix = settings.SavePrefix;
        var highest = prefix switch
        {
            "" => version,
            "^" when chosen.Major > 0 => $"{chosen.Major}.999999.999999",
            "^" when chosen.Minor == 0 => version,
            _ => $"{chosen.Major}.{chosen.Minor}.999999",
        };
        var isRange = !asked.IsTag && asked.Wanted != "*" && Versions.Parse(asked.Wanted) is null;
        return Spell(
            Name,
            asked.Name,
            isRange && !Versions.Satisfies(highest, asked.Wanted) ? asked.Wanted : prefix + version
        );
    }

    private static string Spell(string name, string realName, string range) =>
        name == realName ? range : $"npm:{realName}@{range}";

    private static async Task<string> NameOf(string text, string workingFolder, Candidates candidates)
    {
        var spec = Spec.Parse("package", text, workingFolder);
        if (spec is Spec.Unsupported or Spec.FromRegistry { Name: "package" })
        {
            throw Spec.IsGit(text)
                ? new PackageException(
                    PackageErrors.Unsupported,
                    "sigpro does not install packages from git repositories.",
                    "Use a version from a registry or a .tgz file, or install with npm."
                )
                : new PackageException(
                    PackageErrors.Unsupported,
                    WebAddress.Parse(text) is null
                        ? $"\"{text}\" is not a package's name, path or address."
                        : "The address holds a credential. Move it to .npmrc."
                );
        }
        var name = (await candidates.Find(spec)).Name;
        return PackageName.IsValid(name)
            ? name
            : throw new PackageException(
                PackageErrors.BadManifest,
                $"The package at {text} has no valid name.",
                $"Give it one: dotnet sigpro add NAME@{text}"
            );
    }
}
