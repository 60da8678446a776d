namespace SigPro.DevServer.Tests.Hot;

public sealed class ImportMetaHotTests
{
    [Fact]
    public async Task A_module_accepts_itself_with_data_dispose_events_invalidate_and_prune()
    {
        await using var app = await HotApp.Start(
            ("src/main.js", "import { value } from './own.js';\nlog.push(`main ${value}`);"),
            (
                "src/own.js",
                """
                export const value = 'v1';
                const { hot } = import.meta;
                log.push(`run ${hot.data.from}`);
                hot.dispose(async data => { await null; data.from = value; });
                hot.prune(data => log.push('prune'));
                hot.accept(next => next.value === 'v3' ? hot.invalidate('too new') : log.push(`accept ${value} ${next.value}`));
                const unwanted = () => log.push('unwanted');
                hot.on('vite:beforeUpdate', unwanted);
                hot.off('vite:beforeUpdate', unwanted);
                hot.on('vite:afterUpdate', ({ updates }) => log.push(`after ${value} ${updates[0].path}`));
                """
            )
        );
        await app.Gives("log.splice(0)", "run undefined,main v1");

        await app.Edit("src/own.js", "= 'v1'", "= 'v2'");
        await app.Gives("log.splice(0)", "run v1,accept v1 v2,after v2 /src/own.js");
        await app.Edit("src/own.js", "= 'v2'", "= 'v3'");
        await app.Gives("log.splice(0)", "run v2,main v3,after v3 /src/own.js");
        await app.Logs("too new");
        await app.Save("src/main.js", "log.push('alone');");
        await app.Gives("log.splice(0)", "alone,prune");
        await app.Reloads(() =>
            app.Project.Write("src/main.js", "if (sessionStorage.loads === '1') import.meta.hot.invalidate();")
        );
    }

    [Fact]
    public async Task A_module_accepts_one_import_or_several()
    {
        await using var app = await HotApp.Start(
            ("src/a.js", "export const a = 'a1';"),
            ("src/b.js", "import { leaf } from './leaf.js';\nexport const b = () => leaf;"),
            ("src/c.js", "export const c = 'c1';"),
            ("src/leaf.js", "export const leaf = 'b1';"),
            (
                "src/main.js",
                """
                import { a } from './a.js';
                import { b } from './b.js';
                import { c } from './c';
                log.push(`main ${a} ${b()} ${c}`);
                import.meta.hot.accept('./a.js', next => log.push(next.a));
                import.meta.hot.accept(['./b.js', './c'], ([nextB, nextC]) => log.push(`${nextB?.b()} ${nextC?.c}`));
                """
            )
        );

        await app.Edit("src/a.js", "a1", "a2");
        await app.Edit("src/c.js", "c1", "c2");
        await app.Edit("src/leaf.js", "b1", "b2");

        await app.Becomes("log", "main a1 b1 c1,a2,undefined c2,b2 undefined");
    }

    [Fact]
    public async Task A_module_accepts_some_exports_and_importers_of_others_run_again()
    {
        await using var app = await HotApp.Start(
            (
                "src/own.js",
                """
                export const a = 'a1', b = 'b1';
                import.meta.hot.acceptExports(['a'], next => log.push(`accepted ${next.a}`));
                """
            ),
            ("src/uses-a.js", "import { a } from './own.js';\nlog.push(a);"),
            ("src/uses-b.js", "import { b } from './own.js';\nlog.push(b);"),
            ("src/main.js", "import './uses-a.js';\nimport './uses-b.js';")
        );

        await app.Edit("src/own.js", "1'", "2'");

        await app.Gives("log", "a1,b1,accepted a2,b2");
    }

    [Fact]
    public async Task What_a_tab_sends_reaches_the_other_tabs()
    {
        await using var app = await HotApp.Start(
            (
                "src/main.js",
                """
                import.meta.hot.on('app:hello', data => log.push(data.from));
                import.meta.hot.send('app:hello', { from: window.name = `tab ${Math.random()}` });
                """
            )
        );

        await using var other = await HotApp.OpenTab(app.Server);

        await app.Becomes("log", await other.Page.EvaluateAsync<string>("name"));
    }
}
