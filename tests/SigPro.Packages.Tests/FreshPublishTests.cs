using System.IO.Compression;
using System.Net;

namespace SigPro.Packages.Tests;

/// <summary>What is published is the front end as it is now, once, and as its files are.</summary>
public sealed class FreshPublishTests(Machine machine)
{
    [Fact]
    public async Task A_variable_that_an_env_file_expands_and_a_moved_link_make_a_new_bundle()
    {
        var project = await machine.New("Stale");
        project.Write(".env", "SIGPRO_API=https://${APIHOST}/api");
        project.Write("src/main.js", "import version from 'lib'; console.log(import.meta.env.SIGPRO_API, version);");
        // Packages keep the time of their archive, and both versions stay in the store.
        foreach (var version in new[] { "1", "2" })
        {
            project.Write($"node_modules/.pnpm/{version}/index.js", $"export default 'version {version}';");
            File.SetLastWriteTimeUtc(project.PathOf($"node_modules/.pnpm/{version}/index.js"), new(1985, 10, 26));
        }
        project.Link("node_modules/lib", ".pnpm/1");

        async Task<string> Publish(string host)
        {
            var environment = machine.Environment;
            environment["APIHOST"] = host;
            var folder = $"bin/{Guid.NewGuid()}";
            (await ChildProcess.Run("dotnet", ["publish", "-o", folder], project.Root, environment)).Succeeded();
            var script = Assert.Single(project.Files(folder), file => Path.GetExtension(file) == ".js");
            return project.Read($"{folder}/{script}");
        }

        Assert.Contains("https://staging/api", await Publish("staging"));
        Assert.Contains("https://prod/api", await Publish("prod"));
        project.Link("node_modules/lib", ".pnpm/2");
        Assert.Contains("version 2", await Publish("prod"));
    }

    [Fact]
    public async Task Files_are_published_once_and_served_as_they_are_on_disk()
    {
        var project = await machine.New("AsTheyAre");
        project.Write("src/data/words.json", "{}");
        project.Write("src/data/shared.json", "{}");
        project.Write("Data/seed.json", "{}");
        project.Replace(
            "AsTheyAre.csproj",
            "</Project>",
            """<ItemGroup><Content Update="src/data/shared.json" CopyToOutputDirectory="Always" /></ItemGroup></Project>"""
        );
        var padding = new string(' ', 500);
        project.Write("public/settings.json", $$"""{ "api": "aaaa" }{{padding}}""");
        project.Write("public/data/x.json", $"\"plain\"{padding}");
        using (
            var packed = new GZipStream(File.Create(project.PathOf("public/data/x.json.gz")), CompressionLevel.Optimal)
        )
            packed.Write("\"packed\""u8);
        (await project.Dotnet("publish", "-o", "bin/out", "-warnaserror")).Succeeded();

        var files = project.Files("bin/out");
        Assert.Equal(["src/data/shared.json"], files.Where(file => file.StartsWith("src/", StringComparison.Ordinal)));
        Assert.Contains("Data/seed.json", files);

        await using var app = await project.Serve("bin/out", "AsTheyAre.dll");
        var accepts = ("Accept-Encoding", "gzip, br");
        using var archive = await app.Get("data/x.json.gz", accepts);
        Assert.Empty(archive.Content.Headers.ContentEncoding);
        Assert.Equal(
            File.ReadAllBytes(project.PathOf("public/data/x.json.gz")),
            await archive.Content.ReadAsByteArrayAsync()
        );
        Assert.StartsWith("\"plain\"", await app.Text("data/x.json", accepts));

        using var untouched = await app.Get("settings.json", accepts);
        Assert.Equal("br", Assert.Single(untouched.Content.Headers.ContentEncoding));
        var tag = untouched.Headers.ETag.Tag;
        foreach (var edited in new[] { $$"""{ "api": "bbbb" }{{padding}}""", "{}", $"[{padding}{padding}]" })
        {
            project.Write("bin/out/wwwroot/settings.json", edited);
            Assert.Equal(edited, await app.Text("settings.json"));
            Assert.Equal(edited, await app.Text("settings.json", accepts, ("If-None-Match", tag)));
            tag = (await app.Get("settings.json")).Headers.ETag.Tag;
            Assert.Equal(
                HttpStatusCode.NotModified,
                (await app.Get("settings.json", ("If-None-Match", tag))).StatusCode
            );
        }
    }
}
