namespace SigPro.DevServer.Tests.Hot;

/// <summary>
/// The promise of hot reload as a test. A user clicks, files are saved, and the user clicks again. The tab must then
/// show what a fresh tab on the new files shows after the same clicks.
/// </summary>
internal sealed class Scenario
{
    private const string Text = "document.querySelector('#app').textContent";

    private readonly List<(string Path, string Text)> files = [];
    private readonly List<Func<HotApp, Task>> steps = [];
    private readonly List<string> clicks = [];
    private readonly List<string> notes = [];
    private string script = Text;

    /// <summary>Beside the files that <see cref="HotApp"/> has by default.</summary>
    public Scenario With(string path, string text)
    {
        files.Add((path, text));
        return this;
    }

    public Scenario WithPackages() => With("package.json", "{}");

    public Scenario Click(params string[] selectors)
    {
        clicks.AddRange(selectors);
        return Then(app => Rest.Click(app.Page, selectors));
    }

    /// <summary>Clicks whose effect must not outlast the edits, so the fresh tab does without them.</summary>
    public Scenario ClickInVain(params string[] selectors) => Then(app => Rest.Click(app.Page, selectors));

    public Scenario Edit(string path, string oldText, string newText) => Then(app => app.Edit(path, oldText, newText));

    public Scenario Save(string path, string text) => Then(app => app.Save(path, text));

    /// <summary>Writes a file that nothing imports yet.</summary>
    public Scenario Add(string path, string text) => Change(project => project.Write(path, text));

    /// <summary>An edit that has to reload the page.</summary>
    public Scenario EditAndReload(string path, string oldText, string newText) =>
        Then(app => app.Reloads(() => app.Project.Replace(path, oldText, newText)));

    /// <summary>An edit that shows an error with these parts.</summary>
    public Scenario Break(string path, string oldText, string newText, params string[] shown) =>
        Change(project => project.Replace(path, oldText, newText)).Then(app => app.ShowsError(shown));

    /// <summary>Moves a file or folder, which breaks its importers until they are edited.</summary>
    public Scenario Move(string from, string to) =>
        Change(project => Directory.Move(project.PathOf(from), project.PathOf(to)))
            .Then(app => app.ShowsError("Cannot find"));

    public Scenario Then(Func<HotApp, Task> step)
    {
        steps.Add(step);
        return this;
    }

    /// <summary>The console has to say this.</summary>
    public Scenario Says(string note)
    {
        notes.Add(note);
        return this;
    }

    /// <summary>Compares a script's value in place of the app's text.</summary>
    public Scenario Reading(string expression)
    {
        script = expression;
        return this;
    }

    /// <summary>Runs it all. The fresh tab is the oracle, and the expected text shows that the test tests something.</summary>
    public async Task Shows(string expected)
    {
        await using var app = await HotApp.Start([.. files]);
        foreach (var step in steps)
        {
            await Rest.Await(app.Page);
            await step(app);
        }
        await app.Gives(script, expected);
        await app.ShowsNoError();
        foreach (var note in notes)
            await app.Logs(note);
        if (!notes.Exists(note => note.StartsWith("Reset", StringComparison.Ordinal)))
            Assert.True(app.Count("Reset") == 0, $"Nothing should have been reset.{app.Report()}");

        await using var fresh = await HotApp.OpenTab(app.Server);
        await Rest.Click(fresh.Page, clicks);
        Assert.Equal(expected, await fresh.Page.EvaluateAsync<string>($"async () => String(await ({script}))"));
    }

    private Scenario Change(Action<TempProject> change) =>
        Then(app =>
        {
            change(app.Project);
            return Task.CompletedTask;
        });
}
