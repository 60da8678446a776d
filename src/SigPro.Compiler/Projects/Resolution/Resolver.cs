using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.TsConfigFiles;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>
/// Node's module resolution as bundlers do it for the browser, with the project's aliases and externals. For any
/// thread.
/// </summary>
/// <param name="project">The root, aliases, externals and file types.</param>
/// <param name="files">Records each path that is tried.</param>
/// <param name="packages">The package.json files, which are read once for the whole project.</param>
/// <param name="tsConfigs">The same for tsconfig.json files.</param>
internal sealed class Resolver(Project project, FileTree files, Packages packages, TsConfigs tsConfigs)
{
    public const string RuntimeName = "sigpro";
    private const int MostRedirects = 20;

    private readonly string root = project.Root;
    private readonly ProjectConfig config = project.Config;
    private readonly FileProbe probe = new(files, packages, project.FileTypes);
    private string? runtimePath;

    public Packages Packages => packages;

    public TsConfigs TsConfigs => tsConfigs;

    /// <summary>The same resolver, with its questions going to another record.</summary>
    public Resolver Through(FileTree view) => new(project, view, packages, tsConfigs);

    /// <summary>True for <c>https://…</c>, <c>//host/…</c>, <c>data:…</c> and their kind.</summary>
    public static bool IsUrl(string specifier) =>
        specifier.StartsWith("//", StringComparison.Ordinal)
        || (
            specifier.IndexOf(':', StringComparison.Ordinal) is > 1 and var colon
            && specifier[..colon].All(char.IsAsciiLetter)
            && specifier[..colon] is not ("node" or "virtual")
        );

    public Resolved Resolve(string specifier, string importer, ResolveKind kind = ResolveKind.Import)
    {
        if (project.FileTypes.PathOfVirtual(specifier) is { } virtualPath)
            return new ModuleId(virtualPath);
        if (StandIn.IsPath(specifier))
            return new ModuleId(specifier);
        if (IsUrl(specifier) || IsExternal(specifier))
            return new ModuleId(specifier, IsExternal: true);
        // Nearly every file imports the runtime, and it is the same for all of them.
        if (
            specifier == RuntimeName
            && kind == ResolveKind.Import
            && config.Alias.All(alias => alias.From != RuntimeName)
        )
        {
            return new ModuleId(runtimePath ??= ResolveBare(specifier, new(importer, kind, specifier)).Id!.Value.Path);
        }
        if (!specifier.AsSpan().ContainsAny('?', '#', '%'))
            return ResolveAliased(specifier, new(importer, kind, specifier));

        // To require, a specifier is a path. Cut at its #, "./#/a.js" would lead to the folder's index.js.
        var mayBePath = kind == ResolveKind.Require || specifier.IndexOf('#', 1) > 0;
        if (mayBePath && ResolveAsPath(specifier, importer, kind) is { } literal)
            return literal;

        Resolved? firstFailure = null;
        foreach (var (path, query) in Readings(specifier))
        {
            var result = ResolveAliased(path, new(importer, kind, path));
            if (result.Id is { } id)
                return id.IsExternal ? id : id with { Query = query };
            firstFailure ??= result;
        }
        return firstFailure!.Value;
    }

    /// <summary>Whether the specifier is left to the browser.</summary>
    public bool IsLeftAlone(string specifier) => IsUrl(specifier) || IsExternal(specifier);

    /// <summary>
    /// The package that a bare specifier means, or for <c>#name</c> the one whose <c>imports</c> count.
    /// </summary>
    public (string Directory, Package? Manifest)? PackageOf(string specifier, string importer)
    {
        if (specifier.StartsWith('#'))
            return PrivateScopeOf(importer) is { } own ? (own.Directory, own) : null;

        var found = PackageFolders(importer)
            .Select(folder => FilePath.Child(folder, PackageNameOf(specifier)))
            .FirstOrDefault(directory => files.Kind(directory) == FileKind.Directory);
        return found is null ? null : (files.RealPath(found), Packages.At(files.RealPath(found)));
    }

    /// <summary>
    /// Where <c>imports</c> of package.json lead a pattern such as <c>#pages/*.js</c>: a folder, and the way from it.
    /// </summary>
    public (string Folder, string Way)? PrivatePathOf(string pattern, string importer) =>
        PrivateScopeOf(importer) is { } own
        && PackageMap.Match(own["imports"]!, pattern, Conditions(ResolveKind.Import)) is ['.', ..] target
            ? (own.Directory, target)
            : null;

    /// <summary>The <c>@scope/name</c> or <c>name</c> that a bare specifier starts with.</summary>
    public static string PackageNameOf(string specifier) =>
        string.Join('/', specifier.Split('/').Take(specifier.StartsWith('@') ? 2 : 1));

    private Package? PrivateScopeOf(string importer) =>
        Packages.Around(importer, package => package["imports"] is not null || package.Faults.Count > 0)
            is { Faults: [] } found
            ? found
            : null;

    private ModuleId? ResolveAsPath(string specifier, string importer, ResolveKind kind)
    {
        var parts = specifier.Split('?', 2);
        return ResolveAliased(parts[0], new(importer, kind, parts[0])).Id is { IsExternal: false } id
            ? id with
            {
                Query = parts.ElementAtOrDefault(1) ?? "",
            }
            : null;
    }

    // A specifier is a URL, but people also write file names that hold #, ? or % as they are.
    private static IEnumerable<(string Path, string Query)> Readings(string specifier)
    {
        var end = specifier.Length > 1 ? specifier.IndexOfAny(['?', '#'], 1) : -1;
        var (path, query) = end < 0 ? (specifier, "") : (specifier[..end], specifier[end..].TrimStart('?'));
        if (path.Contains('%', StringComparison.Ordinal))
            yield return (Uri.UnescapeDataString(path), query);
        yield return (path, query);
        if (end < 0)
            yield break;
        if (specifier.LastIndexOf('?') is var last && last > end)
            yield return (specifier[..last], specifier[(last + 1)..]);
        yield return (specifier, "");
    }

    private bool IsExternal(string specifier)
    {
        foreach (var pattern in config.External)
        {
            if (IsMatch(pattern, specifier))
                return true;
        }
        return false;
    }

    private static bool IsMatch(string pattern, string specifier) =>
        pattern.Split('*', 2) is [var start, var end]
            ? specifier.StartsWith(start, StringComparison.Ordinal) && specifier.EndsWith(end, StringComparison.Ordinal)
            : FilePath.IsInside(pattern, specifier);

    private static bool IsRelative(string specifier) =>
        specifier is "." or ".." or ['.', '/', ..] or ['.', '.', '/', ..];

    private Resolved ResolveAliased(string specifier, Request request)
    {
        foreach (var (from, to) in config.Alias)
        {
            if (!FilePath.IsInside(from, specifier))
                continue;
            var rest = specifier[from.Length..].TrimStart('/');
            var target = rest == "" ? to : FilePath.Child(to, rest);
            if (IsUrl(target))
                return new ModuleId(target, IsExternal: true);

            // An installed copy of the runtime is a package, whose exports count.
            if (from == RuntimeName && Packages.At(files.RealPath(FilePath.Combine(root, to))) is { } copy)
                return ResolveInPackage(copy.Directory, from, rest == "" ? "." : $"./{rest}", request);

            // "src" is a folder of the project if there is one, else a package.
            var isPath = IsRelative(to) || files.Kind(FilePath.Combine(root, to.Split('/')[0])) != FileKind.Missing;
            return FilePath.IsAbsolute(target) ? ResolveAbsolute(target, request)
                : isPath ? ResolvePath(FilePath.Combine(root, target), request)
                : ResolveBare(target, request);
        }

        if (FilePath.IsAbsolute(specifier))
            return ResolveAbsolute(specifier, request);
        if (IsRelative(specifier))
            return ResolvePath(FilePath.Beside(request.Importer, specifier), request);
        if (request.Kind is ResolveKind.Import or ResolveKind.Require)
            return ResolveBare(specifier, request);

        var beside = ResolvePath(FilePath.Beside(request.Importer, specifier), request);
        return
            beside.Id is null
            && ResolveBare(specifier.TrimStart('~'), request)
                is ({ Id: not null } or { IsUnfetched: true })
                    and var package
            ? package
            : beside;
    }

    private Resolved ResolveAbsolute(string specifier, Request request)
    {
        var fromRoot = FilePath.Normalize(specifier).TrimStart('/');
        var inRoot = FilePath.Combine(root, fromRoot);
        var inPublic = FilePath.Combine(FilePath.Combine(root, config.PublicDir), fromRoot);
        if (probe.Find(inRoot, request.Kind) is { } found)
            return Finish(found, request);
        if (files.Kind(inPublic) == FileKind.File)
            return new ModuleId(inPublic);
        return request.Kind != ResolveKind.Url && probe.Find(FilePath.Normalize(specifier), request.Kind) is { } onDisk
            ? Finish(onDisk, request)
            : ResolvePath(inRoot, request);
    }

    private Resolved ResolvePath(string path, Request request)
    {
        if (probe.Find(path, request.Kind, request.Written.EndsWith('/')) is { } found)
            return Finish(found, request);
        return BrowserReplacement(path, request) ?? MissingFile(path, request);
    }

    private Resolved MissingFile(string path, Request request)
    {
        string Show(string file) =>
            IsRelative(request.Written) && FilePath.Relative(FilePath.Directory(request.Importer), file) is var relative
                ? IsRelative(relative)
                    ? relative
                    : $"./{relative}"
                : $"/{FilePath.Relative(root, file)}";

        if (probe.FindIgnoringCase(path, request.Kind) is { } real)
        {
            return Resolved.Failure(
                ResolveErrors.WrongCase,
                $"\"{request.Written}\" differs in letter case from the file, which is \"{Show(real)}\".",
                "Spell it as the file is spelled: on Linux, letter case counts."
            );
        }
        var hint = probe.FindNearest(path) is { } near ? $"Did you mean \"{Show(near)}\"?" : null;
        return Resolved.Failure(ResolveErrors.NotFound, $"Cannot find \"{request.Written}\".", hint);
    }

    private Resolved Finish(string path, Request request)
    {
        var real = files.RealPath(path);
        return BrowserReplacement(real, request) ?? new ModuleId(real);
    }

    private Resolved? BrowserReplacement(string path, Request request) =>
        request.Redirects == 0 && Packages.Owning(path) is { BrowserMap.Count: > 0 } package
            ? BrowserReplacement(path, package, request)
            : null;

    private Resolved? BrowserReplacement(string path, Package package, Request request)
    {
        var entry = package.BrowserMap.FirstOrDefault(item =>
            (IsRelative(item.Key) || FilePath.Extension(item.Key) != "")
            && FilePath.Combine(package.Directory, item.Key) is var key
            && (key == path || probe.Find(key, request.Kind) == path)
        );
        return entry is null ? null : Redirect(entry.String, package, request);
    }

    private Resolved Redirect(string? target, Package package, Request request)
    {
        if (target is null)
            return StandIn.Empty;
        if (request.Redirects == MostRedirects)
            return Resolved.Failure(
                ResolveErrors.NotFound,
                $"\"{request.Written}\" is mapped in a circle by {package.Directory}/package.json."
            );
        var next = request with
        {
            Importer = FilePath.Child(package.Directory, "package.json"),
            Redirects = request.Redirects + 1,
        };
        var inPackage = FilePath.Combine(package.Directory, target);
        return IsRelative(target) || probe.FindFile(inPackage, request.Kind) is not null
            ? ResolvePath(inPackage, next)
            : ResolveBare(target, next);
    }

    private Resolved ResolveBare(string specifier, Request request)
    {
        var nameEnd = specifier.IndexOf(
            '/',
            specifier.StartsWith('@') ? specifier.IndexOf('/', StringComparison.Ordinal) + 1 : 0
        );
        var (name, subpath) = nameEnd < 0 ? (specifier, ".") : (specifier[..nameEnd], $".{specifier[nameEnd..]}");
        if (name == RuntimeName)
            return ResolveInPackage(EmbeddedRuntime.Root, name, subpath, request);

        if (!ModuleId.IsPackagePath(request.Importer))
        {
            var mapped = tsConfigs
                .For(request.Importer, new())
                .Candidates(specifier)
                .Select(path => probe.Find(path, request.Kind))
                .FirstOrDefault(found => found is not null);
            if (mapped is not null)
                return Finish(mapped, request);
        }
        if (specifier.StartsWith('#'))
            return ResolvePrivate(specifier, request);

        if (Packages.Owning(request.Importer) is { } own)
        {
            if (own.BrowserMap.FirstOrDefault(item => item.Key == specifier && item.String != specifier) is { } entry)
                return Redirect(entry.String, own, request);
            if (own.Name == name && own.Exports is not null)
                return ResolveInPackage(own.Directory, name, subpath, request);
        }
        foreach (var folder in PackageFolders(request.Importer))
        {
            var directory = FilePath.Child(folder, name);
            if (files.Kind(directory) == FileKind.Directory)
                return ResolveInPackage(files.RealPath(directory), name, subpath, request);
            if (subpath == "." && probe.FindFile(directory, request.Kind) is { } file)
                return Finish(file, request);
        }
        return MissingPackage(specifier, name, request);
    }

    private IEnumerable<string> PackageFolders(string importer)
    {
        var directory = FilePath.Parent(importer);
        for (; directory is not (null or EmbeddedRuntime.Root); directory = FilePath.Parent(directory))
        {
            var folder = FilePath.Child(directory, "node_modules");
            if (files.Kind(folder) == FileKind.Directory)
                yield return folder;
        }
        // The packages that the tool carries.
        yield return FilePath.Child(EmbeddedRuntime.Root, "node_modules");
    }

    private Resolved MissingPackage(string specifier, string name, Request request)
    {
        if (NodeBuiltIns.Contains(specifier))
        {
            return Resolved.Failure(
                ResolveErrors.NodeBuiltIn,
                $"\"{specifier}\" is a built-in module of Node.js, and browsers do not have it.",
                "Use a package made for browsers, or give it a stand-in with \"alias\" in sigpro.json."
            );
        }
        var scope = name.StartsWith('@') ? name.Split('/')[0] + "/" : "";
        var installed = PackageFolders(request.Importer)
            .SelectMany(folder => files.ListForHint(FilePath.Combine(folder, scope)))
            .Select(entry => scope + entry.Name)
            .Append(RuntimeName)
            .Concat(project.FileTypes.VirtualModules.Select(module => module.Specifier));
        var isBeside = probe.FindFile(FilePath.Beside(request.Importer, specifier), request.Kind) is not null;
        var add = $"dotnet sigpro add {name}";
        return Resolved.Failure(
            ResolveErrors.NotFound,
            $"Cannot find the package \"{name}\".",
            isBeside ? $"Did you mean \"./{specifier}\"?"
                : Spelling.Suggest(name, installed) is { } near ? $"{near} If not, install it with: {add}"
                : $"Install it with: {add}"
        );
    }

    private Resolved ResolvePrivate(string specifier, Request request)
    {
        var package = Packages.Around(request.Importer, package =>
            package["imports"] is not null || package.Faults.Count > 0
        );
        if (package?.Faults is [var fault, ..])
            return Resolved.Failure(
                fault.Number,
                $"\"{specifier}\" cannot be looked up. {fault.Place.Describe(root)}: {fault.Message}"
            );

        return
            package is not null
            && PackageMap.Match(package["imports"]!, specifier, Conditions(request.Kind)) is { } target
            ? Redirect(target, package, request)
            : Resolved.Failure(
                ResolveErrors.NotExported,
                $"\"{specifier}\" is not among the \"imports\" of the nearest package.json."
            );
    }

    private Resolved ResolveInPackage(string directory, string name, string subpath, Request request)
    {
        if (EmbeddedRuntime.Files.FaultOf(directory) is { } unfetched)
            return Resolved.Failure(unfetched.Number, unfetched.Message, unfetched.Hint) with { IsUnfetched = true };
        var package = Packages.At(directory);
        if (package?.Faults is [var fault, ..])
            return Resolved.Failure(
                fault.Number,
                $"The package \"{name}\" is damaged. {fault.Place.Describe(root)}: {fault.Message}"
            );
        if (package?.Exports is not { } exports)
            return ResolvePath(FilePath.Combine(directory, subpath), request);

        var target = PackageMap.Match(exports, subpath, Conditions(request.Kind))
            ?? PackageMap.Match(
                exports,
                subpath,
                Conditions(request.Kind == ResolveKind.Import ? ResolveKind.Require : ResolveKind.Import)
            );
        return target is not null
            ? ResolvePath(FilePath.Combine(directory, target), request)
            : Resolved.Failure(
                ResolveErrors.NotExported,
                $"The package \"{name}\" does not export \"{subpath}\" for browsers.",
                Spelling.Suggest(
                    name + subpath[1..],
                    PackageMap.Subpaths(exports).Where(other => other != subpath).Select(other => name + other[1..])
                )
            );
    }

    public string[] Conditions(ResolveKind kind) =>
        [
            "browser",
            "module",
            project.IsDev ? "development" : "production",
            kind switch
            {
                ResolveKind.Require => "require",
                ResolveKind.Style => "style",
                _ => "import",
            },
        ];

    private readonly record struct Request(string Importer, ResolveKind Kind, string Written, int Redirects = 0);
}
