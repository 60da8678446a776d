using System.Text;
using SigPro.Compiler.Bundling;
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
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Development;

/// <summary>Compiles one served thing from the disk, on any of the <see cref="Workers"/>. It keeps nothing.</summary>
internal sealed class DevCompiler(Workspace workspace)
{
    // The hot-reload client puts its base in the place of this.
    private const string BaseMark = "/@sigpro/base";

    private readonly Project project = workspace.Project;
    private readonly SourceKinds kinds = workspace.Kinds;

    public Project Project => project;

    public FileTree Files => workspace.Files;

    /// <summary>
    /// Without <paramref name="withBody"/> it only finds what the file leads to, which is all that an unvisited page
    /// needs.
    /// </summary>
    public Compiled Compile(DevKey key, string url, bool withBody) =>
        withBody ? CompileAny(key, url, true) : CompileAny(key, url, false) with { Body = null };

    /// <summary>
    /// The served text of a module with the way back to the user's, or null when it does not compile.
    /// </summary>
    public HotScript? Script(DevKey key, string url) =>
        Workers.Run(() =>
        {
            var context = NewContext();
            return kinds.Load(key.Id, context) is { Kind: ModuleKind.Script } module && !context.Bag.HasErrors
                ? new DevScript(project, kinds, key, url, module).Transform()
                : null;
        });

    private Compiled CompileAny(DevKey key, string url, bool withBody)
    {
        var path = key.Id.Path;
        if (!key.IsCompiled)
            return new();
        if (!path.StartsWith(DevUrls.Own, StringComparison.Ordinal) && Files.Kind(path) != FileKind.File)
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
        return Guarded(key, url, context => key.Role switch
            {
                DevRole.Page => CompilePage(key, url, context),
                DevRole.Sheet => CompileSheet(key, url, withBody, context),
                DevRole.Worker => CompileWorker(key, url, withBody, context),
                _ => CompileModule(key, url, withBody, context),
            });
    }

    private static Body BodyOf(HotScript script, string tail = "") =>
        new(Encoding.UTF8.GetBytes(script.Text.Text + tail), script.Hash);

    private LoadContext NewContext() => workspace.Context(new()).WithNewRecord(new());

    // Adds what the work looked at to its result. One file that trips the compiler must not end the server.
    private Compiled Guarded(DevKey key, string url, Func<LoadContext, Compiled> compile)
    {
        try
        {
            var context = NewContext();
            var compiled = compile(context);
            return compiled with { Inputs = context.Inputs.Changeable() };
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
            Diagnostics = diagnostics,
            Body = key.Role is DevRole.Module or DevRole.Worker
                ? BodyOf(HotTransform.Broken(url, diagnostics, project.Root))
                : Body.Of(""),
        };

    private Compiled CompilePage(DevKey key, string url, LoadContext context)
    {
        var bag = context.Bag;
        if (HtmlPage.Load(key.Id.Path, context) is not { } page)
            return Broken(key, url, bag.ToList());
        var assets = page.Assets.Select(path => new DevLink(DevKey.OfUrl(path, kinds), false));
        IEnumerable<DevLink> links =
        [
            .. page.Imports.Select(import => new DevLink(DevPage.KeyOf(import, kinds), true)),
            .. assets,
        ];
        return new()
        {
            Links = Served(links),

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

    private Compiled CompileSheet(DevKey key, string url, bool withBody, LoadContext context)
    {
        var bag = context.Bag;
        if (StyleLoader.Load(key.Id.Path, context) is not { } sheet)
            return Broken(key, url, bag.ToList());
        workspace.Styles.WarmUp(sheet, context);
        if (bag.HasErrors)
            return Broken(key, url, bag.ToList());
        return Styled(key, url, sheet, new() { Diagnostics = bag.ToList() }, withBody, Body.Of, context);
    }

    // A worklet or a classic worker cannot run the hot-reload loader, and no worker is updated in place. So it gets
    // what a build gives it: one script. One that needs several files is a module worker, and is served as modules.
    private Compiled CompileWorker(DevKey key, string url, bool withBody, LoadContext context)
    {
        var compiled = CompileModule(key, url, withBody, context);
        if (
            !withBody
            || compiled.HasErrors
            || kinds.Load(key.Id, context) is { Kind: ModuleKind.Script, Syntax.IsModule: false }
        )
            return compiled;
        return workspace.Bundler.BuildWorker(key.Id.Path, context) is { } code
            ? compiled with
            {
                Body = Body.Of(code),
            }
            : compiled;
    }

    private Compiled CompileModule(DevKey key, string url, bool withBody, LoadContext context)
    {
        var bag = context.Bag;
        if (kinds.Load(key.Id, context) is not { } module)
            return Broken(key, url, bag.ToList());
        if (module.Kind == ModuleKind.CommonJsImport)
            return CommonJsFacade(key, url);

        var script = new DevScript(project, kinds, key, url, module);
        var compiled = new Compiled
        {
            Links = Served(script.Links()),

            Diagnostics = bag.ToList(),
            MayNameClasses = module.Kind == ModuleKind.Script,
        };
        if (bag.HasErrors)
            return compiled with { Body = Broken(key, url, compiled.Diagnostics).Body };
        if (module.Style is { } sheet)
            return Styled(
                key,
                url,
                sheet,
                compiled,
                withBody,
                css => StyleModule(url, css, module.Source, script),
                context
            );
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
        Func<string, Body> wrap,
        LoadContext loading
    )
    {
        Compiled WithAssets(IEnumerable<string> assets) =>
            loaded with
            {
                Links = Served([
                    .. loaded.Links,
                    .. assets.Select(path => new DevLink(DevKey.OfUrl(path, kinds), false)),
                ]),
            };

        Compiled Render(Func<IEnumerable<SourceText>> candidates, LoadContext context)
        {
            var bag = context.Bag;
            var assets = new List<string>();
            string AssetUrl(string path)
            {
                assets.Add(path);
                var target = DevUrls.Of(project, DevKey.OfUrl(path, kinds));
                return key.Role == DevRole.Sheet ? HotUrls.Relative(url, target) : BaseMark + target;
            }

            bag.AddRange(loaded.Diagnostics);
            var css = workspace.Styles.Render(
                [sheet],
                new()
                {
                    AssetUrl = AssetUrl,
                    CandidateTexts = candidates,
                    IsDev = true,
                },
                context
            );
            return WithAssets(assets) with
            {
                Diagnostics = bag.ToList(),
                Body = bag.HasErrors ? Broken(key, url, bag.ToList()).Body : wrap(css),
            };
        }

        if (!sheet.UsesTailwind)
            return withBody ? Render(() => [], loading) : WithAssets(sheet.Assets);

        // Tailwind runs later, and the result then depends on both what it and what the load looked at.
        var loadInputs = loading.Inputs.Changeable();
        Compiled RenderLater(Func<IEnumerable<SourceText>> candidates)
        {
            var rendered = Guarded(key, url, context => Render(candidates, context));
            return rendered with { Inputs = [.. loadInputs.Union(rendered.Inputs)] };
        }

        return WithAssets(sheet.Assets) with
        {
            Tailwind = new(RenderLater),
        };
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
