using System.Text.RegularExpressions;

namespace SigPro.Runtime.Tests;

public sealed partial class PackageTests
{
    [Fact]
    public void Properties_that_the_minifier_shortens_start_with_different_letters()
    {
        var names = Directory
            .GetFiles(RuntimeServer.Package, "*.js", SearchOption.AllDirectories)
            .SelectMany(file => ShortenedName().Matches(File.ReadAllText(file)).Select(match => match.Value))
            .ToHashSet();
        Assert.Contains("next_", names);
        Assert.Equal(names.Count, names.DistinctBy(name => name[0]).Count());
    }

    [Fact]
    public async Task Another_bundler_finds_the_package_by_its_exports_and_signals_need_no_DOM()
    {
        using var project = new TempProject(
            (
                "main.js",
                """
                import { $, store } from 'sigpro/core';
                import 'sigpro';
                import 'sigpro/motion';
                import 'sigpro/plugins';
                const state = store({ n: 1 });
                const $twice = $(() => state.n * 2);
                state.n = 21;
                console.log($twice(), typeof div);
                """
            ),
            ("package.json", """{ "type": "module" }""")
        ).CopyFrom(RuntimeServer.Package, "node_modules/sigpro");
        const string Bundle =
            "require('esbuild').buildSync({ entryPoints: [process.argv[1]], outfile: process.argv[2], "
            + "bundle: true, format: 'esm', logLevel: 'error' })";
        (
            await ChildProcess.Run(
                "node",
                ["--input-type=commonjs", "-e", Bundle, project.PathOf("main.js"), project.PathOf("bundle.js")],
                Repository.Root
            )
        ).Succeeded();

        foreach (var file in new[] { "main.js", "bundle.js" })
            Assert.Equal(new(0, "42 function\n"), await ChildProcess.Run("node", [file], project.Root));
    }

    [GeneratedRegex(@"\b[a-z]\w*_\b")]
    private static partial Regex ShortenedName();
}
