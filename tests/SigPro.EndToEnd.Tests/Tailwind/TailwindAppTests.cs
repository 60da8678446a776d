using SigPro.EndToEnd.Tests.UiKit;

namespace SigPro.EndToEnd.Tests.Tailwind;

public class TailwindAppTests
{
    private static TempProject App() =>
        new(
            (
                "index.html",
                "<!doctype html><BODY class=p-3><div id=app></div><script type=module src=/src/main.js></script>"
            ),
            ("src/app.css", "@import \"tailwindcss\";\n@plugin \"daisyui\";\n"),
            (
                "src/main.js",
                """
                import './app.css';
                import { $ } from 'sigpro';
                import { routes } from 'virtual:sigpro-routes';
                $.mount(() => $.router(routes), '#app');
                """
            ),
            (
                "src/pages/index.js",
                """
                import { _button } from 'sigpro/ui';
                export default () => {
                  const $count = $(0);
                  return _button({ class: 'mt-1', onclick: () => $count(n => n + 1) }, 'Clicked ', $count);
                };
                """
            ),
            ("Pages/Index.cshtml", "<p class=\"z-1\">")
        );

    [Fact]
    public async Task In_dev_a_new_class_appears_with_no_reload_and_no_lost_state()
    {
        using var project = App();
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Expect("body").ToHaveCSSAsync("padding-top", "12px");
        await tab.Expect("button").ToHaveCSSAsync("display", "inline-flex");
        await tab.Button("Clicked 0").ClickAsync();
        await tab.Page.EvaluateAsync("window.isSamePage = true; document.body.classList.add('z-2')");

        project.Replace("src/pages/index.js", "mt-1", "mt-[37px]");
        await tab.Expect("button").ToHaveCSSAsync("margin-top", "37px");
        project.Replace("Pages/Index.cshtml", "z-1", "z-2");
        await tab.Expect("body").ToHaveCSSAsync("z-index", "2");
        project.Write("src/app.css", project.Read("src/app.css") + "@theme { --spacing: 10px }");
        await tab.Expect("body").ToHaveCSSAsync("padding-top", "30px");

        await tab.Expect("button").ToHaveTextAsync("Clicked 1");
        Assert.Equal("true", await tab.Json("window.isSamePage"));
    }

    [Fact]
    public async Task Components_that_are_not_imported_add_neither_JavaScript_nor_CSS()
    {
        using var project = App();
        (await Cli.Run(project.Root, "build")).Succeeded();
        string Built(string pattern) =>
            string.Concat(Directory.GetFiles(project.PathOf("dist/assets"), pattern).Select(File.ReadAllText));

        Assert.All([".btn{", ".loading-spinner{", ".mt-1{", ".p-3{", ".z-1{"], name =>
            Assert.Contains(name, Built("*.css"))
        );
        Assert.All(
            [".modal{", ".drawer{", ".alert{", ".menu{", ".input{", ".select{", ".table{", ".checkbox{", ".card{"],
            name => Assert.DoesNotContain(name, Built("*.css"))
        );
        Assert.All(["showModal", "drawer", "aria-sort", "alert-info", "WeakMap"], name =>
            Assert.DoesNotContain(name, Built("*.js"))
        );
    }
}
