using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Projects.Configuration;
using SigPro.DevServer.Backend;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Proxy;

/// <summary>
/// Chooses where a request goes that is not for the front end. Only the settings and the command line name a
/// destination.
/// </summary>
/// <param name="log">The terminal.</param>
/// <param name="given">From <c>--backend</c>.</param>
/// <param name="disabled">From <c>--no-backend</c>.</param>
/// <param name="own">The project that we run, if any.</param>
internal sealed class Backends(ServerLog log, Uri? given, bool disabled, BackendState? own) : IDisposable
{
    private readonly Forwarder forwarder = new(log);

    public bool RunsBackend => own is not null;

    public static ProxyRule? RuleFor(ProjectConfig config, HttpRequest request) =>
        config
            .Proxy.Where(rule => request.Path.StartsWithSegments(new(rule.Prefix.TrimEnd('/'))))
            .MaxBy(rule => rule.Prefix.Length);

    public async Task Follow(HttpContext context, ProxyRule rule)
    {
        if (await forwarder.Send(context, rule, dropNotFound: false) == Forwarded.Unreachable)
            await BadGateway(context, rule.Target);
    }

    public bool HasBackend(ProjectConfig config) => Elsewhere(config) is not null || own is not null;

    /// <summary>Forwards to the backend. Unless that answered, the response is left to the caller.</summary>
    public async Task<Forwarded> Send(HttpContext context, ProjectConfig config, bool dropNotFound) =>
        Elsewhere(config) is { } address ? await forwarder.Send(context, new ProxyRule("", address), dropNotFound)
        : own is not null ? await forwarder.Send(context, own, dropNotFound)
        : Forwarded.NotFound;

    /// <summary>Says why <see cref="Send"/> got no answer.</summary>
    public Task Explain(HttpContext context, ProjectConfig config, Forwarded outcome) =>
        outcome == Forwarded.NotFound
            ? Responses.NotFound(context)
            : BadGateway(context, Elsewhere(config) ?? own!.Address);

    public void Dispose() => forwarder.Dispose();

    private Uri? Elsewhere(ProjectConfig config) => disabled ? null : given ?? config.Backend;

    private Task BadGateway(HttpContext context, Uri address)
    {
        var causes = (address == own?.Address ? own.Errors : []).Select(error => error.Format());
        var text = string.Join("\n\n", causes.Prepend($"The backend at {address} does not answer."));
        return Responses.Text(context, StatusCodes.Status502BadGateway, text);
    }
}
