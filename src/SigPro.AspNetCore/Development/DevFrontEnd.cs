using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SigPro.Build;
using Yarp.ReverseProxy.Forwarder;

namespace SigPro.AspNetCore.Development;

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(EntryUrls))]
[JsonSerializable(typeof(string[]))]
[JsonSerializable(typeof(CliEvent))]
internal sealed partial class DevJson : JsonSerializerContext;

/// <summary>The front end as the dev server has it, on the app's own origin. Libraries keep their bundles.</summary>
internal sealed class DevFrontEnd : IFrontEnd
{
    private static readonly HttpMessageInvoker Client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            // Kestrel accepts these, and the default would refuse to pass them on.
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        }
    );

    // The hot-reload socket may be silent for hours.
    private static readonly ForwarderRequestConfig Forwarding = new()
    {
        Version = HttpVersion.Version11,
        ActivityTimeout = TimeSpan.FromDays(7),
    };

    private readonly DevServerLauncher server;
    private readonly IFrontEnd bundles;
    private readonly IHttpForwarder forwarder;
    private readonly CancellationToken stopping;

    public DevFrontEnd(DevServerLauncher server, IFrontEnd bundles, IServiceProvider services)
    {
        this.server = server;
        this.bundles = bundles;
        stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        // A container of its own, so that the app registers nothing and its log is not filled with two lines for each
        // module.
        forwarder = new ServiceCollection()
            .AddLogging()
            .AddHttpForwarder()
            .BuildServiceProvider()
            .GetRequiredService<IHttpForwarder>();
    }

    public async ValueTask<bool> TryServe(HttpContext context)
    {
        if (!MayBeOurs(context))
            return false;
        var status = context.Response.StatusCode;
        var transformer = new DevTransformer(server.Key);
        await forwarder.SendAsync(
            context,
            (await server.Address()).AbsoluteUri,
            Client,
            Forwarding,
            transformer,
            stopping
        );
        if (transformer.Passed)
            context.Response.StatusCode = status;
        return !transformer.Passed;
    }

    public async ValueTask<string?> ReadIndex(HttpContext context)
    {
        using var response = await Ask(context, HttpMethod.Get, "/index.html");
        var text = await response.Content.ReadAsStringAsync(context.RequestAborted);
        if (response.StatusCode != HttpStatusCode.Forbidden)
            return DevTransformer.IsPass(response) ? null : text;

        // The dev server refuses the host's name, and says what to set.
        await Results.Text(text, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
        return null;
    }

    public async ValueTask<IEnumerable<string>> ReadRoutes(HttpContext context)
    {
        using var response = await Ask(context, HttpMethod.Post, "/@sigpro/routes");
        return response.IsSuccessStatusCode
            ? (await response.Content.ReadFromJsonAsync(DevJson.Default.StringArray, context.RequestAborted))!
            : [];
    }

    public async ValueTask<EntryUrls> Resolve(HttpContext context, string sourcePath)
    {
        if (sourcePath.StartsWith(SourcePath.LibraryPrefix, StringComparison.Ordinal))
            return await bundles.Resolve(context, sourcePath);
        using var response = await Ask(
            context,
            HttpMethod.Post,
            "/@sigpro/entry?file=" + Uri.EscapeDataString(sourcePath)
        );
        return response.IsSuccessStatusCode
            ? (await response.Content.ReadFromJsonAsync(DevJson.Default.EntryUrls, context.RequestAborted))!
            : throw HostingErrors.Exception(
                HostingErrors.UnknownEntry,
                await response.Content.ReadAsStringAsync(context.RequestAborted)
            );
    }

    // Offering a request spends its body or its upgrade, so those go to the dev server only under its own path.
    private static bool MayBeOurs(HttpContext context)
    {
        var request = context.Request;
        if (request.Path.StartsWithSegments("/@sigpro"))
            return true;
        var hasBody = context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true;
        if (hasBody || HttpMethods.IsConnect(request.Method) || request.Headers.Upgrade.Count > 0)
            return false;

        // The app's own endpoints need no round trip, and go on working while the dev server cannot start.
        return context.GetEndpoint() is null || Path.HasExtension(request.Path.Value);
    }

    private async Task<HttpResponseMessage> Ask(HttpContext context, HttpMethod method, string url)
    {
        using var message = new HttpRequestMessage(method, new Uri(await server.Address(), url));
        DevTransformer.Address(message, context.Request, server.Key);
        return await Client.SendAsync(message, context.RequestAborted);
    }
}
