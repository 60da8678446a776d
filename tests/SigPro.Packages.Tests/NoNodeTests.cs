using System.Xml.Linq;

namespace SigPro.Packages.Tests;

/// <summary>A team's first day, with only the SDK and a registry.</summary>
public class NoNodeTests(Machine machine)
{
    [Fact]
    public async Task New_add_check_test_publish_and_run()
    {
        machine.Registry.PublishInstalled("dayjs").PublishInstalled("marked");
        var project = await machine.New("HelpDesk", "--typescript");
        (await project.Dotnet("tool", "restore")).Succeeded();
        Task<ProcessResult> Sigpro(params string[] arguments) => project.Dotnet(["sigpro", .. arguments]);

        project.Write(
            "src/ticket.ts",
            """
            import dayjs from 'dayjs';
            import { marked } from 'marked';
            import type { Ticket } from './model';
            export const summary = (ticket: Ticket) => `${dayjs(ticket.opened).format('D MMM')} ${marked.parseInline(ticket.text)}`;
            """
        );
        project.Write("src/model.ts", "export interface Ticket { opened: string; text: string }");
        project.Write(
            "src/pages/ticket.ts",
            "import { summary } from '../ticket';\nexport default () => h1(summary({ opened: '2026-03-04', text: '*Help*' }));"
        );
        project.Write(
            "src/ticket.test.ts",
            """
            import { expect, test } from 'sigpro/test';
            import { summary } from './ticket';
            test('summary', () => expect(summary({ opened: '2026-01-02', text: '**Hi**' })).toBe('2 Jan <strong>Hi</strong>'));
            """
        );
        Assert.Equal(1, (await Sigpro("check")).ExitCode);

        (await Sigpro("add", "dayjs", "marked")).Succeeded();
        Assert.Contains("no errors", (await Sigpro("check")).Succeeded());
        Assert.Contains("2 passed, 0 failed", (await Sigpro("test", "--report", "obj/tests.xml")).Succeeded());
        Assert.Equal("2", (string)XDocument.Load(project.PathOf("obj/tests.xml")).Root!.Attribute("tests")!);

        // As in CI, where a fresh checkout has only the lock file.
        Directory.Delete(project.PathOf("node_modules"), recursive: true);
        (await project.Dotnet("publish", "-o", "../HelpDeskSite")).Succeeded();
        await using (var site = await project.Serve("../HelpDeskSite", "HelpDesk.dll"))
        {
            await using var tab = await Chromium.Open(site.Url("ticket"));
            await tab.Expect("h1").ToHaveTextAsync("4 Mar <em>Help</em>");
        }

        // This file is in no bundle, and still the next build must not count as up to date.
        (await project.Dotnet("build", "-c", "Release", "--no-restore")).Succeeded();
        project.Replace("src/model.ts", "text: string", "text: number");
        var broken = await project.Dotnet("build", "-c", "Release", "--no-restore");
        Assert.Equal(1, broken.ExitCode);
        Assert.Matches(@"ticket\.ts\(2,\d+[\d,]*\): error SIG8101: TS2322", broken.Output);
    }

    [Fact]
    public async Task The_runtime_is_an_npm_package_too()
    {
        var project = machine.Folder("WithVitest");
        project.Write("package.json", "{}");
        var archive = Path.Combine(Machine.Packages, $"sigpro-{Machine.Version}.tgz");
        (
            await ChildProcess.Run(
                "npm" + (OperatingSystem.IsWindows() ? ".cmd" : ""),
                ["install", "--no-audit", "--no-update-notifier", archive],
                project.Root
            )
        ).Succeeded();
        project.Write("node_modules/vitest/index.js", "exports.test = 'theirs'; exports.afterEach = () => {};");
        project.Write(
            "use.mjs",
            """
            import { $ } from 'sigpro';
            import { render, test } from 'sigpro/test';
            for (const entry of ['core', 'plugins', 'motion', 'ui', 'jsx-runtime']) await import(`sigpro/${entry}`);
            console.log($(21)() * 2, typeof render, test);
            """
        );
        Assert.Equal("42 function theirs\n", (await ChildProcess.Run("node", ["use.mjs"], project.Root)).Succeeded());
        Assert.Contains("types/test.d.ts", project.Files("node_modules/sigpro"));
    }
}
