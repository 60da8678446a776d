using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace SigPro.Runtime.Tests;

/// <summary>Serves the runtime as it is, unbundled, under a strict Content-Security-Policy.</summary>
internal sealed class RuntimeServer
{
    private const string Policy = "default-src 'self'; script-src 'self' 'nonce-map'; style-src 'self'";

    private static readonly Lazy<Task<RuntimeServer>> Instance = new(Start);

    private readonly ConcurrentDictionary<string, string> modules = [];
    private readonly ConcurrentDictionary<string, bool> failedOnce = [];
    private string address = "";

    public static string Package { get; } = Repository.PathOf("src/SigPro.Runtime.Js");

    public static string Specs { get; } = Repository.PathOf("tests/SigPro.Runtime.Tests/Specs");

    public static Task<RuntimeServer> Shared => Instance.Value;

    /// <summary>A page whose import map gives the runtime with or without its dev-only code.</summary>
    public string PageUrl(bool dev) => $"{address}/{(dev ? "dev" : "production")}";

    /// <summary>Serves a module's text, and returns its URL.</summary>
    public string Add(string text)
    {
        var path = $"/added/{Guid.NewGuid():N}.js";
        modules[path] = text;
        return path;
    }

    private static async Task<RuntimeServer> Start()
    {
        var server = new RuntimeServer();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(server.Answer);
        await app.StartAsync();
        server.address = app.Urls.Single();
        return server;
    }

    private static string Page(string mode)
    {
        var exports = JsonNode.Parse(File.ReadAllText(Path.Combine(Package, "package.json")))!["exports"]!.AsObject();
        var imports = exports
            .Where(entry => entry.Value is JsonObject conditions && conditions.ContainsKey("default"))
            .ToDictionary(
                entry => "sigpro" + entry.Key[1..],
                entry => $"/sigpro-{mode}{((string)entry.Value!["default"]!)[1..]}"
            );
        imports["virtual:sigpro-routes"] = "/specs/fixtures/routes.js";
        return $"""
            <!doctype html><meta charset="utf-8"><link rel="icon" href="/specs/fixtures/icon.svg">
            <script type="importmap" nonce="map">{JsonSerializer.Serialize(new { imports })}</script>
            <body><div id="app"></div></body>
            """;
    }

    private static string? Read(string directory, string[] segments)
    {
        var path = Path.Combine([directory, .. segments[1..]]);
        return File.Exists(path) ? File.ReadAllText(path) : null;
    }

    private async Task Answer(HttpContext context)
    {
        var path = context.Request.Path.Value!;
        var segments = path[1..].Split('/');
        var text = segments[0] switch
        {
            "dev" or "production" => Page(segments[0]),
            "sigpro-production" => Read(Package, segments),
            // On the first line, so that the lines of a stack trace stay right.
            "sigpro-dev" => Read(Package, segments)?.Insert(0, "import.meta.env = { DEV: true };"),
            "specs" => Read(Specs, segments),
            "fails-once" => failedOnce.TryAdd(path, true) ? null : "export default 'second try';",
            _ => modules.GetValueOrDefault(path),
        };
        context.Response.StatusCode = text is null ? 404 : 200;
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.ContentType = Path.GetExtension(path) switch
        {
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/html",
        };
        await context.Response.WriteAsync(text ?? "");
    }
}
