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
    private const string NoSuchPage = "sigpro-no-such-page";
    private static readonly TimeSpan AskInterval = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource ending = new();
    private readonly Forwarder forwarder = new(log);
    private int isHomeInDoubt;

    public bool RunsBackend => own is not null;

    public static ProxyRule? RuleFor(ProjectConfig config, HttpRequest request) =>
        config
            .Proxy.Where(rule => request.Path.StartsWithSegments(new(rule.Prefix.TrimEnd('/'))))
            .MaxBy(rule => rule.Prefix.Length);

    public async Task Follow(HttpContext context, ProxyRule rule)
    {
        if (await forwarder.Send(context, rule, Fallback.None) == Forwarded.Unreachable)
            await BadGateway(context, rule.Target);
    }

    public bool HasBackend(ProjectConfig config) => Elsewhere(config) is not null || own is not null;

    /// <summary>Forwards to the backend. Unless that answered, the response is left to the caller.</summary>
    public async Task<Forwarded> Send(HttpContext context, ProjectConfig config, Fallback fallback) =>
        Elsewhere(config) is { } address ? await forwarder.Send(context, new ProxyRule("", address), fallback)
        : own is not null ? await forwarder.Send(context, own, fallback)
        : Forwarded.NotFound;

    /// <summary>
    /// Lets the backend answer for the site's root, if it is up and has a page of its own there. It never waits for a
    /// build: <paramref name="whenFoundLater"/> is called if the backend then turns out to have one.
    /// </summary>
    public async Task<bool> TrySendHome(HttpContext context, ProjectConfig config, Action? whenFoundLater = null)
    {
        if (!context.Request.IsRead())
            return false;

        var path = context.Request.Path.ToUriComponent();
        if (Elsewhere(config) is { } address)
        {
            // One that has a page for every path serves a front end itself, perhaps an old build of this one.
            return await forwarder.HasOwnPage(address, path + NoSuchPage) == false
                && await forwarder.SendOnce(context, address, Fallback.Home) == Forwarded.Answered;
        }
        if (own is null)
            return false;

        var outcome = own.HasListened
            ? await forwarder.SendOnce(context, own.Address, Fallback.Home)
            : Forwarded.Unreachable;
        if (outcome == Forwarded.Unreachable && Interlocked.Exchange(ref isHomeInDoubt, 1) == 0)
            _ = AskForHomeOnceUp(own, path, whenFoundLater);
        return outcome == Forwarded.Answered;
    }

    /// <summary>Says why <see cref="Send"/> got no answer.</summary>
    public Task Explain(HttpContext context, ProjectConfig config, Forwarded outcome) =>
        outcome == Forwarded.NotFound
            ? Responses.NotFound(context)
            : BadGateway(context, Elsewhere(config) ?? own!.Address);

    public void Dispose()
    {
        ending.Cancel();
        ending.Dispose();
        forwarder.Dispose();
    }

    private async Task AskForHomeOnceUp(BackendState backend, string path, Action? whenFound)
    {
        var token = ending.Token;
        bool? hasHome = null;
        while (hasHome is null)
        {
            await Task.Delay(AskInterval, token);
            if (backend.HasListened)
                hasHome = await forwarder.HasOwnPage(backend.Address, path);
        }

        Volatile.Write(ref isHomeInDoubt, 0);
        if (hasHome == true)
            whenFound?.Invoke();
    }

    private Uri? Elsewhere(ProjectConfig config) => disabled ? null : given ?? config.Backend;

    private Task BadGateway(HttpContext context, Uri address)
    {
        var causes = (address == own?.Address ? own.Errors : []).Select(error => error.Format());
        var text = string.Join("\n\n", causes.Prepend($"The backend at {address} does not answer."));
        return Responses.Text(context, StatusCodes.Status502BadGateway, text);
    }
}
