using System.Collections.Concurrent;
using SigPro.Compiler.Core.Files;
using SigPro.DevServer.Watching;

namespace SigPro.DevServer.Tests.Watching;

public sealed class ProjectWatcherTests : IDisposable
{
    private readonly TempProject project = new(
        ("index.html", ""),
        ("src/a.js", "1"),
        ("src/deep/b.js", "1"),
        ("client/c.js", "1"),
        ("client/node_modules/x/index.js", "1"),
        ("node_modules/x/index.js", "1"),
        ("bin/x.js", "1"),
        ("obj/x.js", "1"),
        (".git/HEAD", "1")
    );

    private readonly ConcurrentQueue<string> reported = [];
    private readonly ConcurrentQueue<string> notices = [];

    private string Root => FilePath.FromSystem(project.Root);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Reports_sources_and_nothing_in_packages_output_or_git(bool poll)
    {
        using var watcher = Start(poll);
        string[] ignored =
        [
            "node_modules/x/index.js",
            "client/node_modules/x/index.js",
            "bin/x.js",
            "obj/x.js",
            ".git/HEAD",
        ];
        foreach (var file in ignored)
            project.Write(file, "22");

        foreach (var file in new[] { "index.html", "src/a.js", "src/deep/b.js", "client/c.js" })
            await Edit(file);

        Assert.DoesNotContain(reported, path => ignored.Any(file => path == FilePath.Child(Root, file)));
        Assert.Equal(poll, watcher.IsPolling);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Follows_folders_that_are_created_renamed_and_replaced(bool poll)
    {
        using var watcher = Start(poll);

        await Edit("lib/new/d.js");
        await Edit("lib/new/d.js");
        Directory.Move(project.PathOf("src"), project.PathOf("old"));
        await Reported("src/a.js");
        await Edit("old/deep/b.js");
        await Edit("src/a.js");
        Directory.Delete(project.PathOf("src"), recursive: true);
        await Edit("src/a.js");
        await Edit("src/a.js");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Watches_other_folders_on_request(bool poll)
    {
        using var outside = new TempProject(("shared.js", "1"));
        using var watcher = Start(poll);
        watcher.Add(new(FilePath.FromSystem(outside.Root), false));
        watcher.Add(new(FilePath.Child(Root, "bin"), false));

        outside.Write("shared.js", "22");

        await Reported(FilePath.FromSystem(outside.PathOf("shared.js")));
        await Edit("bin/x.js");
    }

    [Fact]
    public void A_plan_for_Linux_holds_no_ignored_folder()
    {
        var plan = WatchPlan
            .For(Root)
            .Select(folder => (FilePath.Relative(Root, folder.Path), folder.Recursive))
            .Order();

        Assert.Equal(OperatingSystem.IsLinux() ? [("", false), ("client", false), ("src", true)] : [("", true)], plan);
    }

    [Fact]
    public async Task Polls_by_itself_when_the_system_has_no_watchers_left_for_it()
    {
        using var outside = new TempProject([.. Enumerable.Range(0, 60).Select(index => ($"{index}/x.js", "1"))]);
        using var watcher = Start(poll: false);

        for (var index = 0; index < 60; index++)
            watcher.Add(new(FilePath.FromSystem(outside.PathOf($"{index}")), false));
        await Reported("");

        Assert.True(watcher.IsPolling);
        Assert.Contains("Polling", Assert.Single(notices));
        await Edit("src/a.js");
    }

    [Fact]
    public async Task Outlives_its_root()
    {
        using var watcher = Start(poll: false);

        Directory.Delete(project.Root, recursive: true);
        await Wait.Until(() => watcher.IsPolling, () => "polling");

        await Edit("src/a.js");
    }

    [Fact]
    public async Task After_an_overflow_everything_counts_as_changed_and_watching_goes_on()
    {
        using var source = new NativeSource(Root, reported.Enqueue, notices.Enqueue);
        source.Start();

        source.Recover(Root);

        Assert.Equal([Root], reported);
        await Edit("src/deep/b.js");
    }

    private ProjectWatcher Start(bool poll)
    {
        var watcher = new ProjectWatcher(Root, reported.Enqueue, notices.Enqueue);
        watcher.Start(poll);
        return watcher;
    }

    private async Task Edit(string file)
    {
        var earlier = reported.Count;
        project.Write(file, Guid.NewGuid().ToString());
        await Reported(file, earlier);
    }

    private Task Reported(string file, int earlier = 0) =>
        Wait.Until(
            () => reported.Skip(earlier).Any(path => FilePath.IsInside(path, FilePath.Combine(Root, file))),
            () => $"{file} among {string.Join(", ", reported)}"
        );
}
