using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Minifying;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Tests.Css;

/// <summary>Style sheets in memory. The first file is the entry, and an asset's URL is its path under /out.</summary>
internal sealed class StyleProject(string root, params (string Path, string Text)[] files)
{
    public StyleProject(params (string Path, string Text)[] files)
        : this("/app", files) { }

    public DiagnosticBag Bag { get; } = new();

    public Workspace Workspace { get; } =
        Toolchain.Open(
            new(root)
            {
                FileSystem = new MemoryFileSystem([.. files.Select(file => ($"{root}/{file.Path}", file.Text))]),
            },
            new()
        );

    public string Faults => string.Join('\n', Bag.ToList().Select(fault => fault.Format(root)));

    public static string Minify(string css)
    {
        var bag = new DiagnosticBag();
        var minified = Workers.Run(() => CssMinifier.Minify(new("/a.css", css), _ => { }, bag));
        Assert.Empty(bag.ToList());
        return minified;
    }

    public StyleSheet? Load(string? path = null) =>
        StyleLoader.Load($"{root}/{path ?? files[0].Path}", Workspace.Context(Bag));

    public string Render(bool minify = true, params string?[] paths)
    {
        var sheets = paths.DefaultIfEmpty().Select(Load).OfType<StyleSheet>().ToList();
        return Workspace.Styles.Render(
            sheets,
            new() { AssetUrl = path => $"/out/{FilePath.ToUrl(Workspace.Project.NameOf(path))}", Minify = minify },
            Workspace.Context(Bag)
        );
    }

    public string RenderCleanly(bool minify = true, params string?[] paths)
    {
        var css = Render(minify, paths);
        Assert.Equal("", Faults);
        return css;
    }

    public string RenderFaults()
    {
        Render();
        return Faults;
    }
}
