using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Html;

/// <summary>
/// A web app manifest. Its URLs start from the manifest itself, which a build moves to the assets folder.
/// </summary>
internal sealed class WebManifest(SourceText source, LoadContext context)
{
    private static readonly string[] PageKeys = ["start_url", "scope", "url", "action"];

    private readonly List<(JsonItem Url, string Path)> images = [];
    private readonly List<JsonItem> pages = [];

    public string Path => source.Path;

    /// <summary>The files of its icons and screenshots.</summary>
    public IEnumerable<string> Images => images.Select(image => image.Path);

    /// <summary>Null for one that stays as it is: in public/, or after a warning.</summary>
    public static WebManifest? Read(string path, LoadContext context)
    {
        var faults = new DiagnosticBag();
        var source = context.Files.ReadText(path, faults);
        var json = source is null ? null : JsonFile.Parse(source, faults);
        context.Bag.AddRange(faults.ToList().Select(fault => fault with { Severity = Severity.Warning }));
        if (json is null)
            return null;

        var manifest = new WebManifest(source!, context);
        manifest.Visit(json);
        return context.Project.IsPublic(path) ? null : manifest;
    }

    /// <summary>The text for a folder one below the site's root.</summary>
    public string Render(Func<string, string> assetUrl)
    {
        var splices = new Splices(source);
        foreach (var (url, path) in images)
            splices.Replace(url.Start, url.End, Json.Quote(assetUrl(path) + FilePath.UrlSuffix(url.String!, path)));

        var name = context.Project.NameOf(Path);
        var folder = FilePath.ToUrl(name[..(name.LastIndexOf('/') + 1)]);
        foreach (var url in pages)
            splices.Replace(url.Start, url.End, Json.Quote($"../{folder}{url.String}"));
        return splices.Apply().Text;
    }

    private void Visit(JsonItem item)
    {
        foreach (var child in item.Items)
            Visit(child);
        if (item.String is not { Length: > 0 } url || Resolver.IsUrl(url))
            return;

        if (item.Key == "src")
            ReadImage(item, url);
        else if (PageKeys.Contains(item.Key) && !url.StartsWith('/'))
            pages.Add(item);
    }

    private void ReadImage(JsonItem item, string url)
    {
        var project = context.Project;
        var resolved = context.Resolver.Resolve(url, Path, ResolveKind.Url);

        // A file of public/ is beside the manifest once both are served.
        var served = FilePath.Beside($"/{project.NameOf(Path)}", url);
        if ((resolved.Id ?? context.Resolver.Resolve(served, Path, ResolveKind.Url).Id) is not { IsExternal: false } id)
        {
            // A path from the root may be the backend's.
            if (!url.StartsWith('/'))
                context.Bag.Add(resolved.ToDiagnostic(item.Place, Severity.Warning));
        }
        else if (project.IsPublic(Path) && !project.IsPublic(id.Path))
        {
            context.Bag.Warning(
                ResolveErrors.NotFound,
                item.Place,
                $"\"{url}\" will not be in the build, because a manifest in public/ is copied as it is.",
                "Move the image into public/, or the manifest out of it."
            );
        }
        else
            images.Add((item, id.Path));
    }
}
