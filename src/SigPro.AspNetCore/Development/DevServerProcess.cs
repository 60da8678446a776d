using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace SigPro.AspNetCore.Development;

/// <summary>One run of <c>sigpro dev</c>. It ends when its input closes, which the system sees to however the app ends.</summary>
internal sealed partial class DevServerProcess : IDisposable
{
    private readonly TaskCompletionSource<Uri?> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StringBuilder startOutput = new();
    private readonly ILogger logger;
    private readonly Process? process;

    public DevServerProcess(string file, IEnumerable<string> arguments, string key, ILogger logger)
    {
        this.logger = logger;
        var start = new ProcessStartInfo(file, arguments)
        {
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { [DevServerLauncher.KeyVariable] = key, ["NO_COLOR"] = "1" },
        };
        // Debuggers and "dotnet watch" set these for the app. The child would load their hooks, and take the app's place on their pipes.
        foreach (var name in start.Environment.Keys.Where(IsMeantForTheApp).ToList())
            start.Environment.Remove(name);

        try
        {
            process = Process.Start(start)!;
            Ended = Follow(process);
        }
        catch (Win32Exception exception)
        {
            startOutput.AppendLine(exception.Message);
            address.SetResult(null);
            Ended = Task.CompletedTask;
        }
    }

    /// <summary>Null when the process ended before it listened.</summary>
    public Task<Uri?> Address => address.Task;

    public Task Ended { get; }

    public string StartOutput
    {
        get
        {
            lock (startOutput)
                return startOutput.ToString();
        }
    }

    public void Dispose()
    {
        process?.Kill();
        process?.Dispose();
    }

    private static bool IsMeantForTheApp(string name) =>
        name is "DOTNET_STARTUP_HOOKS" or "DOTNET_MODIFIABLE_ASSEMBLIES"
        || name.StartsWith("DOTNET_WATCH", StringComparison.Ordinal)
        || name.StartsWith("ASPNETCORE_", StringComparison.Ordinal);

    [GeneratedRegex(@"Local:\s+http://localhost:(\d+)")]
    private static partial Regex AddressLine();

    [LoggerMessage(Message = "{Line}")]
    private static partial void LogLine(ILogger logger, LogLevel level, string line);

    [LoggerMessage(Level = LogLevel.Information, Message = "Hot reload is on. The dev server runs as process {Id}.")]
    private static partial void LogStarted(ILogger logger, int id);

    private async Task Follow(Process running)
    {
        await Task.WhenAll(
            Relay(running.StandardOutput, LogLevel.Information),
            Relay(running.StandardError, LogLevel.Warning)
        );
        address.TrySetResult(null);
    }

    private async Task Relay(StreamReader reader, LogLevel level)
    {
        while (await reader.ReadLineAsync() is { } line)
        {
            if (!Address.IsCompleted && AddressLine().Match(line) is { Success: true } match)
            {
                // The address is not logged: people should open the app's, and tools that wait for one would take this.
                LogStarted(logger, process!.Id);
                address.TrySetResult(new Uri($"http://127.0.0.1:{match.Groups[1].Value}"));
                continue;
            }
            if (!Address.IsCompleted)
                lock (startOutput)
                    startOutput.AppendLine(line);
            if (!string.IsNullOrWhiteSpace(line))
                LogLine(logger, level, line);
        }
    }
}
