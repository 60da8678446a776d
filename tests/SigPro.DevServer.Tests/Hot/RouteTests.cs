namespace SigPro.DevServer.Tests.Hot;

public sealed class RouteTests
{
    [Fact]
    public async Task Editing_a_page_its_layout_or_the_app_keeps_the_route_and_the_state()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", HotApp.RoutedApp),
            ("src/pages/index.js", "export default p({ id: 'home' }, 'home1');"),
            (
                "src/pages/users/_layout.js",
                "import { Counter } from '../../Counter.js';\nexport default ({ children }) => div({ id: 'frame' }, 'layout1', Counter('l'), children);"
            ),
            (
                "src/pages/users/[id].js",
                "import { Counter } from '../../Counter.js';\nexport default ({ id }) => div({ id: 'user' }, 'user1 ', id, Counter('u'), input());"
            )
        );
        await app.Shows("#home", "home1");
        await app.Edit("src/pages/index.js", "home1", "home2");
        await app.Shows("#home", "home2");
        await app.Go("/users/7");
        await app.Click("#top", "#l", "#u", "#u");
        await app.Page.FillAsync("input", "typed");
        await app.MarkNodes();
        await app.Page.EvaluateAsync(
            "() => { const watch = () => { if (!window.user) log.push('flash'); requestAnimationFrame(watch); }; watch(); }"
        );

        await app.Edit("src/pages/users/[id].js", "user1", "user2");
        await app.NewNodes("user u");
        await app.Edit("src/pages/users/_layout.js", "layout1", "layout2");
        await app.NewNodes("frame l user u");
        await app.Edit("src/App.js", "top ", "head ");

        await app.Shows("#app", "head v1 top 1layout2v1 l 1user2 7v1 u 2");
        await app.Becomes("[location.hash, document.activeElement.value, log]", "#/users/7,typed,");
        await app.Go("/");
        await app.Shows("#home", "home2");
        await app.Go("/users/7");
        await app.Shows("#u", "v1 u 0");
    }

    [Fact]
    public async Task A_page_keeps_its_state_when_a_layout_comes_or_goes()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", HotApp.RoutedApp),
            ("src/pages/index.js", "import { Counter } from '../Counter.js';\nexport default () => p(Counter('home'));")
        );
        await app.Click("#home");

        app.Project.Write("src/pages/_layout.js", "export default ({ children }) => article(children);");
        await app.Shows("article #home", "v1 home 1");
        await app.Click("#home");
        File.Delete(app.Project.PathOf("src/pages/_layout.js"));
        await app.Shows("article, #home", "v1 home 2");
    }

    [Fact]
    public async Task Pages_and_folders_come_move_and_go_without_a_reload()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", HotApp.RoutedApp),
            ("src/pages/index.js", "import { Counter } from '../Counter.js';\nexport default () => Counter('home');")
        );
        await app.Click("#top", "#home");

        await app.Save("src/pages/blog/post.js", "export default () => 'post1';");
        await app.Shows("button", "v1 top 1", "v1 home 1");
        await app.Go("/blog/post");
        await app.Shows("main", "post1");
        await app.Applied(() =>
            Directory.Move(app.Project.PathOf("src/pages/blog"), app.Project.PathOf("src/pages/news"))
        );
        await app.Shows("main", "404 - Not Found");
        await app.Go("/news/item");
        await app.Applied(() =>
            File.Move(app.Project.PathOf("src/pages/news/post.js"), app.Project.PathOf("src/pages/news/item.js"))
        );
        await app.Shows("main", "post1");
        await app.Applied(() => Directory.Delete(app.Project.PathOf("src/pages/news"), recursive: true));
        await app.Shows("main", "404 - Not Found");
        await app.Save("src/pages/news/item.js", "export default () => 'post2';");
        await app.Shows("main", "post2");
        await app.Shows("#top", "v1 top 1");
        await app.ShowsNoError();
    }

    [Fact]
    public async Task A_page_that_loads_later_gets_the_newest_exports_and_a_broken_one_recovers()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", HotApp.RoutedApp),
            ("src/pages/index.js", "export default () => 'home';"),
            (
                "src/pages/late.js",
                "import { Counter, ADDED } from '../Counter.js';\nexport default () => div(ADDED, Counter('late'));"
            ),
            ("src/pages/loads.js", "throw Error('at load');\nexport default () => 'loads';"),
            ("src/pages/draws.js", "export default () => missing();")
        );
        await app.Click("#top");
        await app.Save("src/Counter.js", HotApp.Counter.Replace("v1", "v2") + "export const ADDED = 'added ';");

        await app.Go("/late");
        await app.Shows("main", "added v2 late 0");
        await app.Go("/loads");
        await app.ShowsError("src/pages/loads.js(1,7)", "at load");
        await app.Edit("src/pages/loads.js", "throw", "void");
        await app.Shows("main", "loads");
        await app.Go("/draws");
        await app.ShowsError("src/pages/draws.js(1,22)", "missing is not defined");
        await app.Edit("src/pages/draws.js", "missing()", "'draws'");
        await app.Shows("#app", "top v2 top 1draws");
        await app.ShowsNoError();
    }
}
