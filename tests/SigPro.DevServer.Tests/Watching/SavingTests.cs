using System.Globalization;

namespace SigPro.DevServer.Tests.Watching;

public sealed class SavingTests
{
    private const int ManyFiles = 300;

    [Theory]
    [InlineData]
    [InlineData("--poll")]
    public async Task Every_way_of_saving_shows_the_last_content_and_keeps_the_state(params string[] options)
    {
        using var project = new TempProject(
            ("index.html", ServedProject.Page),
            ("src/Counter.js", Counter("start")),
            (
                "src/main.js",
                "import { $ } from 'sigpro';\nimport Counter from './Counter.js';\n$.mount(() => div(Counter()), '#out');"
            )
        );
        await using var server = await Cli.Serve(project.Root, ["dev", .. options]);
        await using var tab = await Chromium.Open(server.Url());
        await tab.Page.ClickAsync("button");
        var file = project.PathOf("src/Counter.js");
        Task Shows(string label) => tab.Expect("#out button").ToHaveTextAsync($"{label} 1");

        File.WriteAllText(file, Counter("in place"));
        await Shows("in place");

        await using (var slow = new StreamWriter(file))
        {
            // The pause is the editor's: the file is empty meanwhile.
            await Task.Delay(120);
            await slow.WriteAsync(Counter("truncated"));
        }
        await Shows("truncated");

        await using (
            var locking = new StreamWriter(new FileStream(file, FileMode.Open, FileAccess.Write, FileShare.None))
            {
                AutoFlush = true,
            }
        )
        {
            await locking.WriteAsync(Counter("under a lock"));
            await Task.Delay(60);
        }
        await Shows("under a lock");

        File.WriteAllText(file + "~RF1a.TMP", Counter("replaced"));
        File.Move(file + "~RF1a.TMP", file, overwrite: true);
        await Shows("replaced");

        File.WriteAllText(file + "___jb_tmp___", Counter("swapped"));
        File.Move(file, file + "___jb_old___");
        File.Move(file + "___jb_tmp___", file);
        File.Delete(file + "___jb_old___");
        await Shows("swapped");

        File.Move(file, file + "~");
        File.WriteAllText(file, Counter("backed up"));
        File.Delete(file + "~");
        await Shows("backed up");

        for (var index = 0; index <= 50; index++)
            File.WriteAllText(file, Counter($"burst {index}"));
        await Shows("burst 50");

        foreach (var branch in new[] { "one", "two" })
        {
            var imports = Enumerable
                .Range(0, ManyFiles)
                .Select(index => $"import part{index} from './parts/{index % 10}/{index}.js';\n");
            File.WriteAllText(file, string.Concat(imports) + Counter($"' + part0 + part{ManyFiles - 1} + '"));
            for (var index = 0; index < ManyFiles; index++)
                project.Write($"src/parts/{index % 10}/{index}.js", $"export default '{branch}';");
            await Shows(branch + branch);
        }

        var main = project.Read("src/main.js");
        Directory.Delete(project.PathOf("src/parts"), recursive: true);
        File.WriteAllText(file, Counter("tidy"));
        await Shows("tidy");

        tab.Requests.Clear();
        project.Write("src/main.js", main);
        project.Write("index.html", ServedProject.Page);
        File.WriteAllText(file, Counter("last"));
        await Shows("last");
        Assert.Contains("/src/Counter.js", Assert.Single(tab.Requests));
    }

    [Fact]
    public async Task A_save_whose_event_the_kernel_drops_is_shown_all_the_same()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It fills the queue of inotify, which only Linux has.");
        using var project = new TempProject(
            ("index.html", ServedProject.Page),
            ("src/Counter.js", Counter("start")),
            (
                "src/main.js",
                "import { $ } from 'sigpro';\nimport Counter from './Counter.js';\n$.mount(() => div(Counter()), '#out');"
            )
        );
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Page.ClickAsync("#out button");

        await Overflow(server, project, () => project.Write("src/Counter.js", Counter("overflowed")));
        await tab.Expect("#out button").ToHaveTextAsync("overflowed 1");

        project.Write("src/Counter.js", Counter("afterwards"));
        await tab.Expect("#out button").ToHaveTextAsync("afterwards 1");
    }

    // While the server is stopped the kernel's queue fills up, and the event of the save is thrown away.
    private static async Task Overflow(RunningServer server, TempProject project, Action save)
    {
        var capacity = int.Parse(
            File.ReadAllText("/proc/sys/fs/inotify/max_queued_events"),
            CultureInfo.InvariantCulture
        );
        (await ChildProcess.Run("sh", ["-c", $"kill -STOP {server.Process.Id}"])).Succeeded();
        using (var first = File.OpenHandle(project.PathOf("src/a.log"), FileMode.Create, FileAccess.Write))
        using (var second = File.OpenHandle(project.PathOf("src/b.log"), FileMode.Create, FileAccess.Write))
        {
            for (var index = 0; index <= capacity; index++)
                RandomAccess.Write(index % 2 == 0 ? first : second, "x"u8, 0);
        }
        save();
        (await ChildProcess.Run("sh", ["-c", $"kill -CONT {server.Process.Id}"])).Succeeded();
    }

    private static string Counter(string label) =>
        $$"""
            export default () => {
              const $count = $(0);
              return button({ onclick: () => $count(n => n + 1) }, ['{{label}} ', $count]);
            };
            """;
}
