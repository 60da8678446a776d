using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SigPro.AspNetCore.Pages;
using SigPro.Compiler.Projects.Configuration;
using SigPro.DevServer.Backend;
using SigPro.DevServer.Hosting;
using Yarp.ReverseProxy.Forwarder;

namespace SigPro.DevServer.Proxy;

internal enum Forwarded
{
    Answered,
    NotFound,
    Unreachable,
}

/// <summary>What the caller can answer with, if the backend has nothing.</summary>
internal enum Fallback
{
    None,

    /// <summary>index.html, for a path that may be a route.</summary>
    Index,

    /// <summary>index.html, for the site's root. The backend is not to send its own copy of that.</summary>
    Home,
}

/// <summary>Streams requests to a backend with YARP, which is set up only when the first one comes.</summary>
internal sealed class Forwarder(ServerLog log) : IDisposable
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan BuildTime = TimeSpan.FromMinutes(5);

    // Enough for a backend that runs elsewhere to restart, and not so long that a forgotten one looks like a hang.
    private static readonly TimeSpan RestartTime = TimeSpan.FromSeconds(3);

    // On Windows, a refused connection takes two seconds to fail.
    private static readonly TimeSpan QuestionTime = TimeSpan.FromSeconds(OperatingSystem.IsWindows() ? 1 : 3);

    // No time limit: a request may stand at a breakpoint, and an event stream may be silent.
    private static readonly ForwarderRequestConfig Config = new()
    {
        ActivityTimeout = Timeout.InfiniteTimeSpan,
        Version = HttpVersion.Version11,
    };

    private readonly Lazy<ServiceProvider> services = new(() =>
        new ServiceCollection().AddLogging().AddHttpForwarder().BuildServiceProvider()
    );
    private readonly ConcurrentDictionary<bool, HttpMessageInvoker> clients = [];

    /// <summary>
    /// Forwards to a backend that runs elsewhere. Unless it answered, the response is left to the caller.
    /// </summary>
    public async Task<Forwarded> Send(HttpContext context, ProxyRule rule, Fallback fallback)
    {
        var clock = Stopwatch.StartNew();
        var outcome = await Send(context, () => rule, () => clock.Elapsed < RestartTime, fallback);
        if (outcome == Forwarded.Unreachable)
            log.Info($"{rule.Target} does not answer {context.Request.Method} {context.Request.Path}");
        return outcome;
    }

    /// <summary>Forwards to the backend that we run, waiting while it builds and starts.</summary>
    public Task<Forwarded> Send(HttpContext context, BackendState backend, Fallback fallback)
    {
        var clock = Stopwatch.StartNew();
        return Send(
            context,
            () => new("", backend.Address),
            () => backend.Errors.Count == 0 && clock.Elapsed < BuildTime,
            fallback
        );
    }

    /// <summary>Forwards without waiting for the backend to come up.</summary>
    public Task<Forwarded> SendOnce(HttpContext context, Uri address, Fallback fallback) =>
        Send(context, () => new("", address), () => false, fallback);

    /// <summary>
    /// Whether the backend has anything but the front end's index.html at a path. Null when it does not answer.
    /// </summary>
    public async Task<bool?> HasOwnPage(Uri address, string path)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address.AbsoluteUri.TrimEnd('/') + path);
        request.Headers.Add("Accept", "text/html");
        request.Headers.Add(PageRequest.FallbackHeader, PageRequest.OwnPagesOnly);
        using var timeout = new CancellationTokenSource(QuestionTime);
        try
        {
            using var response = await clients
                .GetOrAdd(!address.IsLoopback, CreateClient)
                .SendAsync(request, timeout.Token);
            return response.StatusCode != HttpStatusCode.NotFound;
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        foreach (var client in clients.Values)
            client.Dispose();
        if (services.IsValueCreated)
            services.Value.Dispose();
    }

    private async Task<Forwarded> Send(
        HttpContext context,
        Func<ProxyRule> currentRule,
        Func<bool> mayWait,
        Fallback fallback
    )
    {
        var forwarder = services.Value.GetRequiredService<IHttpForwarder>();
        for (var cutOff = 0; ; )
        {
            var rule = currentRule();
            var transformer = new ProxyTransformer(rule, fallback);
            var client = clients.GetOrAdd(rule.Secure && !rule.Target.IsLoopback, CreateClient);
            var error = await forwarder.SendAsync(context, rule.Target.AbsoluteUri, client, Config, transformer);
            if (context.Response.HasStarted || context.RequestAborted.IsCancellationRequested)
                return Forwarded.Answered;
            if (error == ForwarderError.None && !transformer.Dropped)
                return Forwarded.Answered;

            var cause = context.GetForwarderErrorFeature()?.Exception;
            context.Response.Clear();
            if (transformer.Dropped)
                return Forwarded.NotFound;
            // With no connection, nothing of the request was sent. A read that a stopping backend cut off does no harm
            // twice.
            var neverConnected = cause is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError };
            var mayRepeat = neverConnected || (context.Request.IsRead() && ++cutOff == 1);
            if (!mayRepeat && cause is not null)
                log.Info($"Forwarding {context.Request.Path} failed: {cause.GetBaseException().Message}");
            if (!mayRepeat || !mayWait())
                return Forwarded.Unreachable;
            context.Features.Set<IForwarderErrorFeature>(null);
            await Task.Delay(RetryInterval, context.RequestAborted);
        }
    }

    private static HttpMessageInvoker CreateClient(bool checkCertificate)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.None,
            ActivityHeadersPropagator = null,
            // As Kestrel read them. Without this, one cookie with an accent, from any app on localhost, would fail
            // every request.
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,

            // Latin-1 has a character for each byte, so the headers of an answer pass through as they are.
            ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        };
#pragma warning disable CA5359 // Only for loopback, where the development certificate is often untrusted, or where the user's rule says so.
        if (!checkCertificate)
            handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, _) => true;
#pragma warning restore CA5359
        return new(handler);
    }
}
