using Microsoft.Playwright;

namespace SigPro.DevServer.Tests.Hot;

/// <summary>Real files under <c>sigpro dev</c>, open in Chromium. Every check also checks that the page has not been loaded again.</summary>
internal sealed class HotApp(TempProject project, RunningServer server, Tab tab) : IAsyncDisposable
{
    public const string Html =
        """<!doctype html><title>App</title><body><div id="app"></div><script type="module" src="/src/main.js"></script>""";

    public const string Main = "import { $ } from 'sigpro';\nimport App from './App.js';\n$.mount(App, '#app');\n";

    /// <summary>A button that shows "v1 NAME COUNT" and has the id NAME.</summary>
    public const string Counter = """
        export const Counter = name => {
          const $count = $(0);
          return button({ id: name, onclick: () => $count(n => n + 1) }, 'v1 ', name, ' ', $count);
        };
        """;

    public const string RoutedApp = """
        import { routes } from 'virtual:sigpro-routes';
        import { Counter } from './Counter.js';
        export default () => div(header('top ', Counter('top')), main($.router(routes)));
        """;

    private int expectedLoads = 1;

    public TempProject Project { get; } = project;

    public RunningServer Server { get; private set; } = server;

    public Tab Tab { get; } = tab;

    public IPage Page => Tab.Page;

    /// <summary>The page, <c>src/main.js</c> and <c>src/Counter.js</c> are there unless given. A package.json brings the npm packages.</summary>
    public static async Task<HotApp> Start(params (string Path, string Text)[] files)
    {
        var project = new TempProject([
            ("index.html", Html),
            ("src/main.js", Main),
            ("src/Counter.js", Counter),
            .. files,
        ]);
        if (files.Any(file => file.Path == "package.json"))
            project.WithNodeModules();
        var server = await Cli.Serve(project.Root, "dev");
        return new(project, server, await OpenTab(server));
    }

    /// <summary>Another tab on the files as they are now, once it has loaded.</summary>
    public static async Task<Tab> OpenTab(RunningServer server)
    {
        var tab = await Chromium.Open();
        await tab.Page.AddInitScriptAsync(
            "sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1; window.log = [];" + Rest.Script
        );
        await tab.Page.GotoAsync(server.Url());
        await Wait.Until(() => tab.Console.Contains("[sigpro] Connected."), () => "the tab to connect");
        return tab;
    }

    /// <summary>Edits a file, and waits until the tab has applied that.</summary>
    public Task Edit(string path, string oldText, string newText) =>
        Applied(() => Project.Replace(path, oldText, newText));

    public Task Save(string path, string text) => Applied(() => Project.Write(path, text));

    public async Task Applied(Action change)
    {
        var before = Count("[sigpro] Updated");
        change();
        await Wait.Until(() => Count("[sigpro] Updated") > before, () => $"an update.{Report()}", Wait.Deadline / 3);
    }

    public int Count(string text) => Tab.Console.Count(line => line.Contains(text, StringComparison.Ordinal));

    public Task Logs(string text) =>
        Wait.Until(() => Count(text) > 0, () => $"\"{text}\" in the console.{Report()}", Wait.Deadline / 3);

    public async Task Click(params string[] selectors)
    {
        foreach (var selector in selectors)
            await Page.Locator(selector).DispatchEventAsync("click");
    }

    public Task Go(string path) => Page.EvaluateAsync("path => { location.hash = path; }", path);

    /// <summary>Waits until the elements that match have these texts.</summary>
    public Task Shows(string selector, params string[] texts) =>
        Becomes(
            $"[...document.querySelectorAll({System.Text.Json.JsonSerializer.Serialize(selector)})].map(node => node.textContent).join('|')",
            string.Join('|', texts)
        );

    /// <summary>Runs a script once, when the page is at rest, and checks its value as a string.</summary>
    public async Task Gives(string script, string expected)
    {
        await Rest.Await(Page);
        Assert.Equal(expected, await Page.EvaluateAsync<string>($"async () => String(await ({script}))"));
        await CheckPage();
    }

    /// <summary>Waits until a script's value, as a string, is the expected one. The script must have no effects.</summary>
    public async Task Becomes(string script, string expected)
    {
        var actual = "";
        await Wait.Until(
            async () => (actual = await TryEvaluate(script)) == expected,
            () => $"\"{expected}\" from {script}, which gives \"{actual}\".{Report()}",
            Wait.Deadline / 3
        );
        await CheckPage();
    }

    /// <summary>Notes the nodes that are in the page now, for <see cref="NewNodes"/>.</summary>
    public Task MarkNodes() =>
        Page.EvaluateAsync("() => { window.marked = new WeakSet(document.querySelectorAll('*')); }");

    /// <summary>Of the elements with an id, exactly these were made since <see cref="MarkNodes"/>.</summary>
    public Task NewNodes(string ids) =>
        Becomes(
            "[...document.querySelectorAll('body [id]')].filter(node => !marked.has(node)).map(node => node.id).join(' ')",
            ids
        );

    public async Task ShowsError(params string[] parts)
    {
        foreach (var part in parts)
            await Tab.Expect("sigpro-overlay .panel").ToContainTextAsync(part);
    }

    public Task ShowsNoError() => Becomes("document.querySelector('sigpro-overlay')?.shadowRoot.textContent ?? ''", "");

    public async Task Reloads(Func<Task> cause)
    {
        var connections = Count("Connected");
        expectedLoads++;
        await cause();
        await Becomes("sessionStorage.loads", $"{expectedLoads}");
        await Wait.Until(() => Count("Connected") > connections, () => "the new page to connect");
    }

    public Task Reloads(Action cause) =>
        Reloads(() =>
        {
            cause();
            return Task.CompletedTask;
        });

    public async Task Restart(Action meanwhile)
    {
        await Server.DisposeAsync();
        meanwhile();
        Server = await Cli.Serve(Project.Root, "dev", "--port", $"{Server.Address.Port}");
    }

    public async ValueTask DisposeAsync()
    {
        await Tab.DisposeAsync();
        await Server.DisposeAsync();
        Project.Dispose();
    }

    private async Task CheckPage()
    {
        Assert.Equal($"{expectedLoads}", await TryEvaluate("sessionStorage.loads"));
        Assert.Empty(Tab.Errors);
    }

    private async Task<string> TryEvaluate(string script)
    {
        try
        {
            return await Page.EvaluateAsync<string>($"async () => String(await ({script}))");
        }
        catch (PlaywrightException error)
        {
            // The page may be loading, or the element not there yet.
            return error.Message;
        }
    }

    public string Report() =>
        $"\nConsole:\n{string.Join('\n', Tab.Console.TakeLast(12))}\nErrors:\n{string.Join('\n', Tab.Errors)}";
}
