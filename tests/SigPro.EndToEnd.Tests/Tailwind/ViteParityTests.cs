using Microsoft.Playwright;
using SigPro.EndToEnd.Tests.Css;
using SigPro.EndToEnd.Tests.UiKit;

namespace SigPro.EndToEnd.Tests.Tailwind;

[Collection(nameof(Gallery))]
public class ViteParityTests(Gallery gallery)
{
    [Fact]
    public async Task The_gallery_has_the_computed_styles_that_Tailwinds_Vite_plugin_gives()
    {
        using var peer = new TempProject(
            (
                "vite.config.mjs",
                """
                import tailwind from '@tailwindcss/vite';
                export default { plugins: [tailwind()], build: { rollupOptions: { input: 'src/app.css' } } };
                """
            )
        ).CopyFrom(Repository.PathOf("examples/gallery")).CopyFrom(Repository.PathOf("src/SigPro.Runtime.Js/ui"), "src/ui").WithNodeModules();
        var vite = Repository.PathOf("node_modules/vite/bin/vite.js");
        (await ChildProcess.Run("node", [vite, "build", "--configLoader", "native"], peer.Root)).Succeeded();
        var (expected, actual) = (BuiltCss(peer), BuiltCss(gallery.Project));

        foreach (var (width, scheme) in new[] { (1280, ColorScheme.Light), (375, ColorScheme.Dark) })
        {
            await using var tab = await gallery.Open(width, scheme);
            await tab.Labelled("RTL").SetCheckedAsync(scheme == ColorScheme.Dark);
            await tab.Button("Create account").ClickAsync();
            await tab.Button("Save").ClickAsync();
            await tab.Button("Open dialog").ClickAsync();
            await tab.Page.EvaluateAsync("() => { _toast({ duration: 0 }, 'Hello'); }");
            // Vite's minifier rounds to six digits.
            var differences = await ComputedStyles.Differences(tab.Page, expected, actual, tolerance: 0.002);
            Assert.True(differences.Length == 0, string.Join('\n', differences));
            if (scheme == ColorScheme.Dark)
                continue;
            Assert.NotEmpty(
                await ComputedStyles.Differences(tab.Page, expected, actual + ".btn{order:1}", tolerance: 0.002)
            );
        }
    }

    private static string BuiltCss(TempProject project) =>
        File.ReadAllText(Assert.Single(Directory.GetFiles(project.PathOf("dist/assets"), "*.css")));
}
