namespace SigPro.EndToEnd.Tests.Released;

/// <summary>Today's CLI on a project that was written, built and run with version 0.1.</summary>
public sealed class ReleasedAppTests : IDisposable
{
    private readonly TempProject project = new TempProject()
        .CopyFrom(ReleasedApp.PathOf("app/client"))
        .CopyFrom(ReleasedApp.PathOf("stored/site"), "site");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("dev")]
    [InlineData("preview")]
    public async Task Its_sources_and_its_old_output_are_served(string command)
    {
        await using var server = await Cli.Serve(project.Root, command);

        Assert.Equal("/notes/", server.Address.AbsolutePath);
        await ReleasedApp.CarriesOn(server.Url(), "Notes");
    }

    [Fact]
    public async Task A_build_replaces_its_old_output_and_leaves_what_the_user_put_there()
    {
        project.Write("site/assets/mine.txt", "Mine");
        var stale = Assert.Single(Directory.GetFiles(project.PathOf("site/assets"), "gone-*.js"));

        (await Cli.Run(project.Root, "build", "--mode", "staging")).Succeeded();

        Assert.False(File.Exists(stale));
        Assert.Equal("Mine", project.Read("site/assets/mine.txt"));
        await using var server = await Cli.Serve(project.Root, "preview");
        await ReleasedApp.CarriesOn(server.Url(), "Staged notes");
    }

    [Fact]
    public async Task The_hidden_flags_that_its_MSBuild_tasks_pass_still_work()
    {
        project.Write("src/extra.js", "console.log('extra');");

        (
            await Cli.Run(
                project.Root,
                "build",
                ".",
                "--out",
                "out",
                "--default-base",
                "./",
                "--inputs",
                "inputs.txt",
                "--also-entry",
                "./src/extra.js"
            )
        ).Succeeded();

        Assert.Contains("\"src/extra.js\"", project.Read("out/sigpro.manifest.json"));
        var inputs = project.Read("inputs.txt");
        Assert.Matches(@"\A((file|directory|absent) .+\n)+\z", inputs);
        Assert.Matches(
            @"file .*/src/state\.ts\n[\s\S]*directory .*/src/screens\n[\s\S]*absent .*/\.env\.local\n",
            inputs
        );
    }
}
