namespace SigPro.EndToEnd.Tests.TypeScript;

public sealed class TypedAppTests
{
    [Theory]
    [InlineData("dev")]
    [InlineData("preview")]
    public async Task Entries_pages_components_and_workers_run(string command)
    {
        using var project = TypedApp.Create();
        if (command == "preview")
            (await Cli.Run(project.Root, "build")).Succeeded();
        await using var server = await Cli.Serve(project.Root, command);
        await using var tab = await Chromium.Open(server.Url());

        await tab.Expect("h1").ToHaveTextAsync("Hi Ada & 8");
        await tab.Expect("output").ToHaveTextAsync("20");
        await tab.Page.ClickAsync("#second");
        await tab.Expect("button").ToHaveTextAsync(["Clicked 0", "Clicked 1"]);

        await tab.Page.GotoAsync(server.Url("#/users/7"));
        await tab.Expect("h1").ToHaveTextAsync("User 7");
        await tab.Page.GotoAsync(server.Url("#/plain"));
        await tab.Expect("h1").ToHaveTextAsync("Plain JSX");

        await tab.Page.GotoAsync(server.Url("#/manual"));
        await tab.Page.FillAsync("input", "Ada");
        await tab.Expect("h1").ToHaveTextAsync("Hello, Ada");
        await tab.Expect("p.filled").ToHaveTextAsync("3 letters");
        await tab.Expect("li").ToHaveTextAsync(["new", "sale"]);
        Assert.Equal(3, await tab.Page.EvaluateAsync<int>("document.querySelector('circle').r.baseVal.value"));
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Edits_and_errors_keep_the_state_of_each_instance()
    {
        using var project = TypedApp.Create();
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Page.ClickAsync("#first");
        await tab.Page.ClickAsync("#second", new() { ClickCount = 2 });
        await tab.Page.EvaluateAsync("window.sameDocument = true");

        project.Replace("src/Counter.tsx", "Clicked", "Pressed");
        await tab.Expect("button").ToHaveTextAsync(["Pressed 1", "Pressed 2"]);

        project.Replace("src/Counter.tsx", "$<number>(0);", "$<number | >(0);");
        await tab.Expect("text=/Counter\\.tsx.6.\\d+/").ToBeVisibleAsync();

        // A type is no part of a signal's initial value.
        project.Write(
            "src/Counter.tsx",
            project.Read("src/Counter.tsx").Replace("$<number | >(0);", "$(0 as number);").Replace("Pressed", "Hit")
        );
        await tab.Expect("button[id]:text('Hit')").ToHaveTextAsync(["Hit 1", "Hit 2"]);

        project.Replace("src/pages/index.tsx", "[{ name: 'first' }", "[{ name: 'new' }, { name: 'first' }");
        await tab.Expect("button[id]:text('Hit')").ToHaveTextAsync(["Hit 0", "Hit 1", "Hit 2"]);
        Assert.True(await tab.Page.EvaluateAsync<bool>("window.sameDocument === true"));
    }

    [Fact]
    public async Task A_changed_tsconfig_applies_while_the_server_runs()
    {
        using var project = TypedApp.Create();
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Expect("h1").ToHaveTextAsync("Hi Ada & 8");

        project.Replace("tsconfig.base.json", "ES2020", "ESNext");

        // A defined field is initialized before the parameter property that it reads.
        await tab.Expect("h1").ToHaveTextAsync("Hi Ada & NaN");
    }
}
