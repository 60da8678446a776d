using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Minifying;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Styles.Tailwind;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>Renders style sheets into output files, for dev and build alike, on any thread.</summary>
/// <param name="bundle">Bundles Tailwind and its plugins, which is the work of a higher layer.</param>
internal sealed class StyleCompiler(ScriptBundler bundle)
{
    private readonly Lazy<TailwindCompiler> tailwind = new(() => new(bundle));

    /// <summary>How often Tailwind's code has been called.</summary>
    public int TailwindRuns => tailwind.IsValueCreated ? Tailwind.Runs : 0;

    private TailwindCompiler Tailwind => tailwind.Value;

    /// <summary>One output file from the sheets, in their order.</summary>
    public string Render(IReadOnlyList<StyleSheet> sheets, RenderOptions options, LoadContext context) =>
        Workers.Run(() =>
        {
            var leading = sheets.SelectMany(sheet =>
                sheet.Leading.Select(rule => rule with { Text = FillIn(rule.Text, sheet) })
            );
            var bodies = sheets.Select(sheet => FillIn(Compile(sheet, options, context), sheet));
            var css =
                string.Concat(leading.Distinct().OrderBy(rule => rule.Kind).Select(rule => rule.Text))
                + string.Join('\n', bodies);
            if (options.Minify && sheets.Count > 0)
                css = CssMinifier.Minify(new(sheets[0].Path, css), options.Licence, context.Bag);
            // Without this, a sheet is read in the encoding of the page that links it.
            return Ascii.IsValid(css) ? css : "@charset \"UTF-8\";" + css;

            string FillIn(string text, StyleSheet sheet) =>
                AssetReference.FillIn(text, sheet.References, options.AssetUrl);
        });

    /// <summary>
    /// Starts Tailwind in the background, unless the disk cache is likely to answer. Returns at once.
    /// </summary>
    public void WarmUp(StyleSheet sheet, LoadContext context)
    {
        if (sheet.UsesTailwind)
            Tailwind.WarmUp(sheet, context);
    }

    private string Compile(StyleSheet sheet, RenderOptions options, LoadContext context)
    {
        if (!sheet.UsesTailwind)
            return sheet.Text;
        var css = new SourceText(sheet.Path, Tailwind.Generate(sheet, options, context) ?? "");
        // A class such as bg-[url(./a.png)] brings a URL that the sheet did not have.
        if (!css.Text.Contains(@"url\(", StringComparison.Ordinal) || CssParser.Parse(css, context.Bag) is not { } tree)
            return css.Text;
        var edits = new Splices(css);
        var resolver = new StyleResolver(context);
        foreach (var declaration in CssTree.Flatten(tree.Nodes).OfType<CssDeclaration>())
        {
            StyleResolver.FindUrls(declaration.Value, (value, url) =>
            {
                if (
                    StyleResolver.IsExternal(url)
                    || AssetReference.IsMarker(url)
                    || resolver.FindAsset(url, sheet.Path) is not { } asset
                )
                    return;
                edits.Replace(value.Start, value.End, $"url({CssEscapes.Quote(asset.Url(options.AssetUrl))})");
            });
        }
        return edits.Apply().Text;
    }
}
