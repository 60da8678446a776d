using System.Net;
using System.Net.NetworkInformation;
using System.Net.WebSockets;
using System.Text.Json.Nodes;

namespace SigPro.DevServer.Tests.Guards;

public sealed class PrivateFilesTests(PrivateFilesTests.Site site) : IClassFixture<PrivateFilesTests.Site>
{
    private const string Secret = "hunter2";

    private static readonly string[] PrivateFiles =
    [
        "appsettings.json",
        ".env",
        "Program.cs",
        "src/unused.js",
        "src/unused.css",
        "notes.html",
        "sigpro.json",
        "node_modules/x/index.js",
    ];

    private RunningServer Server => site.Server;

    [Fact]
    public async Task No_spelling_of_a_URL_gets_a_private_file_from_dev_or_preview()
    {
        (await Cli.Run(site.Project.Root, "build")).Succeeded();
        using var outside = new TempProject(("outside.txt", Secret));
        foreach (var folder in new[] { "public", "dist" })
        {
            File.CreateSymbolicLink(
                site.Project.PathOf($"{folder}/settings.json"),
                site.Project.PathOf("appsettings.json")
            );
            File.CreateSymbolicLink(site.Project.PathOf($"{folder}/outside.txt"), outside.PathOf("outside.txt"));
            Directory.CreateSymbolicLink(site.Project.PathOf($"{folder}/up"), site.Project.Root);
        }
        await using var preview = await Cli.Serve(site.Project.Root, "preview");
        string[] starts =
        [
            "/",
            "//",
            "/./",
            "/../",
            "/src/../",
            "/src/%2e%2e/",
            "/src/..%2f",
            "/src/..%5c",
            "/src/..\\",
            "/%252e%252e/",
            "/..%2f",
            "/up/",
            "/public/../",
            "/@sigpro/../",
            "/@sigpro/runtime/../../",
            "/@sigpro/deps/..%2f..%2f..%2f..%2f",
            $"/@sigpro/fs{site.Project.Root}/",
            $"{site.Project.Root}/",
            $"/{site.Project.Root}/",
        ];
        string[] ends =
        [
            "",
            "?raw",
            "?url",
            "?inline",
            "?import&raw",
            "?t=1",
            "?script=0",
            ".map",
            "/",
            "/.",
            "%00",
            "%20",
            ".",
            "::$DATA",
        ];
        var targets = PrivateFiles
            .SelectMany(file =>
                starts
                    .Select(start => start + file)
                    .Concat(ends.Select(end => $"/{file}{end}"))
                    .Append($"/{file.ToUpperInvariant()}")
            )
            .Concat(["/APPSET~1.JSO", "/settings.json", "/outside.txt"]);

        foreach (var target in targets)
        {
            foreach (var answer in await Task.WhenAll(Server.Get(target), preview.Get(target)))
            {
                Assert.True(answer.Status is 400 or 404 && !answer.Body.Contains(Secret), $"{target} gave {answer}");
            }
        }
        Assert.Equal("open", (await Server.Get("/robots.txt")).Body);
        Assert.Equal("open", (await preview.Get("/robots.txt")).Body);
        Assert.Equal(403, (await preview.Get("/", "Host: other.test")).Status);
        Assert.Equal("same-origin", (await preview.Get("/robots.txt"))["Cross-Origin-Resource-Policy"]);
    }

    [Fact]
    public async Task A_file_is_served_only_while_the_graph_reaches_it()
    {
        Assert.Equal(404, (await Server.Get("/src/later.js")).Status);

        site.Project.Write("src/lazy.js", "import './later.js';");
        await Server.GetWhen("/src/later.js", answer => answer.Status == 200);

        site.Project.Write("src/lazy.js", "export {};");
        await Server.GetWhen("/src/later.js", answer => answer.Status == 404);
        Assert.Equal(404, (await Server.Get("/src/later.js.map")).Status);
    }

    [Theory]
    [InlineData("localhost:1", 200)]
    [InlineData("shop.LOCALHOST", 200)]
    [InlineData("[::1]:1", 200)]
    [InlineData("dev.mine.test", 200)]
    [InlineData("mine.test", 200)]
    [InlineData("notmine.test", 403)]
    [InlineData("localhost.other.test", 403)]
    [InlineData("127.0.0.1.other.test", 403)]
    public async Task A_foreign_host_is_refused(string host, int status)
    {
        foreach (var target in new[] { "/", "/src/main.js", "/robots.txt", "/@sigpro/session" })
            Assert.Equal(status, (await Server.Get(target, $"Host: {host}")).Status);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/src/main.js")]
    [InlineData("/src/main.js.map")]
    [InlineData("/robots.txt")]
    [InlineData("/@sigpro/session")]
    public async Task Other_origins_may_neither_read_nor_embed(string target)
    {
        var answer = await Server.Get(target, "Origin: http://other.test");

        Assert.Equal(200, answer.Status);
        Assert.Null(answer["Access-Control-Allow-Origin"]);
        Assert.Equal("same-origin", answer["Cross-Origin-Resource-Policy"]);
        Assert.Equal("nosniff", answer["X-Content-Type-Options"]);
    }

    [Fact]
    public async Task The_socket_needs_its_token_and_its_own_origin()
    {
        var socket = (string)JsonNode.Parse((await Server.Get("/@sigpro/session")).Body)["socket"];
        var own = Server.Address.GetLeftPart(UriPartial.Authority);

        Assert.Equal(HttpStatusCode.SwitchingProtocols, await Connect(socket, own));
        Assert.Equal(HttpStatusCode.Forbidden, await Connect(socket, "http://localhost:1"));
        Assert.Equal(HttpStatusCode.Forbidden, await Connect(socket, "null"));
        Assert.Equal(HttpStatusCode.Forbidden, await Connect(socket + "0", own));
        Assert.Equal(HttpStatusCode.Forbidden, await Connect("@sigpro/socket", own));
    }

    [Fact]
    public async Task Only_the_app_may_name_new_entries()
    {
        Assert.Equal(404, (await Server.Send("POST", "/@sigpro/entry?file=src/unused.js")).Status);
        Assert.Equal(404, (await Server.Send("POST", "/@sigpro/entry?file=src/unused.js", "SigPro-Key: ")).Status);
        Assert.Equal(404, (await Server.Get("/src/unused.js")).Status);
    }

    [Fact]
    public void It_listens_on_loopback_only()
    {
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(listener => listener.Port == Server.Address.Port)
            .ToList();

        Assert.NotEmpty(listeners);
        Assert.All(listeners, listener => Assert.True(IPAddress.IsLoopback(listener.Address)));
    }

    [Fact]
    public async Task Malformed_requests_and_dropped_sockets_do_no_harm()
    {
        Assert.StartsWith("HTTP/1.1 400", await Server.Exchange("not http\r\n\r\n"));
        foreach (var target in new[] { "/%", "/%ff%fe", "/src/main.js?%", "/" + new string('a', 5000) })
            Assert.InRange((await Server.Get(target)).Status, 200, 499);
        var address = (string)JsonNode.Parse((await Server.Get("/@sigpro/session")).Body)["socket"];
        using var socket = new ClientWebSocket();
        await socket.ConnectAsync(new($"ws://{Server.Address.Authority}/{address}"), default);
        await socket.SendAsync("{\"type\":"u8.ToArray(), WebSocketMessageType.Text, true, default);
        await socket.SendAsync(new byte[] { 0xff }, WebSocketMessageType.Binary, false, default);
        socket.Abort();

        Assert.Equal(200, (await Server.Get("/src/main.js")).Status);
        Assert.DoesNotContain("Exception", Server.Process.Output);
    }

    private async Task<HttpStatusCode> Connect(string path, string origin)
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        socket.Options.SetRequestHeader("Origin", origin);
        await Record.ExceptionAsync(() => socket.ConnectAsync(new($"ws://{Server.Address.Authority}/{path}"), default));
        return socket.HttpStatusCode;
    }

    public sealed class Site()
        : ServedProject([
            ("index.html", Page),
            ("src/main.js", "import('./lazy.js');"),
            ("src/lazy.js", "export {};"),
            ("src/later.js", "export {};"),
            ("public/robots.txt", "open"),
            .. PrivateFiles.Select(file => (file, $"KEY={Secret}")),
            ("sigpro.json", $$"""{ "allowedHosts": [".mine.test"] } // {{Secret}}"""),
        ]);
}
