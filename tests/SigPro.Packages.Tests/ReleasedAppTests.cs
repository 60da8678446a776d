using System.Net;
using SigPro.AspNetCore.Production;

namespace SigPro.Packages.Tests;

/// <summary>Today's packages on a project that was written against version 0.1.</summary>
public sealed class ReleasedAppTests(Machine machine)
{
    [Fact]
    public async Task It_publishes_and_runs()
    {
        var project = machine.Folder("Released");
        project.CopyFrom(ReleasedApp.PathOf("app"));

        (
            await project.Dotnet("publish", "-o", "bin/out", "-warnaserror", $"-p:SigProVersion={Machine.Version}")
        ).Succeeded();

        Assert.Contains(project.Files("bin/out/wwwroot/assets"), name =>
            name.StartsWith("extra-", StringComparison.Ordinal) && name.EndsWith(".map", StringComparison.Ordinal)
        );
        await using var app = await project.Serve("bin/out", "Released.dll");
        await ReleasedApp.CarriesOn(app.Url("notes/"), "Staged notes");
        await using var tab = await Chromium.Open(app.Url("notes/badge"));
        await tab.Expect("#badge").ToHaveTextAsync("Kept by Ada");
        Assert.Equal(HttpStatusCode.NotFound, (await app.Get("notes/reports/1", Http.Navigation)).StatusCode);
    }

    [Fact]
    public void Its_old_manifest_leads_to_its_old_files()
    {
        var manifest = new BundleManifest(File.ReadAllText(ReleasedApp.PathOf("stored/site/sigpro.manifest.json")));

        var urls = manifest.Resolve("src/badge.js", "/unused/");

        Assert.StartsWith("/notes/assets/badge-", Assert.Single(urls.Scripts));
        Assert.NotEmpty(urls.Preloads);
        Assert.All(urls.Preloads, url =>
            Assert.True(File.Exists(ReleasedApp.PathOf(url.Replace("/notes/", "stored/site/"))), url)
        );
    }
}
