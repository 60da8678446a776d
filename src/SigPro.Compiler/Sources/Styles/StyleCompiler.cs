using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Minifying;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Styles.Tailwind;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>Loads style sheets and renders them into output files, for dev and build alike, on any thread.</summary>
internal sealed class StyleCompiler(Project project)
{
    private readonly StyleResolver resolver = new(project);
    private readonly Lazy<TailwindCompiler> tailwind = new(() => new(project));

    /// <summary>How often Tailwind's code has been called.</summary>
    public int TailwindRuns => tailwind.IsValueCreated ? Tailwind.Runs : 0;

    private TailwindCompiler Tailwind => tailwind.Value;

    /// <summary>The sheet, or null when its own file cannot be read or parsed. Faults in what it imports are in the bag.</summary>
    public StyleSheet? Load(string path, DiagnosticBag bag) => Load(reader => reader.Read(path), bag);

    /// <summary>The same for a text that is no file of its own, such as a style element.</summary>
    public StyleSheet? Load(SourceText source, DiagnosticBag bag) => Load(reader => reader.Read(source), bag);

    /// <summary>One output file from the sheets, in their order.</summary>
    public string Render(IReadOnlyList<StyleSheet> sheets, RenderOptions options, DiagnosticBag bag) =>
        Workers.Run(() =>
        {
            var leading = sheets.SelectMany(sheet =>
                sheet.Leading.Select(rule => rule with { Text = FillIn(rule.Text, sheet) })
            );
            var bodies = sheets.Select(sheet => FillIn(Compile(sheet, options, bag), sheet));
            var css =
                string.Concat(leading.Distinct().OrderBy(rule => rule.Kind).Select(rule => rule.Text))
                + string.Join('\n', bodies);
            if (options.Minify && sheets.Count > 0)
                css = CssMinifier.Minify(new(sheets[0].Path, css), options.Licence, bag);
            // Without this, a sheet is read in the encoding of the page that links it.
            return Ascii.IsValid(css) ? css : "@charset \"UTF-8\";" + css;

            string FillIn(string text, StyleSheet sheet) =>
                AssetReference.FillIn(text, sheet.References, options.AssetUrl);
        });

    /// <summary>Whether a file outside the module graph, which need not exist, bears on what Tailwind last made of the sheet.</summary>
    public bool IsTailwindSource(StyleSheet sheet, string path) => sheet.UsesTailwind && Tailwind.IsSource(sheet, path);

    /// <summary>The folders that hold those files, each with all below it.</summary>
    public IReadOnlyList<string> TailwindFolders(StyleSheet sheet) => sheet.UsesTailwind ? Tailwind.Folders(sheet) : [];

    /// <summary>Starts Tailwind in the background, unless the disk cache is likely to answer. Returns at once.</summary>
    public void WarmUp(StyleSheet sheet)
    {
        if (sheet.UsesTailwind)
            Tailwind.WarmUp(sheet);
    }

    private static OrderedDictionary<string, string> ClassNames(IEnumerable<StyleFile> parts)
    {
        var names = new OrderedDictionary<string, string>();
        foreach (var (name, classes) in parts.SelectMany(part => part.Module?.Exports() ?? []))
            names.TryAdd(name, classes);
        return names;
    }

    private string Compile(StyleSheet sheet, RenderOptions options, DiagnosticBag bag)
    {
        if (!sheet.UsesTailwind)
            return sheet.Text;
        var css = new SourceText(sheet.Path, Tailwind.Generate(sheet, options, bag) ?? "");
        // A class such as bg-[url(./a.png)] brings a URL that the sheet did not have.
        if (!css.Text.Contains(@"url\(", StringComparison.Ordinal) || CssParser.Parse(css, bag) is not { } tree)
            return css.Text;
        var edits = new Splices(css);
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

    private StyleSheet? Load(Func<StyleReader, StyleFile?> read, DiagnosticBag bag) =>
        Workers.Run(() =>
        {
            var reader = new StyleReader(project, resolver, bag);
            if (read(reader) is not { } entry)
                return null;
            var graph = new ImportGraph(reader, bag);
            var writer = new SheetWriter(project.Root);
            var text = writer.Write(graph.Build(entry));
            if (text is null)
                bag.Error(
                    CssErrors.TooLarge,
                    new(entry.Source.Path),
                    $"With its imports the style sheet has more than {Limits.SourceBytes >> 19} MB."
                );
            var parts = graph.Files.ToList();
            return new StyleSheet
            {
                Source = entry.Source,
                Files = reader.Paths,
                Parts = parts.Exists(TailwindSyntax.IsUsedIn) ? parts : [],
                Text = text ?? "",
                Leading = writer.Leading,
                References = writer.References,
                ClassNames = entry.Module is null ? null : ClassNames(parts),
                Composes = [.. parts.SelectMany(part => part.Module?.Composed ?? []).Distinct()],
            };
        });
}
