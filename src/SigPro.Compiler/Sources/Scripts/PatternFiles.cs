using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>Finds what a glob in one script stands for.</summary>
internal sealed class PatternFiles(string importer, LoadContext context)
{
    private readonly Project project = context.Project;

    /// <summary>Null for a pattern that starts with nothing that leads to a folder.</summary>
    public Glob? GlobOf(string pattern, string from)
    {
        if (pattern is ['.', '/', ..] or ['.', '.', '/', ..])
            return new(from, pattern);
        if (pattern is ['/', ..] or ['*', '*', ..])
            return new(project.Root, pattern);

        foreach (var (name, target) in project.Config.Alias)
        {
            if (
                new[] { name, GlobSyntax.Escape(name) }.FirstOrDefault(start => FilePath.IsInside(start, pattern)) is
                { } written
            )
                return new(FolderOfAlias(target), pattern[written.Length..]);
        }
        if (pattern.StartsWith('#') && context.Resolver.PrivatePathOf(pattern, importer) is var (folder, way))
            return new(folder, way);
        return MappedByTsConfig(pattern) ?? InPackage(pattern);
    }

    public List<string> Find(Glob glob, bool isExhaustive = false)
    {
        bool IsWanted(string path) =>
            isExhaustive || (FilePath.Name(path) is not (['.', ..] or "node_modules") && !project.IsBuildOutput(path));

        return glob.Find(context.Files, IsWanted).FindAll(file => file != importer);
    }

    /// <summary>
    /// The specifiers that fit a pattern such as <c>date-fns/locale/*</c> or <c>#lang/*</c>, by the <c>exports</c> or
    /// <c>imports</c> of a package.json. Null where no such map has a say.
    /// </summary>
    public IEnumerable<string>? MappedSpecifiers(string pattern)
    {
        var isPrivate = pattern.StartsWith('#');
        var name = isPrivate ? "" : Resolver.PackageNameOf(pattern.Replace("\\", "", StringComparison.Ordinal));
        if (
            pattern is ['.' or '/', ..]
            || name.Contains('*')
            || project.Config.Alias.Any(alias => FilePath.IsInside(alias.From, name))
        )
            return null;
        if (context.Resolver.PackageOf(isPrivate ? pattern : name, importer) is not (_, { } package))
            return null;
        if ((isPrivate ? package["imports"] : package.Exports) is not { } map)
            return null;

        var glob = new Glob("/", pattern);
        return PackageMap
            .Subpaths(map)
            .SelectMany(key => Fillings(package, map, key))
            .Select(subpath => isPrivate ? subpath : name + subpath[1..])
            .Where(specifier => glob.Matches($"/{specifier}"))
            .Distinct();
    }

    // For "./locale/*": "./dist/*.js", one subpath for each script in dist.
    private IEnumerable<string> Fillings(Package package, JsonItem map, string key)
    {
        if (!key.Contains('*'))
            return [key];

        const string Mark = "\n";
        var target = PackageMap.Match(
            map,
            key.Replace("*", Mark, StringComparison.Ordinal),
            context.Resolver.Conditions(ResolveKind.Import)
        );
        if (target?.Split(Mark) is not [['.', '/', .. var start], var end])
            return [];

        var folder = FilePath.Combine(package.Directory, start[..(start.LastIndexOf('/') + 1)]);
        return Find(new(folder, "**"))
            .Select(file => FilePath.Relative(package.Directory, file))
            .Where(file =>
                file.Length > start.Length + end.Length
                && file.StartsWith(start, StringComparison.Ordinal)
                && file.EndsWith(end, StringComparison.Ordinal)
            )
            .Select(file => key.Replace("*", file[start.Length..^end.Length], StringComparison.Ordinal));
    }

    private string FolderOfAlias(string target)
    {
        var path = project.PathOf(target, context.Files);
        return context.Files.Kind(path) == FileKind.Missing && InPackage($"{target}/*") is { } inPackage
            ? inPackage.Folder
            : path;
    }

    private Glob? MappedByTsConfig(string pattern)
    {
        // Only the folders before the first sign are looked up, so that the rest stays a pattern.
        var parts = pattern.Split('/');
        var plain = parts
            .SkipLast(1)
            .TakeWhile(part => !GlobSyntax.HasWildcard(part))
            .Select(GlobSyntax.LiteralOf)
            .ToList();
        var candidates = context
            .Resolver.TsConfigs.For(importer, context.Bag)
            .Candidates(string.Join('/', plain.Append("*")));
        var folders = candidates
            .Where(path => path.EndsWith("/*", StringComparison.Ordinal))
            .Select(FilePath.Directory)
            .ToList();
        var folder = folders.Find(path => context.Files.Kind(path) == FileKind.Directory)
            ?? (InPackage(pattern) is null ? folders.FirstOrDefault() : null);
        return plain.Count == 0 || folder is null ? null : new(folder, string.Join('/', parts.Skip(plain.Count)));
    }

    private Glob? InPackage(string pattern)
    {
        var written = Resolver.PackageNameOf(pattern.TrimStart('\\'));
        if (
            pattern is "" or ['#' or '.', ..]
            || GlobSyntax.LiteralOf(written) is not { } name
            || !pattern.Contains($"{written}/", StringComparison.Ordinal)
        )
            return null;
        return context.Resolver.PackageOf(name, importer) is var (directory, _)
            ? new(directory, pattern.TrimStart('\\')[written.Length..])
            : null;
    }
}
