using System.Net;
using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Sources.Html;

/// <summary>
/// A module script or a linked style sheet. <paramref name="Start"/> and <paramref name="End"/> span the whole element.
/// </summary>
/// <param name="Id">What to load. An inline script has the page's path and a query.</param>
/// <param name="IsStyle">It is a link element.</param>
/// <param name="Tag">The start tag.</param>
/// <param name="Start">Where the element starts.</param>
/// <param name="End">Where it ends.</param>
internal sealed record HtmlImport(ModuleId Id, bool IsStyle, HtmlTag Tag, int Start, int End)
{
    /// <summary>
    /// A build gives it a file of its own and leaves its element where it is. The others become one program.
    /// </summary>
    public bool KeepsPlace { get; init; }
}

/// <summary>How a host spells what a page refers to.</summary>
/// <param name="AssetUrl">The URL of a file, which may be in public/ or be a style sheet to compile.</param>
/// <param name="RenderStyle">The text for a style element or attribute.</param>
internal sealed record HtmlUrls(Func<string, string> AssetUrl, Func<StyleSheet, string> RenderStyle);

/// <summary>
/// An HTML entry and what it refers to. Hosts splice <see cref="Source"/>, so the page is never reformatted.
/// </summary>
internal sealed class HtmlPage
{
    private static readonly string[] ImageProperties =
    [
        "og:image",
        "og:image:url",
        "og:image:secure_url",
        "og:audio",
        "og:video",
        "twitter:image",
        "msapplication-tileimage",
    ];

    private readonly LoadContext context;
    private readonly List<HtmlImport> imports = [];
    private readonly List<SourceText> inlineScripts = [];
    private readonly List<string> assets = [];
    private readonly List<StyleSheet> styles = [];
    private readonly List<WebManifest> manifests = [];
    private readonly List<(int Start, int End, Func<HtmlUrls, string> Write)> rewrites = [];

    private HtmlPage(SourceText source, LoadContext context)
    {
        Source = source;

        this.context = context;
    }

    /// <summary>The page, with <c>%SIGPRO_NAME%</c> and its kind filled in.</summary>
    public SourceText Source { get; }

    /// <summary>The first place for a module script: behind the character set and any import map.</summary>
    public int HeadStart { get; private set; }

    /// <summary>The last place in the head.</summary>
    public int HeadEnd { get; private set; }

    /// <summary>In the order of the page.</summary>
    public IReadOnlyList<HtmlImport> Imports => imports;

    /// <summary>Every other file that it names, also from its inline styles.</summary>
    public IEnumerable<string> Assets =>
        assets
            .Concat(styles.SelectMany(sheet => sheet.Assets))
            .Concat(manifests.SelectMany(manifest => manifest.Images));

    public IReadOnlyList<WebManifest> Manifests => manifests;

    /// <summary>Its style elements and attributes.</summary>
    public IReadOnlyList<StyleSheet> Styles => styles;

    /// <summary>Null when the file cannot be read.</summary>
    public static HtmlPage? Load(string path, LoadContext context)
    {
        if (context.Files.ReadText(path, context.Bag) is not { } source)
            return null;
        var page = new HtmlPage(FillInEnv(source, context.Project.Defines.Env), context);
        page.ReadTags();
        page.WarnOfUnsetVariables();
        return page;
    }

    /// <summary>An attribute's value with its quotes.</summary>
    public static string Quote(string value) => $"\"{WebUtility.HtmlEncode(value)}\"";

    public SourceText? InlineScript(int index) => inlineScripts.ElementAtOrDefault(index);

    /// <summary>
    /// Edits with every asset and inline style rewritten. The host adds its own for <see cref="Imports"/>.
    /// </summary>
    public Splices Rewrite(HtmlUrls urls)
    {
        var splices = new Splices(Source);
        foreach (var (start, end, write) in rewrites)
            splices.Replace(start, end, write(urls));
        return splices;
    }

    private static bool IsType(HtmlTag tag, string type) =>
        string.Equals(tag["type"]?.Trim(), type, StringComparison.OrdinalIgnoreCase);

    private static SourceText FillInEnv(SourceText source, IReadOnlyDictionary<string, string> env)
    {
        var splices = new Splices(source);
        foreach (var (name, value) in env)
        {
            var mark = $"%{name}%";
            int Next(int from) => source.Text.IndexOf(mark, from, StringComparison.Ordinal);
            for (var at = Next(0); at >= 0; at = Next(at + mark.Length))
                splices.Replace(at, at + mark.Length, value);
        }
        return splices.Apply();
    }

    private static bool NamesAsset(HtmlTag tag, string attribute) =>
        (tag.Name, attribute) switch
        {
            ("img" or "source" or "video" or "audio" or "track" or "embed" or "input" or "script", "src") => true,
            ("video", "poster") or ("object", "data") => true,
            ("img" or "source", "srcset") or ("link", "imagesrcset") or ("image" or "use", "href" or "xlink:href") =>
                true,
            ("link", "href") => !HasRelation(
                tag,
                "canonical",
                "preconnect",
                "dns-prefetch",
                "modulepreload",
                "next",
                "prev"
            ),
            ("meta", "content") => ImageProperties.Contains((tag["property"] ?? tag["name"])?.ToLowerInvariant()),
            _ => false,
        };

    public static bool HasRelation(HtmlTag tag, params string[] names) =>
        tag["rel"]?.ToLowerInvariant().Split(' ').Any(names.Contains) ?? false;

    private void WarnOfUnsetVariables()
    {
        var text = Source.Text;
        foreach (var prefix in new[] { EnvVariables.Prefix, EnvVariables.VitePrefix })
        {
            for (var at = 0; (at = text.IndexOf($"%{prefix}", at, StringComparison.Ordinal)) >= 0; at++)
            {
                var name = string.Concat(text.Skip(at + 1).TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_'));
                if (!text.AsSpan(at + 1 + name.Length).StartsWith('%'))
                    continue;
                context.Bag.Warning(
                    ConfigErrors.UnsetVariable,
                    Source.Locate(at, at + name.Length + 2),
                    $"%{name}% stays in the page as it is.",
                    $"Only variables that are set, and start with {EnvVariables.Prefix}, are filled in."
                );
            }
        }
    }

    private void ReadTags()
    {
        var tags = HtmlTags.Read(Source.Text);
        foreach (var (index, tag) in tags.Index().Where(item => !item.Item.IsEnd))
            Read(tag, tags.ElementAtOrDefault(index + 1));

        var opening = tags.TakeWhile(tag =>
            !tag.IsEnd
            && (
                tag.Name is HtmlTags.Doctype or "html" or "head" or "base"
                || (tag.Name == "meta" && tag["charset"] is not null)
            )
        );
        // Pages go out as UTF-8 with no byte order mark, so one that relied on its mark must now say what it is.
        if (
            !Ascii.IsValid(Source.Text)
            && !tags.Exists(tag => tag.Name == "meta" && (tag["charset"] ?? tag["http-equiv"]) is not null)
        )
        {
            var at = opening.LastOrDefault()?.End ?? 0;
            rewrites.Add((at, at, _ => "<meta charset=\"utf-8\">"));
        }
        var importMap = tags.FindIndex(tag => tag is { Name: "script", IsEnd: false } && IsType(tag, "importmap"));
        HeadStart =
            importMap >= 0 && importMap + 1 < tags.Count ? tags[importMap + 1].End : opening.LastOrDefault()?.End ?? 0;
        var closing = tags.Find(tag => tag is { Name: "head", IsEnd: true } or { Name: "body", IsEnd: false });
        HeadEnd = Math.Max(HeadStart, closing?.Start ?? imports.FirstOrDefault()?.Start ?? HeadStart);

        var order = new PageOrder(tags, imports, closing?.Start ?? Source.Text.Length);
        for (var at = 0; at < imports.Count; at++)
        {
            // What is no style sheet gets its error when it is loaded as a module.
            var isLoadable =
                !imports[at].IsStyle || context.Project.FileTypes.Is(imports[at].Id.Path, FileTraits.Style);
            imports[at] = imports[at] with { KeepsPlace = isLoadable && order.MustStay(imports[at]) };
        }
    }

    private void Read(HtmlTag tag, HtmlTag? next)
    {
        if (tag["sigpro-ignore"] is not null || tag["vite-ignore"] is not null)
            return;
        var (contentEnd, end) = next is { IsEnd: true }
            ? (next.Start, next.End)
            : (Source.Text.Length, Source.Text.Length);
        if (tag.Name == "script" && IsType(tag, "module"))
        {
            if (tag["src"] is not null && ReadImport(tag, "src", end))
                return;
            if (tag["src"] is null)
            {
                imports.Add(
                    new(new(Source.Path, $"{Queries.Script}{inlineScripts.Count}"), false, tag, tag.Start, end)
                );
                inlineScripts.Add(Slice(tag.End, contentEnd));
            }
        }
        // A sheet that applies only at times keeps its own element.
        else if (tag.Name == "link" && IsPlainStyleSheet(tag) && ReadImport(tag, "href", tag.End))
            return;
        else if (
            tag.Name == "style"
            && Source.Text.AsSpan(tag.End, contentEnd - tag.End) is var css
            && (css.Contains('@') || css.Contains("url(", StringComparison.OrdinalIgnoreCase))
        )
        {
            ReadStyle(Slice(tag.End, contentEnd), tag.End, contentEnd, text =>
                text.Replace("</", "<\\/", StringComparison.Ordinal)
            );
        }

        foreach (var attribute in tag.Attributes)
        {
            if (tag.Name == "link" && attribute.Name == "href" && HasRelation(tag, "manifest"))
                ReadManifest(attribute);
            if (NamesAsset(tag, attribute.Name))
                ReadAssets(attribute);
            else if (attribute.Name == "style" && attribute.Value.Contains("url(", StringComparison.OrdinalIgnoreCase))
            {
                var map = new OffsetMap();
                map.AddGenerated(0, attribute.Start);
                ReadStyle(Source.Derive($"a{{{attribute.Value}}}", map), attribute.Start, attribute.End, text =>
                    Quote(InsideBraces(text))
                );
            }
        }
    }

    private static string InsideBraces(string rule) =>
        rule[(rule.IndexOf('{', StringComparison.Ordinal) + 1)..rule.LastIndexOf('}')];

    private static bool IsPlainStyleSheet(HtmlTag tag) =>
        HasRelation(tag, "stylesheet") && (tag["media"] ?? tag["title"] ?? tag["disabled"] ?? tag["id"]) is null;

    private SourceText Slice(int start, int end)
    {
        var map = new OffsetMap();
        map.AddCopy(0, start);
        return Source.Derive(Source.Text[start..end], map);
    }

    private void ReadStyle(SourceText text, int start, int end, Func<string, string> enclose)
    {
        if (StyleLoader.Load(text, context) is not { } sheet)
            return;
        styles.Add(sheet);
        rewrites.Add((start, end, urls => enclose(urls.RenderStyle(sheet))));
    }

    // False for a file in public/, which is not bundled.
    private bool ReadImport(HtmlTag tag, string name, int end)
    {
        var attribute = tag.Attributes.FirstOrDefault(attribute => attribute.Name == name);
        if (attribute.Value is null || Find(attribute.Value.Trim(), attribute, Severity.Error) is not { } path)
            return true;
        if (context.Project.IsPublic(path))
            return false;
        imports.Add(new(new(path), tag.Name == "link", tag, tag.Start, end));
        return true;
    }

    private void ReadManifest(HtmlAttribute attribute)
    {
        if (
            Find(attribute.Value.Trim(), attribute, Severity.Warning) is { } path
            && WebManifest.Read(path, context) is { } manifest
        )
            manifests.Add(manifest);
    }

    private void ReadAssets(HtmlAttribute attribute)
    {
        // In a srcset, an address has no blanks, and a comma that is not inside one starts the next.
        var words =
            attribute.Name.EndsWith("srcset", StringComparison.Ordinal)
            && !attribute.Value.Contains("data:", StringComparison.Ordinal)
                ? attribute
                    .Value.Split(',', StringSplitOptions.TrimEntries)
                    .Select(choice => choice.Split((char[]?)null, 2))
                :
                [
                    [attribute.Value.Trim()],
                ];
        var choices = words
            .Select(choice => (Words: choice, Path: Find(choice[0], attribute, Severity.Warning)))
            .ToList();
        if (choices.TrueForAll(choice => choice.Path is null))
            return;
        assets.AddRange(choices.Select(choice => choice.Path).OfType<string>());

        static string Rewrite(string url, string? path, HtmlUrls urls) =>
            path is null ? url : urls.AssetUrl(path) + FilePath.UrlSuffix(url, path);
        rewrites.Add(
            (attribute.Start, attribute.End, urls =>
                Quote(
                    string.Join(
                        ", ",
                        choices.Select(choice =>
                            string.Join(' ', choice.Words.Skip(1).Prepend(Rewrite(choice.Words[0], choice.Path, urls)))
                        )
                    )
                )
            )
        );
    }

    private string? Find(string url, HtmlAttribute attribute, Severity severity)
    {
        if (url is "" or ['#' or '?', ..] or [.., '/'] || Resolver.IsUrl(url))
            return null;
        var resolved = context.Resolver.Resolve(url, Source.Path, ResolveKind.Url);
        if (
            resolved.Id is null
            && context.Resolver.Resolve($"/{url.TrimStart('.', '/')}", Source.Path, ResolveKind.Url).Id is { } other
            && context.Project.IsPublic(other.Path)
        )
            return other.Path;
        if (resolved.Id is { } id)
            return id.IsExternal || context.Project.FileTypes.Is(id.Path, FileTraits.Document) ? null : id.Path;

        // The backend may serve a path whose first folder is none of ours.
        var first = url.TrimStart('.', '/').Split('/');
        var isOurs =
            context.Files.FindIgnoringCase(FilePath.Combine(context.Project.Root, first[0])) is not null
            || (severity == Severity.Error && first.Length == 1)
            || url.StartsWith('.');
        var isBackends =
            context.Files.Kind(FilePath.Combine(context.Project.Root, $"wwwroot/{url.Split('?')[0]}")) == FileKind.File;
        if ((isOurs || first[0] == "src") && !isBackends)
        {
            var place = Source.Locate(attribute.Start, attribute.End);
            context.Bag.Add(
                resolved.ToDiagnostic(place, resolved.Error == ResolveErrors.WrongCase ? Severity.Error : severity)
            );
        }
        return null;
    }
}
