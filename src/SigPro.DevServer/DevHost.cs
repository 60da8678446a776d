using System.Net.Sockets;
using SigPro.Compiler;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.Compiler.Projects;
using SigPro.DevServer.Backend;
using SigPro.DevServer.Guards;
using SigPro.DevServer.Hosting;
using SigPro.DevServer.Proxy;
using SigPro.DevServer.Serving;

namespace SigPro.DevServer;

/// <summary>
/// The command line of <c>sigpro dev</c>. <paramref name="Root"/> is in the form of <see cref="FilePath"/>.
/// </summary>
internal sealed record DevOptions(
    string Root,
    ServerOptions Server,
    Uri? Backend,
    bool NoBackend,
    bool Poll,
    string? Mode
)
{
    /// <summary>Work that goes on beside the server until it is cancelled.</summary>
    public Func<DevSession, CancellationToken, Task> Alongside { get; init; } = (_, _) => Task.CompletedTask;
}

/// <summary>Runs the dev server until it is told to stop.</summary>
internal static class DevHost
{
    private const int DefaultPort = 5173;

    /// <summary>False when it could not start, for a cause that is in the log.</summary>
    public static async Task<bool> Run(DevOptions options, ServerLog log)
    {
        using var stop = new StopSignal();
        var parentKey = options.NoBackend ? Environment.GetEnvironmentVariable(AppLink.KeyVariable) : null;
        var isChild = !string.IsNullOrEmpty(parentKey);
        if (isChild)
            stop.RaiseAtEndOf(Console.OpenStandardInput());

        var bag = new DiagnosticBag();
        // An app chooses its PathBase for each request.
        var projectOptions = new ProjectOptions(options.Root) { Mode = options.Mode, Base = isChild ? "./" : null };
        var settings = DevSettings.Open(Toolchain.Open, projectOptions, bag);
        log.Report(bag.ToList());
        if (bag.HasErrors)
            return false;

        var config = settings.Project.Config;
        var server = isChild ? options.Server : options.Server with { Host = options.Server.Host ?? config.Host };
        var key = isChild ? new Secret(parentKey!) : Secret.Create();
        var sockets = Listeners.Open(server, config.Port ?? DefaultPort);
        using var session = new DevSession(settings, options.Poll, log);
        var backendState = FindBackend(options, settings.Project) is { } project ? BackendProcess.Plan(project) : null;
        using var backends = new Backends(log, options.Backend, options.NoBackend, backendState);
        if (backendState is not null)
            session.Follow(backendState);

        var forApp = backendState is null ? null : Listeners.OpenFreeLoopback();
        var app = await WebServer.Start(
            sockets,
            server.Https,
            forApp,
            new DevRouter(session, backends, key, server.Host).Answer,
            log
        );
        using var backend = backendState is null
            ? null
            : new BackendProcess(backendState, config.LaunchProfile, AppEnvironment(options, forApp!, key), log);

        Announcement.Make(log, "SigPro dev server", server, sockets[0], settings.BasePath);
        using var stopping = new CancellationTokenSource();
        var alongside = options.Alongside(session, stopping.Token);
        await stop.Requested;
        await stopping.CancelAsync();
        await alongside.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await WebServer.Stop(app);
        return true;
    }

    private static string? FindBackend(DevOptions options, Project project) =>
        options.NoBackend
        || options.Backend is not null
        || project.Config.NoBackend
        || project.Config.Backend is not null
            ? null
        : project.Config.BackendProject is { } named ? FilePath.Combine(project.Root, named)
        : BackendProject.Find(project.Root);

    private static Dictionary<string, string> AppEnvironment(DevOptions options, Socket forApp, Secret key)
    {
        var url = $"http://127.0.0.1:{Listeners.PortOf(forApp)}";
        var environment = new Dictionary<string, string>
        {
            [AppLink.UrlVariable] = url,
            [AppLink.KeyVariable] = key.Value,
        };
        if (options.Poll)
            environment["DOTNET_USE_POLLING_FILE_WATCHER"] = "1";
        return environment;
    }
}
