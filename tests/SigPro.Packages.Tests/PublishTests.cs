using System.IO.Compression;
using System.Net;

namespace SigPro.Packages.Tests;

/// <summary>The first command in a new project is <c>dotnet publish</c>, as on a CI server.</summary>
public sealed class PublishTests(PublishTests.Fixture fixture) : IClassFixture<PublishTests.Fixture>
{
    private RunningServer App => fixture.App;

    [Theory]
    [InlineData("")]
    [InlineData("shop/")]
    public Task The_app_runs_at_the_root_and_under_a_sub_path(string path) => TemplateApp.VisitEveryPage(App.Url(path));

    [Theory]
    [InlineData(".js")]
    [InlineData(".css")]
    public async Task A_hashed_file_is_immutable_and_brotli_compressed(string extension)
    {
        var file = fixture
            .Project.Files("bin/out/wwwroot")
            .Where(name => Path.GetExtension(name) == extension)
            .MaxBy(name => fixture.Project.Read("bin/out/wwwroot/" + name).Length);
        var response = await App.Get(file, ("Accept-Encoding", "gzip, br"));

        Assert.Equal("max-age=31536000, immutable", response.Headers.CacheControl.ToString());
        Assert.Equal("br", Assert.Single(response.Content.Headers.ContentEncoding));
        using var reader = new StreamReader(
            new BrotliStream(await response.Content.ReadAsStreamAsync(), CompressionMode.Decompress)
        );
        Assert.Equal(fixture.Project.Read("bin/out/wwwroot/" + file), await reader.ReadToEndAsync());
    }

    [Theory]
    [InlineData("")]
    [InlineData("index.html")]
    [InlineData("days/Monday")]
    [InlineData("assets/site-settings.json")]
    [InlineData("Menü 100%25.txt")]
    [InlineData(".well-known/security.txt")]
    public async Task What_has_no_hash_is_revalidated(string path)
    {
        var response = await App.Get(path, Http.Navigation);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal("no-cache", response.Headers.CacheControl.ToString());
        Assert.Equal(
            HttpStatusCode.NotModified,
            (await App.Get(path, Http.Navigation, ("If-None-Match", response.Headers.ETag.Tag))).StatusCode
        );
    }

    [Theory]
    [InlineData("GET", "users/jane.doe", "text/html", 200)]
    [InlineData("GET", "users/jane@example.org", "text/html", 200)]
    [InlineData("GET", "forecast", "*/*", 200)]
    [InlineData("HEAD", "forecast", "text/html", 200)]
    [InlineData("GET", "shop", "text/html", 200)]
    [InlineData("GET", "api/missing", "text/html", 404)]
    [InlineData("GET", "shop/api/missing", "text/html", 404)]
    [InlineData("GET", "api/forecast/Someday", "text/html", 404)]
    [InlineData("GET", "v2/missing", "*/*", 404)]
    [InlineData("GET", "anything", "application/json", 404)]
    [InlineData("GET", "assets/index-00000000.js", "*/*", 404)]
    [InlineData("GET", "logo.png", "text/html", 404)]
    [InlineData("GET", "@sigpro/client.js", "text/html", 404)]
    [InlineData("POST", "forecast", "text/html", 404)]
    [InlineData("POST", "api/forecast", "*/*", 405)]
    [InlineData("GET", "v2/orders", "text/html", 405)]
    public async Task Only_a_page_falls_back_to_the_app(string method, string path, string accept, int status) =>
        Assert.Equal(status, (int)(await App.Send(new HttpMethod(method), path, ("Accept", accept))).StatusCode);

    [Fact]
    public async Task The_published_app_holds_no_compiler_dev_server_or_front_end_settings()
    {
        var files = fixture.Project.Files("bin/out");
        var ours = files.Where(file => file.Contains("sigpro", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(
            ["SigPro.AspNetCore.dll"],
            ours.Where(file => !file.Contains("sigpro.manifest", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(files, file =>
            file.Split('/')[0] is "jsconfig.json" or "Acornima.dll" or "public" or "dist"
        );

        await using var inDevelopment = await fixture.Project.Serve(
            "bin/out",
            "Shipped.dll",
            "--environment",
            "Development"
        );
        Assert.Contains("assets/", await inDevelopment.Text(""));
        Assert.Equal(HttpStatusCode.NotFound, (await inDevelopment.Get("@sigpro/client.js")).StatusCode);
    }

    [Fact]
    public void Nothing_is_written_among_the_sources() =>
        Assert.Equal(fixture.Sources, fixture.Project.Files().Where(Fixture.IsSource));

    [Fact]
    public async Task Publishing_without_a_build_gives_the_same_files()
    {
        (await fixture.Project.Dotnet("publish", "--no-build", "-o", "bin/again")).Succeeded();

        Assert.Equal(fixture.Project.Files("bin/out"), fixture.Project.Files("bin/again"));
        const string Endpoints = "Shipped.staticwebassets.endpoints.json";
        Assert.Equal(fixture.Project.Read("bin/out/" + Endpoints), fixture.Project.Read("bin/again/" + Endpoints));
    }

    [Fact]
    public async Task Files_that_the_sdk_would_fail_on_are_named()
    {
        var project = await fixture.Machine.New("Clashing");
        foreach (
            var file in new[]
            {
                "wwwroot/index.html",
                "wwwroot/Favicon.svg",
                "wwwroot/own.css",
                "public/a%20b.txt",
                "public/a;b.txt",
            }
        )
        {
            project.Write(file, "text");
        }

        var output = (await project.Dotnet("build")).Output;

        Assert.Contains(
            $"index.html : error SIG7007: This file and the front end's {project.PathOf("index.html")} would both",
            output
        );
        Assert.Contains(
            $"Favicon.svg : error SIG7007: This file and the front end's {project.PathOf("public/favicon.svg")} would both",
            output
        );
        Assert.Contains(project.PathOf("public/a%20b.txt") + " : error SIG7008", output);
        Assert.Contains(project.PathOf("public/a;b.txt") + " : error SIG7008", output);
        Assert.Contains(" 4 Error(s)", output);
    }

    public sealed class Fixture(Machine machine) : IAsyncLifetime
    {
        public Machine Machine => machine;

        public UserProject Project { get; private set; }

        public List<string> Sources { get; private set; }

        public RunningServer App { get; private set; }

        public static bool IsSource(string file) => file.Split('/')[0] is not ("bin" or "obj");

        public async ValueTask InitializeAsync()
        {
            Project = await machine.New("Shipped");
            // A name may look hashed in a public folder of any name.
            Directory.Move(Project.PathOf("public"), Project.PathOf("static"));
            Project.Write("sigpro.json", """{ "publicDir": "static" }""");
            Project.Write("static/assets/site-settings.json", "{}");
            Project.Write("static/Menü 100%.txt", "Soup");
            Project.Write("static/.well-known/security.txt", "Contact: nobody");
            Project.Write("dist/sigpro.manifest.json", "{}");
            // Many apps call MapStaticAssets already.
            Project.Replace(
                "Program.cs",
                "app.Run();",
                """app.MapPost("/v2/orders", () => "placed"); app.MapStaticAssets(); app.Run();"""
            );
            // As in a clean clone.
            Directory.Delete(Project.PathOf("obj"), recursive: true);
            Sources = Project.Files();
            (await Project.Dotnet("publish", "-o", "bin/out", "-warnaserror")).Succeeded();
            App = await Project.Serve("bin/out", "Shipped.dll", "--PathBase", "/shop");
        }

        public ValueTask DisposeAsync() => App?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
