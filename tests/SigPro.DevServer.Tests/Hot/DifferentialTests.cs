using System.Globalization;

namespace SigPro.DevServer.Tests.Hot;

/// <summary>
/// Random programs are clicked and edited at random. After each edit the tab must show what a fresh tab shows after the
/// same clicks. SIGPRO_TEST_HOT_SEEDS sets how many programs are tried.
/// </summary>
public sealed class DifferentialTests
{
    private const int Edits = 12;
    private const string Text = "document.querySelector('#app').textContent";

    public static TheoryData<int> Seeds =>
        [
            .. Enumerable.Range(
                1,
                int.Parse(
                    Environment.GetEnvironmentVariable("SIGPRO_TEST_HOT_SEEDS") ?? "3",
                    CultureInfo.InvariantCulture
                )
            ),
        ];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_tab_equals_a_fresh_load_with_the_same_clicks(int seed)
    {
        var random = new Random(seed);
        var program = new RandomApp(random);
        await using var app = await HotApp.Start([.. program.Files.Select(file => (file.Key, file.Value))]);
        List<string> story = [];

        for (var edit = 0; edit < Edits; edit++)
        {
            var clicks = program.Click(random.Next(4));
            await Rest.Click(app.Page, clicks);
            var before = program.Files;
            story.Add($"{string.Join(' ', clicks)} then {program.Edit()}");
            await Save(app, before, program.Files, random);
            await Rest.Await(app.Page);

            await using var fresh = await HotApp.OpenTab(app.Server);
            await Rest.Click(fresh.Page, program.Clicks);
            var expected = await fresh.Page.EvaluateAsync<string>(Text);
            var actual = await app.Page.EvaluateAsync<string>(Text);
            Assert.True(
                expected == actual,
                $"Fresh: {expected}\nHot:   {actual}\n{string.Join('\n', story)}{app.Report()}"
            );
            Assert.Empty(fresh.Errors);
        }
        await app.ShowsNoError();
    }

    private static async Task Save(
        HotApp app,
        Dictionary<string, string> before,
        Dictionary<string, string> after,
        Random random
    )
    {
        // A file is written before the one that starts to import it.
        foreach (var (path, text) in after.Where(file => !before.ContainsKey(file.Key)))
            app.Project.Write(path, text);
        foreach (
            var (path, text) in after.Where(file => before.TryGetValue(file.Key, out var old) && old != file.Value)
        )
        {
            if (path == "index.html")
            {
                await app.Reloads(() => app.Project.Write(path, text));
                continue;
            }
            if (random.Next(6) == 0)
            {
                app.Project.Write(path, text + (random.Next(2) == 0 ? "\n(" : "\nthrow Error('broken');"));
                await app.ShowsError("SIG");
            }
            await app.Save(path, text);
        }
    }
}
