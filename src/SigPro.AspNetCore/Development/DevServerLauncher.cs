using System.Security.Cryptography;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SigPro.Build;

namespace SigPro.AspNetCore.Development;

/// <summary>Finds the dev server that started the app, or else keeps one running as the app's child.</summary>
internal sealed class DevServerLauncher
{
    public const string KeyVariable = "SIGPRODEV_KEY";
    private const string UrlVariable = "SIGPRODEV_URL";

    private readonly Lock gate = new();
    private readonly Func<Task<(Uri Address, Task Ended)>> launch;
    private Task<(Uri Address, Task Ended)>? current;

    private DevServerLauncher(string key, Func<Task<(Uri, Task)>> launch)
    {
        Key = key;
        this.launch = launch;
    }

    /// <summary>Proves to the dev server that a request comes from the app.</summary>
    public string Key { get; }

    /// <summary>Null in a published app, which has no dev server whatever its environment is called.</summary>
    public static DevServerLauncher? Create(IServiceProvider services)
    {
        var settingsFile = Path.Combine(
            AppContext.BaseDirectory,
            services.GetRequiredService<IHostEnvironment>().ApplicationName + ".sigpro.dev"
        );
        if (Environment.GetEnvironmentVariable(UrlVariable) is { Length: > 0 } url)
        {
            return new(Environment.GetEnvironmentVariable(KeyVariable) ?? "", () =>
                Task.FromResult((new Uri(url), Task.Delay(Timeout.Infinite)))
            );
        }
        if (!File.Exists(settingsFile))
            return null;

        var settings = File.ReadLines(settingsFile)
            .Select(line => line.Split('=', 2))
            .ToLookup(pair => pair[0], pair => pair[^1]);
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger("SigPro");
        var lifetime = services.GetRequiredService<IHostApplicationLifetime>();
        var key = RandomNumberGenerator.GetHexString(32);
        var launcher = new DevServerLauncher(key, () => Start(settings, key, logger, lifetime.ApplicationStopping));
        // Not earlier: tools such as "dotnet ef" build the app without running it.
        lifetime.ApplicationStarted.Register(() => _ = launcher.Address());
        return launcher;
    }

    /// <summary>
    /// Starts the server again if it failed or ended, so that mending sigpro.json and reloading is enough.
    /// </summary>
    public async Task<Uri> Address()
    {
        Task<(Uri Address, Task Ended)> run;
        lock (gate)
        {
            if (
                current is null
                || current.IsFaulted
                || (current.IsCompletedSuccessfully && current.Result.Ended.IsCompleted)
            )
                current = launch();
            run = current;
        }
        return (await run).Address;
    }

    // The native CLI comes first and the portable one is the fallback, as in the build.
    private static async Task<(Uri, Task)> Start(
        ILookup<string, string> settings,
        string key,
        ILogger logger,
        CancellationToken stopping
    )
    {
        // The build has installed the packages, or was told not to.
        string[] arguments =
        [
            "dev",
            settings["root"].Single(),
            "--no-backend",
            "--no-install",
            "--port",
            "0",
            CliEvent.Flag,
        ];
        var output = "The SigPro CLI is missing. Build the app again.";
        foreach (var cli in settings["cli"].Where(File.Exists))
        {
            var server = cli.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
                ? new DevServerProcess(settings["dotnet"].Single(), [cli, .. arguments], key, logger)
                : new DevServerProcess(cli, arguments, key, logger);
            if (await server.Address is { } address)
            {
                // Ending it also closes the hot-reload sockets, which the app's shutdown would otherwise wait for.
                stopping.Register(server.Dispose);
                return (address, server.Ended);
            }
            output = server.StartOutput;
            server.Dispose();
        }
        throw HostingErrors.Exception(HostingErrors.DevServerFailed, $"The SigPro dev server did not start.\n{output}");
    }
}
