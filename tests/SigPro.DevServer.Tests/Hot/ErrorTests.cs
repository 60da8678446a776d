namespace SigPro.DevServer.Tests.Hot;

public sealed class ErrorTests
{
    private const string App =
        "import { Counter } from './Counter.js';\nconst $top = $(0);\nexport default () => div(Counter('a'), a({ onclick: () => $top(5) }, $top));";

    [Fact]
    public async Task Each_kind_of_error_shows_its_place_and_costs_no_state()
    {
        await using var app = await HotApp.Start(("src/App.js", App));
        await app.Click("a");
        (string Broken, string[] Shown)[] cases =
        [
            (HotApp.Counter.Replace("$(0);", "$(0;"), ["src/Counter.js(2,", "2 |   const $count = $(0;"]),
            ("import './nowhere.js';\n" + HotApp.Counter, ["src/Counter.js(1,8)", "nowhere.js"]),
            (
                "import { eachh } from 'sigpro';\n" + HotApp.Counter,
                ["src/Counter.js(1,10)", "no export named \"eachh\"", "Did you mean \"each\"?"]
            ),
            (HotApp.Counter.Replace("Counter =", "Countr ="), ["src/App.js(1,10)", "no export named \"Counter\""]),
            (
                "\nthrow new Error('<img src=x> at load');\n" + HotApp.Counter,
                ["src/Counter.js(2,7)", "<img src=x> at load", "2 | throw new Error"]
            ),
            (HotApp.Counter.Replace("$(0);", "$(99); name.no.such;"), ["src/Counter.js(2,33)", "TypeError"]),
            (HotApp.Counter.Replace("const $count = $(0);", "null.early;"), ["src/Counter.js(2,8)", "early"]),
            (
                HotApp.Counter.Replace("$count);", "() => { throw Error('in a child'); });"),
                ["src/Counter.js(3,", "in a child"]
            ),
        ];

        for (var index = 0; index < cases.Length; index++)
        {
            app.Project.Write("src/Counter.js", cases[index].Broken);
            await app.ShowsError(cases[index].Shown);
            await app.Tab.Expect("sigpro-overlay img").ToHaveCountAsync(0);
            await app.Page.Keyboard.PressAsync("Escape");
            await app.ShowsNoError();
            // The last good version goes on working.
            await app.Click("#a");
            await app.Shows("#app", $"v{index + 1} a {index + 1}5");

            await app.Save("src/Counter.js", HotApp.Counter.Replace("v1", $"v{index + 2}"));
            await app.Shows("#app", $"v{index + 2} a {index + 1}5");
        }
        Assert.Equal(0, app.Count("Reset"));
    }

    [Fact]
    public async Task The_cure_may_be_in_another_file_or_the_old_text_and_other_edits_go_on_meanwhile()
    {
        await using var app = await HotApp.Start(("src/App.js", App));
        await app.Click("#a", "a");

        app.Project.Write(
            "src/App.js",
            "import { word } from './word.js';\n" + App.Replace("div(", "div(word.text.toLowerCase(), ")
        );
        await app.ShowsError("word.js");
        app.Project.Write("src/word.js", "export const other = 1;");
        await app.ShowsError("no export named \"word\"");
        app.Project.Write("src/word.js", "export const word = {};");
        await app.ShowsError("TypeError");
        app.Project.Replace("src/Counter.js", "v1", "v2");
        await app.Shows("#app", "v2 a 15");
        await app.Save("src/word.js", "export const word = { text: 'hi ' };");
        await app.Shows("#app", "hi v2 a 15");
        await app.ShowsNoError();

        var good = app.Project.Read("src/word.js");
        File.Delete(app.Project.PathOf("src/word.js"));
        await app.ShowsError("word.js");
        app.Project.Write("src/word.js", good);
        await app.ShowsNoError();
        await app.Edit("src/word.js", "hi", "ho");
        await app.Shows("#app", "ho v2 a 15");
    }

    [Fact]
    public async Task A_module_that_changed_while_nothing_imported_it_comes_back_as_it_is_now()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", "import './word.js';\n" + App),
            ("src/word.js", "export const old = 1;")
        );
        await app.Click("#a");
        await app.Save("src/App.js", App);

        await app.Restart(() => app.Project.Write("src/word.js", "export const word = 'hi ';"));
        app.Project.Write("src/App.js", "import { word } from './word.js';\n" + App.Replace("div(", "div(word, "));

        await app.Shows("#app", "hi v1 a 10");
        await app.ShowsNoError();
    }

    [Theory]
    [InlineData("export const Counter = (", "src/Counter.js(1,")]
    [InlineData("export { Counter } from './gone.js';", "gone.js")]
    [InlineData("export const Other = 1;", "no export named")]
    [InlineData("export const Counter = undefined.x;", "TypeError")]
    [InlineData("export const Counter = () => { throw Error('no luck'); };", "no luck")]
    public async Task A_broken_first_load_recovers(string broken, string shown)
    {
        await using var app = await HotApp.Start(("src/App.js", App), ("src/Counter.js", broken));
        await app.ShowsError(shown);

        await app.Save("src/Counter.js", HotApp.Counter);

        await app.Shows("#app", "v1 a 00");
        await app.ShowsNoError();
    }

    [Fact]
    public Task A_new_import_cycle_fails_at_once_at_the_faulty_read() =>
        new Scenario()
            .With("src/b.js", "export const B = 'b';")
            .With(
                "src/App.js",
                """
                import { B } from './b.js';
                export const A = 'a';
                const $n = $(0);
                export default () => button({ onclick: () => $n(4) }, B, $n);
                """
            )
            .Click("button")
            .Break(
                "src/b.js",
                "export const B = 'b'",
                "import { A } from './App.js';\nexport const B = A",
                "src/b.js(2,",
                "Cannot access 'A'"
            )
            .Edit("src/b.js", "B = A", "B = 'c'")
            .Shows("c4");

    [Fact]
    public Task A_mistake_that_only_the_users_data_shows_is_an_error_and_costs_no_data() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $rows = $([]);
                export default () =>
                  div(button({ onclick: () => $rows([{ text: 'mine' }]) }), () => $rows().map(row => row.text));
                """
            )
            .Click("button")
            .Break("src/App.js", "row.text", "row.txt.trim()", "TypeError")
            .Edit("src/App.js", "row.txt.trim()", "row.text + '!'")
            .Shows("mine!");
}
