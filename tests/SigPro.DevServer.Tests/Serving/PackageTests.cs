namespace SigPro.DevServer.Tests.Serving;

public sealed class PackageTests
{
    private const string Bundled = "bundled ";

    private static readonly (string Path, string Text)[] Small =
    [
        ("index.html", ServedProject.Page),
        ("node_modules/state/index.js", "globalThis.runs = (globalThis.runs ?? 0) + 1;\nexports.shared = {};"),
        (
            "node_modules/first/index.js",
            "import './first.css';\nexport * from 'state';\nexport { $ as signal } from 'sigpro';\nexport const icon = new URL('./icon.txt', import.meta.url);"
        ),
        ("node_modules/first/first.css", "#out { order: 4 }"),
        ("node_modules/first/icon.txt", "icon"),
        (
            "node_modules/second/index.js",
            "Object.defineProperty(exports, '__esModule', { value: true });\nexports.default = 'second';\nexports.shared = require('state').shared;"
        ),
        ("node_modules/alone/index.js", "export default 'alone';"),
        ("node_modules/damaged/index.js", "import './addon.js';"),
        ("src/lazy.js", "export { default, shared } from 'second';"),
        (
            "src/main.js",
            """
            import { $ } from 'sigpro';
            import { shared, signal, icon } from 'first';
            const second = await import('./lazy.js');
            out.textContent = [second.default, second.shared === shared, runs, signal === $, await (await fetch(icon)).text()].join(' ');
            """
        ),
    ];

    [Fact]
    public async Task Packages_are_in_the_page_once_and_bundled_once()
    {
        using var project = new TempProject(Small);

        Assert.Contains(Bundled, await Visit("second true 1 true icon"));
        Assert.DoesNotContain(Bundled, await Visit("second true 1 true icon"));

        var cache = project.PathOf("obj/sigpro/cache/packages.bin");
        File.WriteAllBytes(cache, File.ReadAllBytes(cache)[..^9]);
        Assert.Contains(Bundled, await Visit("second true 1 true icon"));

        project.Replace("node_modules/second/index.js", "'second'", "'patched'");
        Assert.Contains(Bundled, await Visit("patched true 1 true icon"));

        async Task<string> Visit(string expected)
        {
            await using var server = await Cli.Serve(project.Root, "dev");
            await using var tab = await Chromium.Open(server.Url());
            await tab.Expect("#out").ToHaveTextAsync(expected);
            await tab.Expect("#out").ToHaveCSSAsync("order", "4");
            Assert.Single(tab.Requests, url => url == server.Url());
            Assert.Equal(404, (await server.Get("/node_modules/state/index.js")).Status);
            return server.Process.Output;
        }
    }

    [Fact]
    public async Task Packages_come_and_go_while_the_server_runs()
    {
        using var project = new TempProject(Small);
        const string Start = "import { shared } from 'second';\n";
        project.Write("src/main.js", Start + "out.textContent = 'start';");
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Expect("#out").ToHaveTextAsync("start");

        project.Write("src/main.js", Start + "import alone from 'alone';\nout.textContent = alone;");
        await tab.Expect("#out").ToHaveTextAsync("alone");
        Assert.Single(tab.Requests, url => url == server.Url());

        project.Write("src/main.js", Start + "import 'damaged';");
        await Microsoft
            .Playwright.Assertions.Expect(tab.Page.GetByText("Cannot find \"./addon.js\""))
            .ToBeVisibleAsync();
        await server.Process.WaitForOutput("src/main.js imports this package");

        project.Write("src/main.js", Start + "import late from 'late';\nout.textContent = late;");
        await Microsoft.Playwright.Assertions.Expect(tab.Page.GetByText("dotnet sigpro add late")).ToBeVisibleAsync();
        project.Write("node_modules/late/index.js", "module.exports = 'installed';");
        project.Write("package-lock.json", "{}");
        await tab.Expect("#out").ToHaveTextAsync("installed");

        // What was inside one file is now shared, so the tab must not keep that file.
        project.Write(
            "src/main.js",
            Start + "import * as state from 'state';\nout.textContent = `${state.shared === shared} ${runs}`;"
        );
        await tab.Expect("#out").ToHaveTextAsync("true 1");
    }

    [Fact]
    public async Task Real_libraries_run()
    {
        using var project = new TempProject(
            ("index.html", ServedProject.Page),
            (
                "src/main.js",
                """
                import { chunk } from 'lodash-es';
                import { Vector3 } from 'three';
                import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
                import { scaleLinear } from 'd3';
                import { addDays } from 'date-fns';
                import Chart from 'chart.js/auto';
                import dayjs from 'dayjs';
                import utc from 'dayjs/plugin/utc';
                import { z } from 'zod';
                import axios from 'axios';
                import { firstValueFrom, of } from 'rxjs';
                import { map } from 'rxjs/operators';
                import { marked } from 'marked';
                dayjs.extend(utc);
                const chart = new Chart(document.body.appendChild(document.createElement('canvas')), { type: 'bar', data: { labels: ['a'], datasets: [{ data: [3] }] } });
                out.textContent = [
                  chunk([1, 2, 3], 2).length, new OrbitControls(new (await import('three')).PerspectiveCamera()).target instanceof Vector3, scaleLinear([0, 1], [0, 10])(0.5),
                  addDays(new Date(2020, 0, 31), 1).getMonth(), chart.getDatasetMeta(0).data.length, dayjs.utc(0).year(), z.string().safeParse(1).success,
                  (await axios.get('/')).status, await firstValueFrom(of(2).pipe(map(n => n * 2))), marked('*a*').trim(),
                ].join(' ');
                """
            )
        ).WithNodeModules();
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());

        await tab.Expect("#out").ToHaveTextAsync("2 true 5 1 1 1970 false 200 4 <p><em>a</em></p>");
    }
}
