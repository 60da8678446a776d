using System.IO.Compression;
using System.Text;

namespace SigPro.EndToEnd.Tests.Runtime;

public sealed class SizeTests(ITestOutputHelper output)
{
    private const int Budget = 2300;

    private const string Page =
        """<!doctype html><div id="app"></div><script type="module" src="/src/main.js"></script>""";

    [Fact]
    public async Task All_the_JavaScript_of_a_routed_app_fits_the_budget()
    {
        using var project = new TempProject(
            ("index.html", Page),
            (
                "src/main.js",
                "import { $ } from 'sigpro';\nimport { routes } from 'virtual:sigpro-routes';\n$.mount(() => $.router(routes), '#app');"
            ),
            ("src/pages/index.js", "export default () => h1('Hello');")
        );
        var scripts = await Build(project);
        var size = scripts.Sum(BrotliSize);
        output.WriteLine($"{size} bytes in Brotli: {string.Join(" + ", scripts.Select(BrotliSize))}");

        Assert.Equal(2, scripts.Length);
        Assert.InRange(size, 1, Budget);
        await using var server = await Cli.Serve(project.Root, "preview");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Expect("#app h1").ToHaveTextAsync("Hello");
    }

    [Fact]
    public async Task Additions_that_are_not_used_add_no_byte_and_dev_code_never_does()
    {
        var core = Repository.PathOf("src/SigPro.Runtime.Js");
        using var alone = new TempProject(
            ("index.html", Page),
            ("src/main.js", "import { $ } from './runtime/sigpro.js';\nwindow.kept = $;")
        ).CopyFrom(core, "src/runtime");
        using var unused = new TempProject(
            ("index.html", Page),
            (
                "src/main.js",
                """
                import * as core from './runtime/core.js';
                import * as motion from './runtime/motion/index.js';
                window.kept = core.$;
                """
            )
        ).CopyFrom(core, "src/runtime");
        using var used = new TempProject(
            ("index.html", Page),
            (
                "src/main.js",
                """
                import * as core from 'sigpro';
                import * as motion from 'sigpro/motion';
                import * as jsx from 'sigpro/jsx-runtime';
                window.kept = [core, motion, jsx];
                """
            )
        );

        // Without the package's word that its files have no side effects, each statement has to shake out by itself.
        File.Delete(unused.PathOf("src/runtime/package.json"));
        Assert.Equal(Assert.Single(await Build(alone)).Length, Assert.Single(await Build(unused)).Length);

        var everything = Assert.Single(await Build(used));
        Assert.Contains("scrollRestoration", everything);
        Assert.DoesNotContain("[sigpro]", everything);
        Assert.DoesNotContain(".keep", everything);
    }

    private static async Task<string[]> Build(TempProject project)
    {
        (await Cli.Run(project.Root, "build")).Succeeded();
        return
        [
            .. Directory.GetFiles(project.PathOf("dist"), "*.js", SearchOption.AllDirectories).Select(File.ReadAllText),
        ];
    }

    private static int BrotliSize(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        Assert.True(
            BrotliEncoder.TryCompress(
                bytes,
                new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)],
                out var size,
                quality: 11,
                window: 22
            )
        );
        return size;
    }
}
