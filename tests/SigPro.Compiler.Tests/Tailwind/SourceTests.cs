using System.Text;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Sources.Styles.Tailwind;
using static SigPro.Compiler.Tests.Tailwind.TailwindProject;

namespace SigPro.Compiler.Tests.Tailwind;

public class SourceTests
{
    [Theory]
    [InlineData("-mt-1.5")]
    [InlineData("md:hover:w-1/2!")]
    [InlineData("!flex")]
    [InlineData("2xl:from-10%")]
    [InlineData("bg-red-500/[0.35]")]
    [InlineData("grid-cols-[repeat(2,minmax(0,1fr))_4rem]")]
    [InlineData("before:content-['a]b']")]
    [InlineData("[&>li:nth-child(2n+1)]:[mask-type:alpha]")]
    [InlineData("group-data-[state=open]/item:bg-(--brand)/(--alpha)")]
    [InlineData("@min-[30rem]/main:**:*:p-2")]
    [InlineData("not-@md:@container")]
    public void A_class_is_found_wherever_classes_are_written(string name)
    {
        string[] places =
        [
            "<p class=\"a §\">",
            "<p class=§>",
            "x = [\"§\", b]",
            "`${a} § ${b}`",
            "`§${a}`",
            "{ \"§\": on }",
            "\"\\\"§\\\"\"",
            "a\r\n\t§",
        ];
        var filter = new CandidateFilter(["-mt", "w", "flex", "from", "bg", "grid-cols", "content", "p", "@container"]);
        Assert.All(places, place => Assert.Contains(name, filter.Find(new("/a.js", place.Replace("§", name)))));
    }

    [Theory]
    [InlineData("/a.js", "div({ class: {hidden: a,flex: b} })", "flex hidden")]
    [InlineData("/a.js", "table(row.flex, hidden) /* flexible */ <table>", "")]
    [InlineData("/a.cshtml", "<p class=\"@@md:flex @(on ? \"hidden\" : null) table@(x)\">", "@md:flex hidden table")]
    [InlineData(
        EmbeddedRuntime.Root + "/ui/a.js",
        "f({ role: 'table', class: [`flex`, { [`hidden`]: a }] }) // a table",
        "flex hidden"
    )]
    public void Code_around_the_classes_is_told_from_them(string path, string text, string expected)
    {
        var found = new CandidateFilter(["flex", "hidden", "table"]).Find(new(path, text));
        Assert.Equal(expected, string.Join(' ', found.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void Razor_files_and_sources_are_searched_and_can_be_watched()
    {
        using var project = new TailwindProject(
            Import
                + "@source '../node_modules/widgets'; @source '../mail/*.{txt,md}'; @source not '../Legacy';"
                + " @source inline('z-{7,8}'); @source not inline('z-9');",
            ("Pages/Index.cshtml", "<p class=\"z-1 z-9\">"),
            ("Components/Deep/Card.razor", "<p class=\"z-2\">"),
            ("node_modules/widgets/dist/a.js", "'z-3'"),
            ("mail/a.md", "z-4"),
            ("mail/a.html", "z-90"),
            ("Legacy/Old.cshtml", "z-91"),
            ("obj/Copy.cshtml", "z-92"),
            ("Program.cs", "z-93")
        );
        project.Disk.Write(
            "Pages/Wide.cshtml",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("z-5")]
        );
        project.Disk.Write("Pages/Latin.cshtml", Encoding.Latin1.GetBytes("café z-6"));

        var css = project.RenderCleanly();
        Assert.All(Enumerable.Range(1, 8), level => Assert.Contains($".z-{level}{{", css));
        Assert.DoesNotContain(".z-9", css);

        bool WasRead(string path) => project.Workspace.Files.Inputs.HasRead(project.Workspace.PathOf(path));
        Assert.All(["Pages/Index.cshtml", "mail/a.md"], path => Assert.True(WasRead(path), path));
        Assert.All(["Legacy/Old.cshtml", "obj/Copy.cshtml", "Program.cs", "mail/a.html"], path =>
            Assert.False(WasRead(path), path)
        );
    }

    [Theory]
    [InlineData("none", false)]
    [InlineData("'../Pages'", true)]
    public void The_source_option_replaces_the_apps_own_files(string argument, bool findsPages)
    {
        using var project = new TailwindProject(
            $"@import 'tailwindcss' source({argument});",
            ("Pages/Index.cshtml", "z-1")
        );
        var css = project.RenderCleanly("'z-2'");
        Assert.Equal(findsPages, css.Contains(".z-1{"));
        Assert.DoesNotContain(".z-2", css);
    }

    [Theory]
    [InlineData("./mail/?.txt", "a.txt")]
    [InlineData("./mail/[b-z]*.txt", "bb.txt")]
    [InlineData("./ma?l/{a,bb}.txt", "a.txt bb.txt")]
    [InlineData("./mail/[id]", "page.txt")]
    [InlineData("#mail/[!a]*.txt", "bb.txt")]
    public void A_source_is_a_glob_like_any_other(string pattern, string found)
    {
        var project = new TestProject(
            ("main.js", "import './app.css';"),
            ("app.css", $"@import 'tailwindcss/utilities' source(none); @source '{pattern}';"),
            ("package.json", """{ "imports": { "#mail/*": "./mail/*" } }"""),
            ("mail/a.txt", "flex"),
            ("mail/bb.txt", "grid"),
            ("mail/[id]/page.txt", "hidden")
        );
        (string File, string Rule)[] classes = [("a.txt", ".flex"), ("bb.txt", ".grid"), ("page.txt", ".hidden")];

        var css = Assert.Single(project.Build().OfKind(OutputKind.Style)).Text;

        Assert.Equal(
            found,
            string.Join(
                ' ',
                classes.Where(one => css.Contains(one.Rule, StringComparison.Ordinal)).Select(one => one.File)
            )
        );
        Assert.Equal("", project.Report);
    }
}
