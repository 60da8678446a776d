using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SigPro.Compiler.Development;

namespace SigPro.DevServer.Hosting;

/// <summary>
/// Kestrel with nothing that the first request does not need: no configuration files, routing or logging.
/// </summary>
internal static class WebServer
{
    /// <param name="sockets">Open sockets for browsers.</param>
    /// <param name="https">Whether those speak TLS.</param>
    /// <param name="plain">One more open socket, which never does.</param>
    /// <param name="handle">Answers every request.</param>
    /// <param name="log">Where a failure of the handler goes.</param>
    public static async Task<WebApplication> Start(
        List<Socket> sockets,
        bool https,
        Socket? plain,
        RequestDelegate handle,
        ServerLog log
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime>(new CallerOwnedLifetime());
        builder.WebHost.UseKestrelCore();
        if (https)
            builder.WebHost.UseKestrelHttpsConfiguration();
        builder.WebHost.UseSockets(transport =>
            transport.CreateBoundListenSocket = endPoint =>
                sockets.Find(socket => endPoint.Equals(socket.LocalEndPoint)) ?? plain!
        );
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            // Limits on uploads and URLs are the backend's to set. Cookies are shared by every app on localhost, and
            // add up.
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.Limits.MinRequestBodyDataRate = null;
            kestrel.Limits.MaxRequestHeadersTotalSize = 256 << 10;
            kestrel.Limits.MaxRequestLineSize = 256 << 10;
            kestrel.ResponseHeaderEncodingSelector = _ => Encoding.Latin1;
            foreach (var socket in sockets)
            {
                kestrel.Listen((IPEndPoint)socket.LocalEndPoint!, listen =>
                {
                    if (https)
                        listen.UseHttps();
                });
            }
            if (plain is not null)
                kestrel.Listen((IPEndPoint)plain.LocalEndPoint!);
        });

        try
        {
            var app = builder.Build();
            app.UseWebSockets();
            app.Run(context => Answer(context, handle, log));
            await app.StartAsync();
            return app;
        }
        catch (InvalidOperationException) when (https)
        {
            throw new StartException(
                DevErrors.NoCertificate,
                "There is no valid ASP.NET Core development certificate.",
                "Run: dotnet dev-certs https --trust"
            );
        }
    }

    /// <summary>Stops at once: sockets and event streams would keep a graceful stop waiting.</summary>
    public static async Task Stop(WebApplication app)
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    private static async Task Answer(HttpContext context, RequestDelegate handle, ServerLog log)
    {
        try
        {
            await handle(context);
        }
        catch (Exception error)
            when (!context.RequestAborted.IsCancellationRequested
                && error is not (OperationCanceledException or BadHttpRequestException)
            )
        {
            log.Fault(error);
            throw;
        }
    }

    // The default lifetime takes over the signals, which StopSignal handles from before the host exists.
    private sealed class CallerOwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
