using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Tests.Tailwind;

/// <summary>A project on disk, with no node_modules, whose style sheet is src/app.css.</summary>
internal sealed class TailwindProject : IDisposable
{
    public const string Import = "@import \"tailwindcss\";\n";

    public TailwindProject(string css, params (string Path, string Text)[] files)
    {
        Disk = new([("src/app.css", css), .. files]);
        Restart();
    }

    public TempProject Disk { get; }

    public Workspace Workspace { get; private set; }

    public StyleSheet Sheet { get; private set; }

    public string Faults { get; private set; }

    public int Runs => Workspace.Styles.TailwindRuns;

    /// <summary>Forgets all that is not on disk, as a new process would.</summary>
    public void Restart() => Workspace = Toolchain.Open(new(FilePath.FromSystem(Disk.Root)), new());

    public string Render(string script = "", bool isDev = false)
    {
        var bag = new DiagnosticBag();
        Workspace.Files.RefreshAll();
        Sheet = StyleLoader.Load(Workspace.PathOf("src/app.css"), Workspace.Context(bag));
        SourceText[] texts =
        [
            new(Workspace.PathOf("src/main.js"), script),
            new(Workspace.PathOf("node_modules/library/index.js"), "'z-999'"),
        ];
        var css = Workspace.Styles.Render(
            [Sheet],
            new()
            {
                AssetUrl = path => $"/out/{FilePath.Name(path)}",
                Minify = true,
                IsDev = isDev,
                CandidateTexts = () => texts,
            },
            Workspace.Context(bag)
        );
        Faults = string.Join('\n', bag.ToList().Select(fault => fault.Format(Workspace.Project.Root)));
        return css;
    }

    public string RenderCleanly(string script = "", bool isDev = false)
    {
        var css = Render(script, isDev);
        Assert.Equal("", Faults);
        return css;
    }

    public void Dispose() => Disk.Dispose();
}
