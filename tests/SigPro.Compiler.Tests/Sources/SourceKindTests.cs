using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Styles;
using SigPro.Compiler.Tests.Dev;

namespace SigPro.Compiler.Tests.Sources;

/// <summary>Kinds that the compiler has never heard of, each one class and one registration.</summary>
public sealed class SourceKindTests
{
    private static readonly (string, string)[] Files =
    [
        ("index.html", """<link rel="stylesheet" href="/linked.scss"><script type="module" src="/main.js"></script>"""),
        (
            "main.js",
            """
            import words from './words';
            import names from 'virtual:word-lists';
            import classes from './card.module.scss';
            import './plain.css';
            console.log(words, names, classes.card);
            """
        ),
        ("words.list", "alpha\nbeta"),
        ("lists/first.list", ""),
        ("colour.txt", "tomato"),
        ("linked.scss", "h1 { color: $colour }"),
        ("card.module.scss", ".card { color: $colour }"),
        ("plain.css", "@import './part';"),
        ("part.scss", "p { color: $colour }"),
    ];

    [Fact]
    public void A_build_takes_them_wherever_a_module_or_a_sheet_can_be_named_and_records_what_they_read()
    {
        var project = new TestProject(Files);
        var workspace = Open(project.Options, project.Bag);

        var output = workspace.Bundler.Build(new([new(project.PathOf("index.html"))]), workspace.Context(project.Bag));

        Assert.Equal("", project.Report);
        Assert.Contains("""["alpha","beta"]""", output.AllCode());
        Assert.Contains("first.list", output.AllCode());
        Assert.Matches(@"^h1,\.card_\w+,p\{color:tomato\}", Assert.Single(output.OfKind(OutputKind.Style)).Text);
        Assert.Contains(new Input(InputKind.File, "/app/colour.txt"), workspace.Inputs);
        Assert.Contains(workspace.Inputs, input => input is { Kind: InputKind.Directory, Path: "/app/lists" });
    }

    [Fact]
    public void The_dev_server_follows_what_they_read_with_no_code_of_its_own_for_them()
    {
        using var folder = new TempProject(Files);
        var live = new LiveProject(folder, Open);
        string[] sheets = ["/linked.scss", "/card.module.scss?import", "/plain.css?import"];
        Assert.All(sheets, url => Assert.Contains("tomato", live.Text(url)));

        live.Save("colour.txt", "teal");
        Assert.Equal(sheets.Order(), live.Updates.Order());
        Assert.All(sheets, url => Assert.Contains("teal", live.Text(url)));

        live.Save("lists/second.list", "");
        Assert.Contains("second.list", live.Text("/@sigpro/word-lists.js"));
    }

    [Theory]
    [InlineData("job.ts", "job.ts")]
    [InlineData("job.mts", "job.mts")]
    [InlineData("job.cts", "job.cts")]
    [InlineData("job.tsx", "job.tsx")]
    [InlineData("job.ts", "job.js")]
    [InlineData("job.cts", "job.cjs")]
    public void The_URL_of_a_script_that_needs_compiling_is_that_of_JavaScript(string file, string written)
    {
        var output = new TestProject(
            ("main.js", $"const url = new URL('./{written}', import.meta.url); new Worker(url, {{ type: 'module' }});"),
            (file, "const answer: number = 42; postMessage(answer);")
        ).Build();

        var worker = Assert.Single(output.Files, file => file.Text.Contains("postMessage"));
        Assert.Equal(OutputKind.Script, worker.Kind);
        Assert.DoesNotContain(": number", worker.Text);
    }

    private static Workspace Open(ProjectOptions options, DiagnosticBag bag) =>
        Toolchain.Open(options, bag, styles =>
            [new WordLists(), new Variables(new(styles)), .. Toolchain.SourceKindsOf(styles)]
        );

    private sealed class WordLists : ISourceKind
    {
        public IReadOnlyList<FileType> FileTypes => [new(".list") { ImportOrder = 100 }];

        public IReadOnlyList<VirtualModule> VirtualModules => [new("virtual:word-lists", "/@sigpro/word-lists.js")];

        public Module? Load(ModuleId id, LoadContext context)
        {
            var words =
                id.Path == VirtualModules[0].Path
                    ? context.Files.List($"{context.Project.Root}/lists").Select(entry => entry.Name)
                    : context.Files.ReadText(id.Path, context.Bag).Text.Split('\n');
            return context.Generate(id, GeneratedCode.DefaultExport($"[{string.Join(',', words.Select(Json.Quote))}]"));
        }
    }

    private sealed class Variables(StyleKind css) : IStyleKind
    {
        public IReadOnlyList<FileType> FileTypes => [new(".scss", FileTraits.Style)];

        public Module? Load(ModuleId id, LoadContext context) => css.Load(id, context);

        public SourceText? ReadCss(string path, LoadContext context)
        {
            var colour = context.Files.ReadText($"{context.Project.Root}/colour.txt", context.Bag).Text;
            return new(path, context.Files.ReadText(path, context.Bag).Text.Replace("$colour", colour));
        }
    }
}
