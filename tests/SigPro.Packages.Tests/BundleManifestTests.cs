using SigPro.AspNetCore.Production;

namespace SigPro.Packages.Tests;

public sealed class BundleManifestTests
{
    private static readonly BundleManifest Manifest = new(
        """
        {
          "src/a.js": { "file": "assets/a #1.js", "css": ["assets/a.css"], "imports": ["_b"], "dynamicImports": ["src/lazy.js"] },
          "_b": { "file": "assets/b.js", "css": ["assets/b.css"], "imports": ["_c"] },
          "_c": { "file": "assets/c.js", "css": ["assets/c.css"], "imports": ["_b"] },
          "src/lazy.js": { "file": "assets/lazy.js", "css": ["assets/lazy.css"], "base": "https://cdn.test/" }
        }
        """
    );

    [Fact]
    public void An_entry_brings_all_that_it_imports_with_styles_in_the_order_of_running()
    {
        var urls = Manifest.Resolve("src/a.js", "/shop/");

        Assert.Equal(["/shop/assets/a%20%231.js"], urls.Scripts);
        Assert.Equal(["/shop/assets/c.css", "/shop/assets/b.css", "/shop/assets/a.css"], urls.Styles);
        Assert.Equal(["/shop/assets/c.js", "/shop/assets/b.js"], urls.Preloads);
    }

    [Fact]
    public void A_fixed_base_wins_over_the_requests_path() =>
        Assert.Equal(["https://cdn.test/assets/lazy.js"], Manifest.Resolve("src/lazy.js", "/shop/").Scripts);
}
