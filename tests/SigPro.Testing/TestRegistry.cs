using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace SigPro.Testing;

/// <summary>
/// An npm registry on loopback. It serves the same packages under any first path segments that end in "feed".
/// </summary>
public sealed class TestRegistry : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, JsonObject> documents = [];
    private readonly ConcurrentDictionary<string, byte[]> archives = [];
    private readonly WebApplication app;

    public TestRegistry(X509Certificate2? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listener =>
                {
                    if (certificate is not null)
                        listener.UseHttps(certificate);
                }));
        app = builder.Build();
        app.Run(Answer);
        Task.Run(() => app.StartAsync()).Wait();
        Address = new(app.Urls.Single());
    }

    public Uri Address { get; }

    public ConcurrentQueue<(string Path, string? Authorization)> Requests { get; } = [];

    /// <summary>Sees each request first, and returns true if it has answered it.</summary>
    public Func<HttpContext, Task<bool>>? Intercept { get; set; }

    /// <summary>Publishes "name@version". The fields are members of its package.json, with ' for ".</summary>
    public TestRegistry Publish(string id, string fields = "", params (string Path, string Text)[] files)
    {
        var at = id.LastIndexOf('@');
        var manifest = JsonNode.Parse($"{{{fields.Replace('\'', '"')}}}")!.AsObject();
        manifest["name"] = id[..at];
        manifest["version"] = id[(at + 1)..];
        return Publish(
            manifest,
            Tarball.Of([("package.json", manifest.ToJsonString()), ("index.js", $"export default '{id}';"), .. files])
        );
    }

    /// <summary>Publishes a package of the repository's own node_modules.</summary>
    public TestRegistry PublishInstalled(string name)
    {
        var folder = Repository.PathOf($"node_modules/{name}");
        return Publish(
            JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "package.json")))!.AsObject(),
            Tarball.OfFolder(folder)
        );
    }

    /// <summary>Publishes the original archives of the tools that the CLI pins, which scripts/setup.sh has put aside.</summary>
    public TestRegistry PublishPinnedTools()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("node_modules/.archives")))
        {
            var archive = File.ReadAllBytes(file);
            var hash = Tarball.HashOf(archive);
            var locked = JsonNode.Parse(File.ReadAllText(Repository.PathOf("package-lock.json")))![
                "packages"
            ]!.AsObject();
            var (folder, entry) = locked.Single(package => (string?)package.Value!["integrity"] == hash);
            Publish(
                new() { ["name"] = folder["node_modules/".Length..], ["version"] = (string)entry!["version"]! },
                archive
            );
        }
        return this;
    }

    /// <summary>The variables with which a process uses this registry, and a cache of its own in the folder.</summary>
    public Dictionary<string, string?> VariablesFor(string cacheFolder) =>
        new()
        {
            ["npm_config_registry"] = Address.AbsoluteUri,
            ["npm_config_offline"] = "false",
            ["npm_config_noproxy"] = "*",
            ["SIGPROTOOL_CACHE"] = cacheFolder,
        };

    /// <summary>The last version that is published and is no prerelease is the latest.</summary>
    public TestRegistry Publish(JsonObject manifest, byte[] archive)
    {
        var name = (string)manifest["name"]!;
        var version = (string)manifest["version"]!;
        var path = $"{name}/-/{name.Split('/')[^1]}-{version}.tgz";
        archives[path] = archive;
        manifest["dist"] = new JsonObject { ["tarball"] = $"{Address}{path}", ["integrity"] = Tarball.HashOf(archive) };
        var document = documents.GetOrAdd(name, _ => new()
            {
                ["name"] = name,
                ["dist-tags"] = new JsonObject(),
                ["versions"] = new JsonObject(),
            });
        document["versions"]![version] = manifest;
        if (!version.Contains('-', StringComparison.Ordinal))
            document["dist-tags"]!["latest"] = version;
        return this;
    }

    /// <summary>What the registry says of a package, to be changed by a test.</summary>
    public JsonObject DocumentOf(string name) => documents[name];

    public async ValueTask DisposeAsync() => await app.DisposeAsync();

    private async Task Answer(HttpContext context)
    {
        var path = Uri.UnescapeDataString(context.Request.Path.Value!);
        Requests.Enqueue((path, context.Request.Headers.Authorization));
        if (Intercept is { } intercept && await intercept(context))
            return;

        var name = path.Split("feed/", 2)[^1].TrimStart('/');
        if (archives.TryGetValue(name, out var archive))
        {
            context.Response.ContentLength = archive.Length;
            await context.Response.Body.WriteAsync(archive);
        }
        else if (documents.TryGetValue(name, out var document))
        {
            context.Response.ContentType = "application/json";
            await context.Response.WriteAsync(document.ToJsonString());
        }
        else
        {
            context.Response.StatusCode = 404;
        }
    }
}
