using System.Net;
using System.Text.RegularExpressions;

namespace SigPro.Packages.Tests;

/// <summary>
/// An existing Razor app, with sign-in and a strict CSP, that gains islands of its own and from a class library.
/// </summary>
public sealed class RazorTests(RazorTests.Fixture fixture) : IClassFixture<RazorTests.Fixture>
{
    private const string Note = "\"'><script>alert(1)</script>&amp; Zoë";

    [Theory]
    [InlineData("Production", "")]
    [InlineData("Production", "shop/")]
    [InlineData("Development", "")]
    [InlineData("Development", "shop/")]
    public async Task Islands_get_their_data_and_styles_under_a_policy_that_trusts_only_the_nonce(
        string environment,
        string path
    )
    {
        var home = fixture.App(environment).Url(path);
        await using var tab = await Chromium.Open(home + "islands?note=" + Uri.EscapeDataString(Note));

        await tab.Expect("#order").ToHaveTextAsync($"{Note} × 2");
        await tab.Expect("#order button").ToHaveCSSAsync("font-weight", "700");
        await tab.Expect("#stock").ToHaveTextAsync("In stock");
        await tab.Expect("#clock").ToHaveTextAsync("From the library");
        await tab.Expect("body").ToHaveCSSAsync("margin", "3px");
        Assert.All(tab.Requests, url => Assert.StartsWith(home, url));
        Assert.Empty(tab.Errors);
        Assert.DoesNotContain(tab.Console, line => line.Contains("Content Security Policy", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Production", "/assets/order-[0-9a-z]{8}\\.js")]
    [InlineData("Development", "/src/order\\.js")]
    public async Task No_tag_is_written_twice(string environment, string script)
    {
        var html = await fixture.App(environment).Text("islands");
        var urls = Regex.Matches(html, "(?:src|href)=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();

        Assert.Distinct(urls);
        Assert.Matches($"<script type=\"module\" src=\"{script}", html);
        Assert.Contains("<link rel=\"modulepreload\"", html);
    }

    [Fact]
    public async Task An_edit_of_an_island_keeps_its_state_behind_the_sign_in()
    {
        var app = fixture.App("Development");
        await using var tab = await Chromium.Open(app.Url("private"));
        await tab.Expect("#order").ToHaveTextAsync("Signed in × 2");
        await tab.Page.ClickAsync("#order button");

        fixture.Project.Replace("Host/src/Quantity.js", "' × '", "' times '");
        try
        {
            await tab.Expect("#order").ToHaveTextAsync("Signed in times 3");
        }
        finally
        {
            fixture.Project.Replace("Host/src/Quantity.js", "' times '", "' × '");
        }
        await tab.Expect("#order").ToHaveTextAsync("Signed in × 3");
        Assert.Contains(tab.Requests, url => url.StartsWith(app.Url("sign-in"), StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_bundle_of_a_library_is_immutable_under_its_content_path()
    {
        var app = fixture.App("Production");
        var url = Regex.Match(await app.Text("islands"), "/_content/Widgets/assets/clock-[0-9a-z]{8}\\.js").Value;

        Assert.Equal(
            "max-age=31536000, immutable",
            (await app.Get(url, ("Accept-Encoding", "br"))).Headers.CacheControl.ToString()
        );
    }

    [Theory]
    [InlineData("Production")]
    [InlineData("Development")]
    public async Task With_no_index_html_nothing_falls_back_and_an_unknown_entry_is_named(string environment)
    {
        var app = fixture.App(environment);
        Assert.Equal(HttpStatusCode.NotFound, (await app.Get("missing", Http.Navigation)).StatusCode);

        Assert.Equal(HttpStatusCode.InternalServerError, (await app.Get("islands?extra=src/missing.js")).StatusCode);
        await app.Process.WaitForOutput("SIG7102: .*src/missing.js");
    }

    [Fact]
    public async Task A_view_that_names_a_missing_file_fails_the_build_at_that_place()
    {
        fixture.Project.Write(
            "Host/Pages/Typo.cshtml",
            "@* <script sigpro-src=\"src/old.js\"></script> *@\n<SCRIPT SIGPRO-SRC=~/src/ordr.js></SCRIPT>"
        );
        var build = await fixture.Project.Dotnet("msbuild", "Host", "-t:SigProBundle");
        File.Delete(fixture.Project.PathOf("Host/Pages/Typo.cshtml"));

        Assert.Contains("Typo.cshtml(2,20): error SIG7004: There is no file \"src/ordr.js\"", build.Output);
        Assert.DoesNotContain("old.js", build.Output);
    }

    [Fact]
    public async Task A_packed_library_holds_its_bundle_and_none_of_its_settings()
    {
        (
            await fixture.Project.Dotnet(
                "pack",
                "Widgets",
                "--no-build",
                "-o",
                "packed",
                $"-p:SigProVersion={Machine.Version}"
            )
        ).Succeeded();

        using var package = System.IO.Compression.ZipFile.OpenRead(
            fixture.Project.PathOf("packed/Widgets.1.0.0.nupkg")
        );
        var entries = package.Entries.Select(entry => entry.FullName).ToList();
        Assert.Contains(entries, entry => entry.StartsWith("staticwebassets/assets/clock-", StringComparison.Ordinal));
        Assert.Equal(
            ["staticwebassets/sigpro.manifest.json"],
            entries.Where(entry => entry.EndsWith(".json", StringComparison.Ordinal))
        );
    }

    public sealed class Fixture(Machine machine) : IAsyncLifetime
    {
        private readonly Dictionary<string, RunningServer> apps = [];

        public UserProject Project { get; } = machine.Folder("Razor");

        public RunningServer App(string environment) => apps[environment];

        public async ValueTask InitializeAsync()
        {
            Project.CopyFixture("Razor");
            Project.Write("Widgets/sigpro.json", "{}");
            (
                await Project.Dotnet(
                    "publish",
                    "Host",
                    "-o",
                    "out",
                    "-warnaserror",
                    $"-p:SigProVersion={Machine.Version}"
                )
            ).Succeeded();
            apps["Production"] = await Project.Serve("out", "Host.dll");
            apps["Development"] = await Project.Serve(
                "Host",
                "bin/Release/net10.0/Host.dll",
                "--environment",
                "Development"
            );
        }

        public async ValueTask DisposeAsync()
        {
            foreach (var app in apps.Values)
                await app.DisposeAsync();
        }
    }
}
