using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Configuration;
using SigPro.DevServer.Backend;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Proxy;

/// <summary>Chooses where a request goes that is not for the front end. Only the settings and the command line name a destination.</summary>
/// <param name="log">The terminal.</param>
/// <param name="given">From <c>--backend</c>.</param>
/// <param name="disabled">From <c>--no-backend</c>.</param>
/// <param name="own">The project that we run, if any.</param>
internal sealed class Backends(ServerLog log, Uri? given, bool disabled, BackendState? own) : IDisposable
{
    private readonly Forwarder forwarder = new(log);

    public BackendState? Own => own;

    public static ProxyRule? RuleFor(ProjectConfig config, HttpRequest request) =>
        config.Proxy.Where(rule => request.Path.StartsWithSegments(new(rule.Prefix.TrimEnd('/')))).MaxBy(rule => rule.Prefix.Length);

    public async Task Follow(HttpContext context, ProxyRule rule)
    {
        if (await forwarder.Send(context, rule, dropNotFound: false) == Forwarded.Unreachable) await BadGateway(context, rule.Target);
    }

    /// <summary>Forwards to the backend. With <paramref name="hasFallback"/>, a 404 or a failure is left for the caller to answer.</summary>
    public async Task<Forwarded> Send(HttpContext context, ProjectConfig config, bool hasFallback)
    {
        var elsewhere = disabled ? null : given ?? config.Backend;
        var outcome = elsewhere is not null ? await forwarder.Send(context, new ProxyRule("", elsewhere), hasFallback)
            : Own is not null ? await forwarder.Send(context, Own, hasFallback)
            : Forwarded.NotFound;
        if (outcome != Forwarded.Unreachable || hasFallback) return outcome;
        await BadGateway(context, elsewhere ?? Own!.Address);
        return Forwarded.Answered;
    }

    public void Dispose() => forwarder.Dispose();

    private Task BadGateway(HttpContext context, Uri address) => Responses.Text(context, StatusCodes.Status502BadGateway,
        string.Join("\n\n", (address == Own?.Address ? Own.Errors : []).Select(error => error.Format()).Prepend($"The backend at {address} does not answer.")));
}
