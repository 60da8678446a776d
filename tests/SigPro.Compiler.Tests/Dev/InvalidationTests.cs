using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Tests.Dev;

/// <summary>What a load looked at decides what is compiled again: all of that, and nothing else.</summary>
public sealed class InvalidationTests
{
    private static readonly (string, string) Page = (
        "index.html",
        """<script type="module" src="/main.js"></script>"""
    );

    [Theory]
    [InlineData("./a", "a/index.js", "a.ts")]
    [InlineData("./a", "a.ts", "a.js")]
    [InlineData("./a.js", "a.tsx", "a.ts")]
    [InlineData("./a.b", "a.b.json", "a.b.js")]
    [InlineData("./café", "café.ts", "cafe\u0301.js")]
    [InlineData("/a.js", "public/a.js", "a.js")]
    public void A_new_file_that_an_import_prefers_takes_over_and_gives_way_again(
        string specifier,
        string first,
        string second
    )
    {
        using var folder = new TempProject(Page, ("main.js", $"import '{specifier}';"), (first, "1"));
        var live = new LiveProject(folder);
        var before = live.Text("/main.js");

        live.Save(second, "2");
        Assert.NotEqual(before, live.Text("/main.js"));
        Assert.Equal(new LiveProject(folder).Text("/main.js"), live.Text("/main.js"));

        live.Save(second, null);
        Assert.Equal(before, live.Text("/main.js"));
    }

    [Fact]
    public void A_new_file_in_an_earlier_folder_of_tsconfig_paths_takes_over()
    {
        using var folder = new TempProject(
            Page,
            ("main.js", "import '@/a';"),
            ("base/a.js", "1"),
            ("tsconfig.json", """{ "compilerOptions": { "paths": { "@/*": ["./theme/*", "./base/*"] } } }""")
        );
        var live = new LiveProject(folder);

        live.Save("theme/a.js", "2");

        Assert.Contains("theme/a.js", live.Text("/main.js"));
    }

    [Fact]
    public void A_config_that_tsconfig_extends_counts_whatever_its_name_is()
    {
        const string Shared = """{ "compilerOptions": { "paths": { "lib": ["./one.js"] } } }""";
        using var folder = new TempProject(
            Page,
            ("main.js", "import 'lib';"),
            ("one.js", ""),
            ("two.js", ""),
            ("tsconfig.json", """{ "extends": "./shared.json" }"""),
            ("shared.json", Shared)
        );
        var live = new LiveProject(folder);

        live.Save("shared.json", Shared.Replace("one", "two"));

        Assert.Contains("two.js", live.Text("/main.js"));
    }

    [Fact]
    public void A_new_file_beside_a_sheet_wins_over_the_one_that_its_import_found()
    {
        using var folder = new TempProject(
            Page,
            ("main.js", "import './a.css';"),
            ("a.css", "@import './theme';"),
            ("theme/index.css", "a { top: 1px }")
        );
        var live = new LiveProject(folder);

        live.Save("theme.css", "a { top: 2px }");

        Assert.Contains("2px", live.Text("/a.css?import"));
    }

    [Fact]
    public void A_link_that_is_pointed_elsewhere_is_followed_anew_and_so_is_a_file_that_appears_behind_it()
    {
        using var folder = new TempProject(
            Page,
            ("main.js", "import './current/a';"),
            ("one/a.ts", ""),
            ("two/a.ts", "")
        );
        folder.Link("current", "step");
        folder.Link("step", "one");
        var live = new LiveProject(folder);
        Assert.Contains("one/a.ts", live.Text("/main.js"));

        folder.Link("step", "two");
        live.Report("step");
        Assert.Contains("two/a.ts", live.Text("/main.js"));

        live.Save("two/a.js", "");
        Assert.Contains("two/a.js", live.Text("/main.js"));
    }

    [Fact]
    public void A_glob_follows_files_in_new_folders_and_a_folder_that_goes()
    {
        using var folder = new TempProject(Page, ("main.js", "console.log(import.meta.glob('./icons/**/*.js'));"));
        var live = new LiveProject(folder);

        live.Save("icons/deep/er/star.js", "");
        Assert.Contains("star.js", live.Text("/main.js"));

        Directory.Delete(folder.PathOf("icons/deep"), recursive: true);
        live.Report("icons/deep");
        Assert.DoesNotContain("star.js", live.Text("/main.js"));
    }

    [Fact]
    public void A_change_that_no_load_looked_at_compiles_nothing_and_a_save_compiles_only_its_file()
    {
        using var folder = new TempProject(
            Page,
            ("main.js", "import './a.js'; import './b';"),
            ("a.js", "1"),
            ("b.js", "2")
        );
        var live = new LiveProject(folder);
        string[] urls = ["/index.html", "/main.js", "/a.js", "/b.js"];
        var before = Array.ConvertAll(urls, url => live.Project.Find(url).Compiled);
        IEnumerable<string> CompiledAgain() =>
            urls.Where((url, index) => !ReferenceEquals(before[index], live.Project.Find(url).Compiled));

        foreach (
            var name in new[]
            {
                "a.ts",
                "b.ts",
                "a/index.js",
                "notes.txt",
                "tsconfig.unused.json",
                "elsewhere/package.json",
            }
        )
            live.Save(name, "{}");
        Assert.Empty(CompiledAgain());

        live.Save("a.js", "11");
        Assert.Equal(["/a.js"], CompiledAgain());
    }

    [Fact]
    public void Folders_outside_the_root_are_watched_for_what_was_read_or_missed_there_but_not_those_above_it()
    {
        using var outside = new TempProject(("lib/a.js", ""), ("later/keep.txt", ""));
        var other = new FileTree(PhysicalFileSystem.Instance).RealPath(FilePath.FromSystem(outside.Root));
        var name = FilePath.Name(other);
        using var folder = new TempProject(
            Page,
            ("main.js", $"import '../{name}/lib/a.js'; import '../{name}/later/b.js'; import 'missing';")
        );
        var live = new LiveProject(folder);

        Assert.Superset(new HashSet<string> { $"{other}/lib", $"{other}/later" }, live.Watched);
        Assert.DoesNotContain(FilePath.Directory(other), live.Watched);
    }
}
