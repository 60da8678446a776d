using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Backend;

/// <summary>The user's ASP.NET Core project, running under <c>dotnet watch</c>.</summary>
internal sealed class BackendProcess : IDisposable
{
    private static readonly Dictionary<string, string> Settings = new()
    {
        // BackendState reads the output.
        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
        ["DOTNET_WATCH_SUPPRESS_EMOJIS"] = "1",
        ["MSBUILDTERMINALLOGGER"] = "off",
        ["DOTNET_NOLOGO"] = "1",
        // The browser is ours: a refresh by dotnet watch would cost the page its state.
        ["DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER"] = "1",
        ["DOTNET_WATCH_SUPPRESS_BROWSER_REFRESH"] = "1",
        ["DOTNET_WATCH_SUPPRESS_STATIC_FILE_HANDLING"] = "1",
        ["DOTNET_WATCH_RESTART_ON_RUDE_EDIT"] = "1",
        // Reused nodes would outlive us.
        ["MSBUILDDISABLENODEREUSE"] = "1",
        ["ASPNETCORE_FORWARDEDHEADERS_ENABLED"] = "true",
    };

    private readonly Lock gate = new();
    private readonly BackendState state;
    private readonly ServerLog log;
    private readonly ProcessStartInfo start;
    private Process process;
    private bool stopping;

    public BackendProcess(
        BackendState state,
        string? launchProfile,
        IReadOnlyDictionary<string, string> environment,
        ServerLog log
    )
    {
        this.state = state;
        this.log = log;
        var project = state.Project;
        var address = state.Address.GetLeftPart(UriPartial.Authority);
        string[] profile = launchProfile is null ? [] : ["--launch-profile", launchProfile];
        string[] arguments =
        [
            "watch",
            "run",
            "--non-interactive",
            "--project",
            Path.GetFullPath(project),
            .. profile,
            "--",
            "--urls",
            address,
        ];
        start = new ProcessStartInfo(FindDotnet(), arguments)
        {
            WorkingDirectory = FilePath.Directory(project),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Settings.Concat(environment))
            start.Environment[name] = value;
        // For an app without a launch profile, or one that does not read its arguments. A profile overrides both.
        start.Environment["ASPNETCORE_URLS"] = address;
        if (!start.Environment.ContainsKey("DOTNET_ENVIRONMENT"))
            start.Environment.TryAdd("ASPNETCORE_ENVIRONMENT", "Development");

        try
        {
            lock (gate)
                process = Launch();
        }
        catch (Win32Exception error)
        {
            throw new StartException(
                DevErrors.CannotStartBackend,
                $"dotnet cannot be started: {error.Message}",
                "Put the .NET SDK on PATH, or pass --no-backend."
            );
        }
    }

    /// <summary>Chooses a free address for a project that is yet to start.</summary>
    public static BackendState Plan(string project)
    {
        if (!File.Exists(project))
            throw new StartException(DevErrors.CannotStartBackend, $"The backend project {project} does not exist.");
        using var free = Listeners.OpenFreeLoopback();
        return new(project, new($"http://127.0.0.1:{Listeners.PortOf(free)}"));
    }

    // The app is four processes down, and dotnet watch does not pass SIGTERM on to it.
    public void Dispose()
    {
        lock (gate)
            stopping = true;
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(1));
        process.Dispose();
    }

    private static string FindDotnet() =>
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { } host && File.Exists(host) ? host : "dotnet";

    private Process Launch()
    {
        var launched = new Process { StartInfo = start, EnableRaisingEvents = true };
        launched.OutputDataReceived += (_, line) => Read(line.Data);
        launched.ErrorDataReceived += (_, line) => Read(line.Data);
        // Not on the event's thread, which holds a lock of the process that Dispose needs too.
        launched.Exited += (_, _) => Task.Run(Ended);
        launched.Start();
        launched.BeginOutputReadLine();
        launched.BeginErrorReadLine();
        return launched;
    }

    private void Ended()
    {
        lock (gate)
        {
            if (stopping || !state.WatcherEnded(process.ExitCode))
                return;
            log.Info("dotnet watch has failed, and is started again.");
            try
            {
                var ended = process;
                process = Launch();
                ended.Dispose();
            }
            catch (Win32Exception)
            {
                state.Stopped();
            }
        }
    }

    private void Read(string? line)
    {
        // The keyboard does not reach dotnet watch.
        if (string.IsNullOrWhiteSpace(line) || line.EndsWith("Press Ctrl+R to restart.", StringComparison.Ordinal))
            return;
        log.Backend(line);
        state.Read(line);
    }
}
