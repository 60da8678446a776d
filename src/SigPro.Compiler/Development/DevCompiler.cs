using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Html;

namespace SigPro.Compiler.Development;

/// <summary>Compiles one served thing from the disk, on any of the <see cref="Workers"/>. It keeps nothing.</summary>
internal sealed class DevCompiler(Project project)
{
    // The hot-reload client puts its base in the place of this.
    private const string BaseMark = "/@sigpro/base";

    private readonly ModuleLoader loader = new(project);

    public Project Project => project;

    /// <summary>Without <paramref name="withBody"/> it only finds what the file leads to, which is all that an unvisited page needs.</summary>
    public Compiled Compile(DevKey key, string url, bool withBody) =>
        withBody ? CompileAny(key, url, true) : CompileAny(key, url, false) with { Body = null };

    /// <summary>The served text of a module with the way back to the user's, or null when it does not compile.</summary>
    public HotScript? Script(DevKey key, string url) =>
        Workers.Run(() =>
        {
            var bag = new DiagnosticBag();
            return loader.Load(key.Id, bag) is { Kind: ModuleKind.Script } module && !bag.HasErrors
                ? new DevScript(project, key, url, module).Transform()
                : null;
        });

    private Compiled CompileAny(DevKey key, string url, bool withBody)
    {
        var path = key.Id.Path;
        if (!key.IsCompiled)
            return new();
        if (!path.StartsWith(DevUrls.Own, StringComparison.Ordinal) && project.Files.Kind(path) != FileKind.File)
        {
            return Broken(
                key,
                url,
                [new(Severity.Error, FileErrors.Unreadable, new(path), "The file no longer exists.")]
            ) with
            {
                IsGone = true,
            };
        }
        return Guarded(key, url, () => key.Role switch
            {
                DevRole.Page => CompilePage(key, url),
                DevRole.Sheet => CompileSheet(key, url, withBody),
                _ => CompileModule(key, url, withBody),
            });
    }

    private static Body BodyOf(HotScript script, string tail = "") =>
        new(Encoding.UTF8.GetBytes(script.Text.Text + tail), script.Hash);

    // One file that trips the compiler must not end the server.
    private Compiled Guarded(DevKey key, string url, Func<Compiled> compile)
    {
        try
        {
            return compile();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            var message = $"The dev server failed on this file: {error.Message}";
            return Broken(
                key,
                url,
                [new(Severity.Error, DevErrors.Internal, new(key.Id.Path), message, error.StackTrace)]
            );
        }
    }

    private Compiled Broken(DevKey key, string url, IReadOnlyList<Diagnostic> diagnostics) =>
        new()
        {
            Files = [key.Id.Path],
            Diagnostics = diagnostics,
            Body = key.Role is DevRole.Module or DevRole.Worker
                ? BodyOf(HotTransform.Broken(url, diagnostics, project.Root))
                : Body.Of(""),
        };

    private Compiled CompilePage(DevKey key, string url)
    {
        var bag = new DiagnosticBag();
        if (HtmlPage.Load(project, key.Id.Path, bag) is not { } page)
            return Broken(key, url, bag.ToList());
        var assets = page.Assets.Select(path => new DevLink(DevKey.OfUrl(path), false));
        IEnumerable<DevLink> links =
        [
            .. page.Imports.Select(import => new DevLink(DevPage.KeyOf(import), true)),
            .. assets,
        ];
        return new()
        {
            Links = Served(links),
            Files = [key.Id.Path, .. page.Styles.SelectMany(sheet => sheet.Files)],
            Diagnostics = bag.ToList(),
            MayNameClasses = true,
            Page = page,
            // The HTML itself is written for each request. This tells when it has changed.
            Body = new(
                [],
                ContentHash.Of(
                    string.Concat(
                        page.Styles.Select(sheet => sheet.Text)
                            .Concat(page.Imports.Select(import => import.Id.Path))
                            .Append(page.Source.Text)
                    )
                )
            ),
        };
    }

    private Compiled CompileSheet(DevKey key, string url, bool withBody)
    {
        var bag = new DiagnosticBag();
        if (project.Styles.Load(key.Id.Path, bag) is not { } sheet)
            return Broken(key, url, bag.ToList());
        project.Styles.WarmUp(sheet);
        if (bag.HasErrors)
            return Broken(key, url, bag.ToList()) with { Files = sheet.Files };
        return Styled(key, url, sheet, new() { Files = sheet.Files, Diagnostics = bag.ToList() }, withBody, Body.Of);
    }

    private Compiled CompileModule(DevKey key, string url, bool withBody)
    {
        var bag = new DiagnosticBag();
        if (loader.Load(key.Id, bag) is not { } module)
            return Broken(key, url, bag.ToList());
        if (module.Kind == ModuleKind.CommonJsImport)
            return CommonJsFacade(key, url);

        var script = new DevScript(project, key, url, module);
        var compiled = new Compiled
        {
            Links = Served(script.Links()),
            Files = module.Files,
            Directories = [.. module.Directories.Select(project.Files.RealPath)],
            Diagnostics = bag.ToList(),
            MayNameClasses = module.Kind == ModuleKind.Script,
        };
        if (bag.HasErrors)
            return compiled with { Body = Broken(key, url, compiled.Diagnostics).Body };
        if (module.Style is { } sheet)
            return Styled(key, url, sheet, compiled, withBody, css => StyleModule(url, css, module.Source, script));
        return withBody
            ? compiled with
            {
                Body = BodyOf(script.Transform(), module.Kind == ModuleKind.Script ? DevSourceMap.Comment(url) : ""),
            }
            : compiled;
    }

    // Browsers cannot run CommonJS, so the user's own goes through the bundle of packages too.
    private Compiled CommonJsFacade(DevKey key, string url)
    {
        var bundled = key with { Role = DevRole.Package };
        var specifier = Json.Quote(HotUrls.Relative(url, DevUrls.Of(project, bundled)));
        var code = $"export * from {specifier};\nexport {{ default }} from {specifier};\n";
        return new()
        {
            Links = [new(bundled, true)],
            Files = [key.Id.Path],
            Body = Body.Of(code),
        };
    }

    private static Body StyleModule(string url, string css, SourceText exports, DevScript script)
    {
        var source = new SourceText(exports.Path, HotStyle.Module(url, css, exports.Text));
        var parsed = ParsedScript.Parse(source, asModule: true, new())!;
        return BodyOf(
            HotTransform.Apply(url, source, parsed.Text.Program, parsed.Bindings, new(source), script.Resolve)
        );
    }

    private Compiled Styled(
        DevKey key,
        string url,
        StyleSheet sheet,
        Compiled loaded,
        bool withBody,
        Func<string, Body> wrap
    )
    {
        Compiled WithAssets(IEnumerable<string> assets) =>
            loaded with
            {
                Links = Served([.. loaded.Links, .. assets.Select(path => new DevLink(DevKey.OfUrl(path), false))]),
            };

        Compiled Render(Func<IEnumerable<SourceText>> candidates)
        {
            var (bag, assets) = (new DiagnosticBag(), new List<string>());
            string AssetUrl(string path)
            {
                assets.Add(path);
                var target = DevUrls.Of(project, DevKey.OfUrl(path));
                return key.Role == DevRole.Sheet ? HotUrls.Relative(url, target) : BaseMark + target;
            }

            bag.AddRange(loaded.Diagnostics);
            var css = project.Styles.Render(
                [sheet],
                new()
                {
                    AssetUrl = AssetUrl,
                    CandidateTexts = candidates,
                    IsDev = true,
                },
                bag
            );
            return WithAssets(assets) with
            {
                Diagnostics = bag.ToList(),
                Body = bag.HasErrors ? Broken(key, url, bag.ToList()).Body : wrap(css),
            };
        }

        if (sheet.UsesTailwind)
            return WithAssets(sheet.Assets) with
            {
                Tailwind = new(sheet, candidates => Guarded(key, url, () => Render(candidates))),
            };
        return withBody ? Render(() => []) : WithAssets(sheet.Assets);
    }

    // What is in public/ needs no place in the graph to be served.
    private DevLink[] Served(IEnumerable<DevLink> links) =>
        [
            .. links
                .Where(link =>
                    link.Target.Role is not (DevRole.Asset or DevRole.Sheet) || !project.IsPublic(link.Target.Id.Path)
                )
                .Distinct(),
        ];
}
