using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>
/// Finds the files that URLs in CSS name. Unlike in JavaScript, a bare name is first a file beside the importer, then a
/// package.
/// </summary>
internal sealed class StyleResolver(LoadContext context)
{
    private readonly Project project = context.Project;
    private readonly FileTree files = context.Files;
    private readonly DiagnosticBag bag = context.Bag;

    /// <summary>
    /// Whether only the browser can follow the URL: it has a scheme or a host, or names a part of the page.
    /// </summary>
    public static bool IsExternal(string url) =>
        url is "" or ['#' or '?', ..] or ['/', '/', ..]
        || (url.IndexOf(':', StringComparison.Ordinal) is > 0 and var colon && Uri.CheckSchemeName(url[..colon]));

    /// <summary>The url()s in a declaration's value, and the strings that image-set() takes as URLs.</summary>
    public static void FindUrls(CssValue[] values, Action<CssValue, string> found, bool inImageSet = false)
    {
        foreach (var value in values)
        {
            if ((inImageSet && value.Kind == CssKind.String ? value.Value : value.Address) is { } url)
                found(value, url);
            else if (value.Children is { } children)
                FindUrls(children, found, value.IsFunction("image-set") || value.IsFunction("-webkit-image-set"));
        }
    }

    /// <summary>The file in public/ that a URL from the root names.</summary>
    public AssetReference? FindPublic(string url) => FindIn(project.PublicDirectory, url);

    /// <summary>Whether the backend serves the URL from its web root, or from that of a Razor class library.</summary>
    public bool IsInWebRoot(string url) =>
        url.StartsWith("/_content/", StringComparison.Ordinal)
        || FindIn(FilePath.Child(project.Root, "wwwroot"), url) is not null;

    public AssetReference? FindAsset(string url, string importer) =>
        FindPublic(url) ?? (Find(url, importer, isImport: false) is { } path ? new(path, Suffix(url)) : null);

    /// <summary>The style sheet that an import names, or null after reporting why not.</summary>
    public string? FindSheet(string url, SourceText importer, CssValue at)
    {
        var path = Find(url, importer.Path, isImport: true);
        if (
            path is null
            && context.Resolver.Resolve(url, importer.Path, ResolveKind.Style) is { IsUnfetched: true } failure
        )
        {
            bag.Add(failure.ToDiagnostic(importer.Locate(at.Start, at.End)));
        }
        else if (path is null)
        {
            var hint = Suggest(url, importer.Path)
                ?? (
                    url is ['.' or '/', ..]
                        ? null
                        : "If it is an npm package, install it with: dotnet sigpro add PACKAGE"
                );
            bag.Error(
                CssErrors.MissingImport,
                importer.Locate(at.Start, at.End),
                $"The style sheet \"{url}\" was not found.",
                hint
            );
        }
        else if (
            project.FileTypes.Of(path) is not null
            && !project.FileTypes.Is(path, FileTraits.Style | FileTraits.Asset)
        )
        {
            bag.Error(
                CssErrors.Unsupported,
                importer.Locate(at.Start, at.End),
                $"\"{url}\" leads to {FilePath.Name(path)}, which is not CSS.",
                "Import a .css file."
            );
            return null;
        }
        return path;
    }

    /// <summary>A hint that names the nearest file in the folder that the URL points into.</summary>
    public string? Suggest(string url, string importer)
    {
        var name = PathOf(url);
        string[] folders = name.StartsWith('/')
            ? [project.PublicDirectory, project.Root]
            : [FilePath.Directory(importer)];
        foreach (var folder in folders)
        {
            var path = FilePath.Combine(folder, name.TrimStart('/'));
            if (files.FindIgnoringCase(path) is { } real && real != path)
                return $"Letter case counts: the file is \"{FilePath.Relative(folder, real)}\".";
            var others = files
                .ListForHint(FilePath.Directory(path))
                .Where(entry => !entry.IsDirectory)
                .Select(entry => entry.Name);
            if (Spelling.Nearest(FilePath.Name(path), others) is { } nearest)
                return $"Did you mean \"{name[..(name.LastIndexOf('/') + 1)]}{nearest}\"?";
        }
        return null;
    }

    private static string Suffix(string url) =>
        url.AsSpan().IndexOfAny('?', '#') is >= 0 and var start ? url[start..] : "";

    private static string PathOf(string url) => Uri.UnescapeDataString(url[..^Suffix(url).Length]);

    private AssetReference? FindIn(string folder, string url)
    {
        if (!url.StartsWith('/'))
            return null;
        var path = folder + FilePath.Normalize('/' + PathOf(url).TrimStart('/'));
        return files.Kind(path) == FileKind.File ? new(path, Suffix(url)) : null;
    }

    private string? FirstFile(IEnumerable<string> paths) =>
        paths.FirstOrDefault(path => files.Kind(path) == FileKind.File) is { } found ? files.RealPath(found) : null;

    private string? Find(string url, string importer, bool isImport)
    {
        var name = PathOf(url);
        var path = FilePath.Normalize(
            FilePath.Child(name.StartsWith('/') ? project.Root : FilePath.Directory(importer), name.TrimStart('/'))
        );
        if (files.Kind(path) == FileKind.File)
            return files.RealPath(path);
        var extensions = isImport ? project.FileTypes.StyleExtensions : [];
        // A tailwindcss.css that imports "tailwindcss" means the package.
        if (
            FirstFile(extensions.Select(extension => path + extension).Where(file => file != importer)) is { } completed
        )
            return completed;
        if (name is "" or ['.' or '/', ..])
            return FirstFile(extensions.Select(extension => $"{path}/index{extension}"));
        var kind = isImport ? ResolveKind.Style : ResolveKind.Url;
        return context.Resolver.Resolve(name, importer, kind).Id is { IsExternal: false } id ? id.Path : null;
    }
}
