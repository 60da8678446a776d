using System.Text.RegularExpressions;

namespace SigPro.Packages.Tests;

public sealed class TemplateOptionTests(Machine machine)
{
    [Theory]
    [InlineData("jsconfig.json")]
    [InlineData("jsconfig.json", "--ui")]
    [InlineData("tsconfig.json", "--typescript")]
    [InlineData("tsconfig.json", "--typescript", "--ui")]
    public async Task A_new_project_type_checks_before_any_build_and_with_no_node_modules(
        string config,
        params string[] options
    )
    {
        var project = await machine.New("Typed" + string.Concat(options), options);
        var page = project.Files().Single(file => file is "src/pages/index.js" or "src/pages/index.ts");
        Assert.Equal(config[..2], Path.GetExtension(page)[1..]);

        // The page that the guide adds.
        var guide = File.ReadAllText(Repository.PathOf("docs/guide.md"));
        project.Write(
            "src/pages/todo.js",
            Regex.Match(guide, "```js\n(.*?)```", RegexOptions.Singleline).Groups[1].Value
        );

        // One wrong line shows that the types are found, and not taken for "any". It must be the only error.
        project.Replace(page, "const $count = $(0);", "const $count = $(0); $count('text');");
        var check = await ChildProcess.Run(
            "node",
            [Repository.PathOf("node_modules/typescript/bin/tsc"), "-p", config],
            project.Root
        );

        Assert.StartsWith(
            page,
            Assert.Single(check.Output.Split('\n'), line => line.Contains("error TS", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task The_typescript_project_builds_and_runs_with_hot_reload()
    {
        var project = await machine.New("Typed App", "--typescript");
        await using var app = await project.Serve("", "run", "--");

        await TemplateApp.VisitEveryPage(app.Url());
        await TemplateApp.EditKeepsTheCount(project, app.Url(), "src/pages/index.ts");
    }

    [Fact]
    public async Task The_ui_project_is_styled_by_tailwind_and_daisyui_in_development_and_in_its_bundle()
    {
        var project = await machine.New("Kit", "--ui");
        (await project.Dotnet("build", "-warnaserror")).Succeeded();
        (await project.Dotnet("tool", "restore")).Succeeded();
        Assert.Contains("1 passed", (await project.Dotnet("sigpro", "test")).Succeeded());

        foreach (var environment in new[] { "Development", "Production" })
        {
            await using var app = await project.Serve("", "bin/Debug/net10.0/Kit.dll", "--environment", environment);
            await using var tab = await Chromium.Open(app.Url());
            await tab.Expect(".btn-primary").ToHaveCSSAsync("height", "40px");
            await tab.Expect(".mt-8").ToHaveCSSAsync("margin-top", "32px");
            await tab.Page.GetByLabel("Your name").FillAsync("Ada");
            await tab.Page.ClickAsync("text=Greet me");
            await tab.Expect("dialog").ToContainTextAsync("Nice to meet you, Ada.");
            await TemplateApp.VisitEveryPage(app.Url());
        }
    }
}
