using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using SigPro.Build;

namespace SigPro.AspNetCore.Development;

/// <summary>
/// One run of <c>sigpro dev</c>. It ends when its input closes, which the system sees to however the app ends.
/// </summary>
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
        // Debuggers and "dotnet watch" set these for the app. The child would load their hooks, and take the app's
        // place on their pipes.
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

    private static CliEvent Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize(line, DevJson.Default.CliEvent) ?? new();
        }
        catch (JsonException)
        {
            // The .NET host prints its own complaints before the CLI runs.
            return new() { Type = CliEvent.LogType, Text = line };
        }
    }

    [LoggerMessage(Message = "{Line}")]
    private static partial void LogLine(ILogger logger, LogLevel level, string line);

    [LoggerMessage(Level = LogLevel.Information, Message = "Hot reload is on. The dev server runs as process {Id}.")]
    private static partial void LogStarted(ILogger logger, int id);

    private async Task Follow(Process running)
    {
        await Task.WhenAll(ReadEvents(running.StandardOutput), ReadErrors(running.StandardError));
        address.TrySetResult(null);
    }

    private async Task ReadEvents(StreamReader reader)
    {
        while (await reader.ReadLineAsync() is { } line)
        {
            var message = Parse(line);
            if (message.Type == CliEvent.AddressType)
            {
                // The address is not logged: people should open the app's, and tools that wait for one would take this.
                LogStarted(logger, process!.Id);
                address.TrySetResult(new Uri($"http://127.0.0.1:{message.Port}"));
            }
            else if (message.Text is { } text)
            {
                Relay(text, message.Type == CliEvent.DiagnosticType ? LogLevel.Warning : LogLevel.Information);
            }
        }
    }

    private async Task ReadErrors(StreamReader reader)
    {
        while (await reader.ReadLineAsync() is { } line)
            Relay(line, LogLevel.Warning);
    }

    private void Relay(string text, LogLevel level)
    {
        if (!Address.IsCompleted)
        {
            lock (startOutput)
                startOutput.AppendLine(text);
        }
        if (!string.IsNullOrWhiteSpace(text))
            LogLine(logger, level, text);
    }
}
