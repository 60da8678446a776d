using System.Globalization;
using System.Net.Http.Headers;
using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Tests.Proxy;

public sealed class ProxyTests(ProxyTests.Site site) : IClassFixture<ProxyTests.Site>
{
    private RunningServer Server => site.Server;

    [Fact]
    public async Task The_backend_sees_the_browsers_origin_and_no_forged_header()
    {
        var answer = await Server.Get(
            "/echo/a%20b?x=%26",
            "X-Forwarded-Host: forged.test",
            "X-Forwarded-Prefix: /forged"
        );

        Assert.Equal($"/echo/a b ?x=%26 {Server.Address.Authority} {Server.Address.Authority} http []", answer.Body);
    }

    [Fact]
    public async Task A_cookie_with_an_accent_reaches_the_backend()
    {
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8 }
        );
        client.DefaultRequestHeaders.TryAddWithoutValidation("Cookie", "name=Zoë");

        Assert.Equal("name=Zoë", await client.GetStringAsync(Server.Url("api/cookies")));
    }

    [Theory]
    [InlineData("", "/raw/a%2Fb%2fc")]
    [InlineData("", "/raw/a%252Fb/%41%7e;x=1+?q=%2F%zz")]
    [InlineData("/v2", "/raw/a%2Fb%252F/")]
    public async Task A_url_reaches_the_backend_as_it_was_written(string prefix, string target) =>
        Assert.Equal(target, (await Server.Get(prefix + target)).Body);

    [Fact]
    public async Task The_length_of_a_url_is_the_backends_to_limit()
    {
        var target = "/raw/?q=" + new string('x', 20_000);

        Assert.Equal(target, (await Server.Get(target)).Body);
    }

    [Fact]
    public async Task Headers_with_accents_reach_the_browser()
    {
        var answer = await Server.Get("/accents");

        Assert.Equal("attachment; filename=\"Menü 菜单.txt\"", answer["Content-Disposition"]);
        Assert.Equal(Server.Url() + "menü", answer["Location"]);
    }

    [Fact]
    public async Task Rules_match_whole_segments_and_may_change_path_and_host()
    {
        Assert.StartsWith($"/echo/x  {site.Address.Authority} ", (await Server.Get("/v2/echo/x")).Body);
        Assert.Equal(404, (await Server.Get("/v2echo/x")).Status);
        Assert.Equal("id=1; path=/", (await Server.Get("/v2/login"))["Set-Cookie"]);
    }

    [Fact]
    public async Task Redirects_stay_on_the_origin()
    {
        Assert.Equal(Server.Url("home?a=1"), (await Server.Get("/login"))["Location"]);
        Assert.Equal("https://other.test/", (await Server.Get("/away"))["Location"]);
    }

    [Fact]
    public async Task Nothing_in_a_request_chooses_the_destination()
    {
        using var other = Listeners.OpenFreeLoopback();
        var authority = $"127.0.0.1:{Listeners.PortOf(other)}";

        Assert.StartsWith("/echo/x", (await Server.Get($"http://{authority}/echo/x", $"Host: {authority}")).Body);
        string[] targets = [$"//{authority}/", $"/v2//{authority}/", $"/v2/@{authority}/", $"/v2@{authority}/"];
        foreach (var target in targets)
            Assert.Equal(404, (await Server.Get(target)).Status);
        Assert.False(other.Poll(0, System.Net.Sockets.SelectMode.SelectRead));
    }

    [Fact]
    public async Task Pages_go_to_the_backend_first_and_only_pages_fall_back_to_the_app()
    {
        Assert.StartsWith("/echo/x", (await Server.Get("/echo/x", Http.AsPage)).Body);
        Assert.Contains("<title>App</title>", (await Server.Get("/orders/7", Http.AsPage)).Body);
        var missing = await Server.Get("/api/missing");
        Assert.Equal((404, "no such order"), (missing.Status, missing.Body));
        Assert.Equal(404, (await Server.Get("/missing.png", Http.AsPage)).Status);
    }

    [Fact]
    public async Task An_upload_above_Kestrels_default_limit_passes()
    {
        using var client = new HttpClient();
        using var content = new ByteArrayContent(new byte[40 << 20]);
        content.Headers.ContentType = new MediaTypeHeaderValue("application/octet-stream");

        var response = await client.PostAsync(Server.Url("upload"), content);

        Assert.Equal($"{40 << 20}", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Events_arrive_one_by_one()
    {
        using var client = new HttpClient();
        site.Events.Writer.TryWrite("first");
        using var reader = new StreamReader(await client.GetStreamAsync(Server.Url("events")));

        Assert.Equal("data: first", await reader.ReadLineAsync());
        site.Events.Writer.TryWrite("second");
        Assert.Equal("", await reader.ReadLineAsync());
        Assert.Equal("data: second", await reader.ReadLineAsync());
    }

    [Theory]
    [InlineData(HttpTransportType.WebSockets)]
    [InlineData(HttpTransportType.ServerSentEvents)]
    [InlineData(HttpTransportType.LongPolling)]
    public async Task SignalR_works(HttpTransportType transport)
    {
        await using var connection = new HubConnectionBuilder().WithUrl(Server.Url("hub"), transport).Build();
        await connection.StartAsync();

        Assert.Equal("HELLO", await connection.InvokeAsync<string>("Shout", "hello"));
    }

    [Fact]
    public async Task A_backend_that_is_down_is_named()
    {
        var answer = await Server.Get("/down/x");

        Assert.Equal(502, answer.Status);
        Assert.Contains($"127.0.0.1:{site.ClosedPort}", answer.Body);
    }

    public sealed class ShoutHub : Hub
    {
        public string Shout(string text) => Context.ConnectionId is null ? "" : text.ToUpperInvariant();
    }

    public sealed class Site() : ServedProject(("index.html", Page), ("src/main.js", "export {};"))
    {
        // Bound and not listening: it refuses connections, and no other program can take the port.
        private readonly System.Net.Sockets.Socket closed = new(
            System.Net.Sockets.SocketType.Stream,
            System.Net.Sockets.ProtocolType.Tcp
        );
        private WebApplication backend;

        public Channel<string> Events { get; } = Channel.CreateUnbounded<string>();

        public Uri Address => new(backend.Urls.Single());

        public int ClosedPort => Listeners.PortOf(closed);

        public override async ValueTask DisposeAsync()
        {
            await base.DisposeAsync();
            await WebServer.Stop(backend);
            closed.Dispose();
        }

        protected override async Task<string[]> Prepare()
        {
            var builder = WebApplication.CreateSlimBuilder();
            builder.Logging.ClearProviders();
            builder
                .WebHost.UseUrls("http://127.0.0.1:0")
                .ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
            builder.WebHost.ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MaxRequestLineSize = 32_000;
                kestrel.ResponseHeaderEncodingSelector = _ => Encoding.UTF8;
            });
            builder.Services.AddSignalR();
            backend = builder.Build();
            backend.MapHub<ShoutHub>("/hub");
            backend.MapGet("/echo/{*rest}", (HttpRequest request) =>
                $"{request.Path.Value} {request.QueryString} {request.Host} {request.Headers["X-Forwarded-Host"]} "
                + $"{request.Headers["X-Forwarded-Proto"]} [{request.Headers["X-Forwarded-Prefix"]}]"
            );
            backend.MapGet("/api/missing", () => Results.Text("no such order", statusCode: 404));
            backend.MapGet("/api/cookies", (HttpRequest request) => request.Headers.Cookie.ToString());
            backend.MapGet("/raw/{**rest}", (HttpContext context) =>
                context.Features.Get<IHttpRequestFeature>().RawTarget
            );
            backend.MapGet("/accents", (HttpResponse response) =>
            {
                response.Headers.ContentDisposition = "attachment; filename=\"Menü 菜单.txt\"";
                response.Headers.Location = $"{Address}menü";
            });
            backend.MapGet("/away", () => Results.Redirect("https://other.test/"));
            backend.MapGet("/events", () => TypedResults.ServerSentEvents(Events.Reader.ReadAllAsync()));
            backend.MapGet("/login", (HttpResponse response) =>
            {
                response.Cookies.Append("id", "1", new() { Domain = "backend.test" });
                return Results.Redirect(new Uri(Address, "home?a=1").AbsoluteUri);
            });
            backend.MapPost("/upload", async (HttpRequest request) =>
            {
                using var body = new MemoryStream();
                await request.Body.CopyToAsync(body);
                return body.Length.ToString(CultureInfo.InvariantCulture);
            });
            await backend.StartAsync();

            closed.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
            Project.Write(
                "sigpro.json",
                $$"""
                { "proxy": { "/v2": { "target": "{{Address}}", "rewrite": "", "changeOrigin": true }, "/down": "http://127.0.0.1:{{ClosedPort}}" } }
                """
            );
            return ["--backend", Address.AbsoluteUri];
        }
    }
}
