using System.Text.Json;
using System.Text.RegularExpressions;

namespace SigPro.EndToEnd.Tests.Bundling;

public class CommandTests
{
    private static TempProject App() =>
        new(
            ("index.html", """<script type="module" src="/src/main.js"></script>"""),
            ("src/main.js", "import { routes } from 'virtual:sigpro-routes';\nconsole.log(routes);"),
            (
                "src/pages/index.js",
                "import { greet } from '../<b>&.js';\nexport default () => greet('home');".Replace(
                    "<b>",
                    OperatingSystem.IsWindows() ? "" : "<b>",
                    StringComparison.Ordinal
                )
            ),
            (
                $"src/{(OperatingSystem.IsWindows() ? "" : "<b>")}&.js",
                "export function greet(name) {\n  if (!name) console.log('none');\n  throw Error(name);\n}"
            ),
            ("src/pages/users/[id].js", "export default 1;"),
            ("public/.well-known/a.txt", "a")
        );

    private static string[] Snapshot(TempProject project) =>
        [
            .. Directory
                .GetFiles(project.PathOf("dist"), "*", SearchOption.AllDirectories)
                .Select(file =>
                    $"{Path.GetRelativePath(project.Root, file).Replace('\\', '/')} {File.ReadAllText(file)}"
                )
                .Order(StringComparer.Ordinal),
        ];

    [Fact]
    public async Task A_profile_lists_the_stages_in_order_and_changes_no_output()
    {
        using var project = App();
        Assert.DoesNotContain("Allocated", (await Cli.Run(project.Root, "build", "--out", "plain")).Succeeded());

        var output = (await Cli.Run(project.Root, "build", "--profile")).Succeeded();

        var rows = Regex.Matches(output, @"^([a-z ]+?) +([\d,.]+) ms +([\d,.]+) MB", RegexOptions.Multiline);
        Assert.Equal(
            "read settings, read entries, load, link, shake, chunk, render styles, lower, minify, rename, print, hash, render pages, write, total",
            string.Join(", ", rows.Select(row => row.Groups[1].Value))
        );
        Assert.DoesNotContain("0.0", new[] { rows[^1].Groups[2].Value, rows[^1].Groups[3].Value });
        Assert.Equal(project.Read("plain/sigpro.manifest.json"), project.Read("dist/sigpro.manifest.json"));
    }

    [Fact]
    public async Task A_build_runs_under_a_cap_on_memory()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux enforces ulimit -d.");
        using var project = App();
        (
            await ChildProcess.Run("sh", ["-c", "ulimit -d 1500000 && exec \"$0\" build", Cli.Executable], project.Root)
        ).Succeeded();
        Assert.True(File.Exists(project.PathOf("dist/index.html")));
    }

    [Fact]
    public async Task Running_out_of_memory_is_an_error_like_another()
    {
        using var project = App();
        project.Write("src/main.js", $"console.log([{string.Concat(Enumerable.Repeat("1,", 3_000_000))}]);");
        var limit = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "6000000" };
        var failed = await ChildProcess.Run(Cli.Executable, ["build"], project.Root, limit);
        Assert.Equal(
            (1, true, false),
            (failed.ExitCode, failed.Output.Contains("error SIG1005"), failed.Output.Contains("   at "))
        );
    }

    [Fact]
    public async Task Routes_are_listed_as_text_and_as_json()
    {
        using var project = App();
        Assert.Equal(
            "/           src/pages/index.js\n/users/:id  src/pages/users/[id].js\n",
            (await Cli.Run(project.Root, "routes")).Succeeded()
        );
        using var json = JsonDocument.Parse((await Cli.Run(project.Root, "routes", "--json")).Succeeded());
        Assert.Equal("src/pages/users/[id].js", json.RootElement[1].GetProperty("file").GetString());

        project.Write("src/pages/about.js", "export const a = 1;");
        var failed = await Cli.Run(project.Root, "routes");
        Assert.Equal(
            (1, true),
            (
                failed.ExitCode,
                failed.Output.StartsWith("src/pages/about.js(1,1): error SIG1203", StringComparison.Ordinal)
            )
        );
    }

    [Theory]
    [InlineData(2, "")]
    [InlineData(2, "biuld")]
    [InlineData(2, "build --minfy")]
    [InlineData(2, "build --out")]
    [InlineData(2, "dev --port many")]
    [InlineData(1, "build absent")]
    [InlineData(1, "build --entry src/absent.js")]
    [InlineData(1, "build --out .")]
    [InlineData(1, "build --out ..")]
    [InlineData(1, "build --out src")]
    [InlineData(1, "build --out public/built")]
    [InlineData(1, "build --out index.html/inside")]
    [InlineData(1, "build --entry src/main.js --format iife")]
    public async Task A_wrong_command_ends_with_its_exit_code_and_no_stack_trace(int exitCode, string arguments)
    {
        using var project = App();
        var result = await Cli.Run(project.Root, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(exitCode, result.ExitCode);
        Assert.DoesNotContain("   at ", result.Output, StringComparison.Ordinal);
        Assert.Equal(6, Directory.GetFiles(project.Root, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task A_build_replaces_only_its_own_files_and_a_failed_one_changes_nothing()
    {
        using var project = App();
        project.Write("dist/assets/mine.txt", "mine");
        Assert.Matches(
            @"assets/id-\w{8}\.js +0\.\d\d kB +0\.\d\d kB",
            (await Cli.Run(project.Root, "build")).Succeeded()
        );
        var first = Snapshot(project);
        Assert.Contains("dist/.well-known/a.txt a", first);

        project.Write("src/pages/users/[id].js", "export default (;");
        Assert.Equal(1, (await Cli.Run(project.Root, "build")).ExitCode);
        Assert.Equal(first, Snapshot(project));

        File.Delete(project.PathOf("src/pages/users/[id].js"));
        File.Delete(project.PathOf("public/.well-known/a.txt"));
        File.AppendAllText(project.PathOf("dist/.sigpro-files"), "../index.html\n");
        (await Cli.Run(project.Root, "build")).Succeeded();
        Assert.DoesNotContain(Snapshot(project), file =>
            file.StartsWith("dist/assets/id-", StringComparison.Ordinal)
            || file.StartsWith("dist/.well-known", StringComparison.Ordinal)
        );
        Assert.Equal(("mine", true), (project.Read("dist/assets/mine.txt"), File.Exists(project.PathOf("index.html"))));
    }

    [Fact]
    public async Task A_link_out_of_the_public_folder_is_not_published()
    {
        using var project = App();
        File.CreateSymbolicLink(project.PathOf("public/leak.txt"), project.PathOf("src/main.js"));
        Assert.Contains(
            "public/leak.txt: warning SIG5006",
            (await Cli.Run(project.Root, "build")).Succeeded(),
            StringComparison.Ordinal
        );
        Assert.False(File.Exists(project.PathOf("dist/leak.txt")));
    }

    [Fact]
    public async Task A_file_that_no_build_wrote_is_not_overwritten()
    {
        using var project = App();
        project.Write("dist/index.html", "by hand");
        Assert.Contains(
            "dist/index.html: error SIG5003",
            (await Cli.Run(project.Root, "build")).Output,
            StringComparison.Ordinal
        );
        Assert.Equal("by hand", project.Read("dist/index.html"));
    }

    [Fact]
    public async Task A_write_that_fails_leaves_the_old_page_and_its_files()
    {
        using var project = App();
        (await Cli.Run(project.Root, "build")).Succeeded();
        var before = Snapshot(project)
            .Where(file => !file.StartsWith("dist/.sigpro-files", StringComparison.Ordinal))
            .ToHashSet();

        project.Write("src/main.js", "console.log('new');");
        Directory.CreateDirectory(project.PathOf("dist/index.html.sigpro-partial"));
        Assert.Contains("error SIG5004", (await Cli.Run(project.Root, "build")).Output, StringComparison.Ordinal);
        Assert.Subset(Snapshot(project).ToHashSet(), before);
    }

    [Fact]
    public async Task A_build_that_is_killed_leaves_a_whole_site_and_the_next_one_tidies_up()
    {
        using var project = App();
        void WritePages(string version)
        {
            for (var page = 0; page < 400; page++)
                project.Write($"src/pages/p{page}.js", $"export default '{version} {page}';");
        }
        string[] Assets() => Directory.GetFiles(project.PathOf("dist/assets"));

        WritePages("old");
        (await Cli.Run(project.Root, "build")).Succeeded();
        var oldFiles = Assets();

        WritePages("new");
        await using (new ChildProcess(Cli.Executable, ["build"], project.Root))
        {
            Assert.True(SpinWait.SpinUntil(() => Assets().Except(oldFiles).Any(), Wait.Deadline));
        }
        var named = Regex.Matches(
            project.Read("dist/index.html") + project.Read("dist/sigpro.manifest.json"),
            @"assets/[\w-]+\.js"
        );
        Assert.InRange(named.Count, 400, 1000);
        Assert.All(named, name => Assert.EndsWith("\n", project.Read("dist/" + name.Value)));

        WritePages("newest");
        (await Cli.Run(project.Root, "build")).Succeeded();
        Assert.Equal(oldFiles.Length, Assets().Length);
    }

    [Fact]
    public async Task Builds_at_once_leave_the_whole_output_of_one_and_cores_make_no_difference()
    {
        using var project = App();
        Task<ProcessResult> Build(int cores, params string[] more) =>
            ChildProcess.Run(
                Cli.Executable,
                ["build", .. more],
                project.Root,
                new Dictionary<string, string?> { ["DOTNET_PROCESSOR_COUNT"] = $"{cores}" }
            );

        foreach (var result in await Task.WhenAll(Build(8), Build(8, "--no-minify"), Build(8)))
            result.Succeeded();
        var together = Snapshot(project);
        (
            await Build(
                1,
                together.Any(file => file.Contains("function greet", StringComparison.Ordinal)) ? ["--no-minify"] : []
            )
        ).Succeeded();
        Assert.Equal(together, Snapshot(project));
    }

    [Fact]
    public async Task A_source_map_leads_a_stack_trace_to_the_token()
    {
        using var project = App();
        (await Cli.Run(project.Root, "build", "--sourcemap", "--entry", "src/pages/index.js")).Succeeded();
        project.Write("dist/package.json", """{ "type": "module" }""");
        var file = new Uri(Directory.GetFiles(project.PathOf("dist/assets"), "*.js").Single()).AbsoluteUri;
        var result = await ChildProcess.Run(
            "node",
            ["--enable-source-maps", "--input-type=module", "-e", $"(await import('{file}')).default()"]
        );
        Assert.Matches(@"src[/\\][^\n]*&\.js:3:9", result.Output);
    }

    [Fact]
    public async Task The_report_shows_each_module_and_the_import_that_brought_it()
    {
        using var project = App();
        (await Cli.Run(project.Root, "build", "--report", "--no-minify")).Succeeded();
        await using var tab = await Chromium.Open(new Uri(project.PathOf("dist/sigpro-report.html")).AbsoluteUri);
        await tab.Page.Locator("button[title$='&.js']").FocusAsync();
        await tab.Expect("#details")
            .ToContainTextAsync("Imported through: index.html → src/main.js → @sigpro/routes.js → src/pages/index.js");
        await tab.Expect("b").ToHaveCountAsync(0);
        Assert.Single(tab.Requests);
    }
}
