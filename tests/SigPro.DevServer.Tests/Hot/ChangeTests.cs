namespace SigPro.DevServer.Tests.Hot;

public sealed class ChangeTests
{
    private const string App = "import { Counter } from './Counter.js';\nexport default () => div(Counter('a'));";

    [Fact]
    public async Task Styles_swap_in_place_without_a_flash()
    {
        await using var app = await HotApp.Start(
            ("index.html", HotApp.Html.Replace("<body>", "<link rel=stylesheet href=/src/linked.css><body>")),
            ("src/linked.css", "@import './linked-part.css'; button { width: 101px }"),
            ("src/linked-part.css", "button { height: 31px }"),
            ("src/app.css", "@import './part.css'; button { margin-top: 1px; margin-right: 1px }"),
            ("src/part.css", "button { margin-left: 1px }"),
            ("src/later.css", "button { margin-right: 9px }"),
            ("src/App.js", "import './app.css';\nimport './later.css';\n" + App)
        );
        await app.Click("#a");
        await app.MarkNodes();
        await app.Page.EvaluateAsync(
            """
            () => {
              window.look = () => ['width', 'height', 'marginTop', 'marginLeft', 'marginRight'].map(name => parseInt(getComputedStyle(document.querySelector('#a'))[name]));
              const watch = () => { if (look()[0] < 100 || look()[1] < 30 || look().includes(0)) log.push('flash'); requestAnimationFrame(watch); };
              watch();
            }
            """
        );

        foreach (var file in new[] { "linked", "linked-part", "app", "part" })
            await app.Edit($"src/{file}.css", "1px", "2px");
        await app.Becomes("look()", "102,32,2,2,9");
        await app.Edit("src/App.js", "import './later.css';", "");
        await app.Becomes("[look(), document.querySelectorAll('link[rel=stylesheet]').length, log]", "102,32,2,2,2,1,");
        await app.NewNodes("");
        await app.Save("src/App.js", "import './app.css';\nimport './later.css';\n" + App);
        await app.Becomes("look()", "102,32,2,2,9");
    }

    [Fact]
    public async Task A_reload_that_cannot_be_avoided_carries_what_can_be_cloned_and_one_by_hand_starts_clean()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", HotApp.RoutedApp),
            (
                "src/pages/index.js",
                """
                import { each, store } from 'sigpro';
                import { Counter } from '../Counter.js';
                class Own { name = 'fresh'; }
                const $data = $(null), $own = $(new Own()), cart = store({ items: [] });
                const change = () => {
                  const data = { map: new Map([[1n, new Set([new Date(5)])]]), bytes: Uint8Array.of(7), odd: [NaN, undefined] };
                  $data(Object.assign(data, { self: data }));
                  $own(Object.assign(new Own(), { name: 'changed' }));
                  cart.items.push('item');
                };
                const show = ({ map, bytes, odd, self }) => [+[...map.get(1n)][0], bytes.at(0), odd.map(String), self.self === self];
                export default () => div(a({ onclick: change }, () => [$data() && show($data()), $own().name, cart.items].join()), each(['x', 'y'], id => Counter(id)));
                """
            )
        );
        await app.Click("#top", "a", "#y", "#y");

        await app.Reloads(() => app.Project.Replace("index.html", "App", "Renamed"));
        await app.Shows(
            "title, a, button",
            "Renamed",
            "v1 top 1",
            "5,7,NaN,undefined,true,changed,item",
            "v1 x 0",
            "v1 y 2"
        );
        await app.Edit("src/App.js", "Counter('top')", "Counter('first'), Counter('top')");
        await app.Reloads(() => app.Project.Write(".env", "SIGPRO_NAME=1"));
        await app.Reloads(() => app.Project.Write("sigpro.json", "{}"));
        await app.Shows("button", "v1 first 0", "v1 top 1", "v1 x 0", "v1 y 2");
        await app.Reloads(() => app.Page.ReloadAsync());
        await app.Shows("a, #top, #y", "v1 top 0", ",fresh,", "v1 y 0");
    }

    [Fact]
    public async Task Every_tab_updates_and_catches_up_after_a_restart()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", "import './app.css';\n" + App),
            ("src/app.css", "button { width: 101px }")
        );
        await using var other = await Chromium.Open(app.Server.Url());
        await app.Click("#a", "#a");
        await other.Page.ClickAsync("#a");

        await app.Edit("src/Counter.js", "v1", "v2");
        await other.Expect("#a").ToHaveTextAsync("v2 a 1");
        await app.Restart(() =>
        {
            app.Project.Replace("src/Counter.js", "v2", "v3");
            app.Project.Replace("src/app.css", "101", "102");
        });
        await app.Shows("#a", "v3 a 2");
        await other.Expect("#a").ToHaveTextAsync("v3 a 1");
        await other.Expect("#a").ToHaveCSSAsync("width", "102px");

        await app.Reloads(() => app.Restart(() => app.Project.Replace("index.html", "App", "Renamed")));
        await app.Shows("title, #a", "Renamed", "v3 a 2");
    }

    [Fact]
    public async Task The_last_of_a_burst_wins_and_many_files_change_at_once()
    {
        var parts = Enumerable.Range(0, 200).ToArray();
        await using var app = await HotApp.Start([
            .. parts.Select(part => ($"src/parts/{part}.js", "export default () => span('1');")),
            (
                "src/App.js",
                "const parts = import.meta.glob('./parts/*.js', { eager: true });\n"
                    + App.Replace("div(", "div(p(Object.values(parts).map(part => part.default())), ")
            ),
        ]);
        await app.Click("#a");

        for (var version = 2; version <= 30; version++)
            app.Project.Write("src/Counter.js", HotApp.Counter.Replace("v1", $"v{version}"));
        foreach (var part in parts)
            app.Project.Replace($"src/parts/{part}.js", "1", "2");

        await app.Shows("p, #a", new string('2', parts.Length), "v30 a 1");
        await app.ShowsNoError();
    }

    [Fact]
    public async Task None_of_it_reaches_a_production_bundle()
    {
        using var project = new TempProject(
            ("index.html", HotApp.Html),
            ("src/main.js", HotApp.Main),
            ("src/Counter.js", HotApp.Counter),
            (
                "src/App.js",
                """
                import * as sigpro from 'sigpro';
                import { jsx } from 'sigpro/jsx-runtime';
                window.everything = [sigpro, jsx];
                if (import.meta.hot) import.meta.hot.accept(() => console.log('only in dev'));
                import.meta.hot?.dispose(() => console.log('only in dev'));

                """ + App
            )
        );

        async Task<string> Build(params string[] options)
        {
            (await Cli.Run(project.Root, ["build", .. options])).Succeeded();
            return string.Concat(
                Directory.GetFiles(project.PathOf("dist"), "*", SearchOption.AllDirectories).Select(File.ReadAllText)
            );
        }

        var readable = await Build("--no-minify");
        Assert.Contains("v1 ", readable);
        Assert.DoesNotMatch(@"__hot|__sigpro|@sigpro/|\bhot\.\w+|WebSocket|sigpro-overlay|sigpro-inspector", readable);
        Assert.DoesNotContain("only in dev", await Build());
    }
}
