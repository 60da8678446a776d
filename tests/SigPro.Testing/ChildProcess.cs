using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace SigPro.Testing;

public sealed record ProcessResult(int ExitCode, string Output)
{
    /// <summary>The output of a run that must have succeeded.</summary>
    public string Succeeded() =>
        ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}:\n{Output}");
}

/// <summary>A process with both its output streams collected. Disposing ends it and its children.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private readonly StringBuilder output = new();
    private readonly Process process;

    /// <summary>A null value in <paramref name="environment"/> removes the variable.</summary>
    public ChildProcess(
        string file,
        IEnumerable<string> arguments,
        string? directory = null,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        var start = new ProcessStartInfo(file, arguments)
        {
            WorkingDirectory = directory ?? "",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        // No test may reach this machine's registry. One that has a registry on loopback turns this off.
        start.Environment["npm_config_offline"] = "true";
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
            start.Environment[name] = value;
        process = Process.Start(start)!;
        process.OutputDataReceived += Collect;
        process.ErrorDataReceived += Collect;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Output
    {
        get
        {
            lock (output)
                return output.ToString();
        }
    }

    public static async Task<ProcessResult> Run(
        string file,
        IEnumerable<string> arguments,
        string? directory = null,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        await using var child = new ChildProcess(file, arguments, directory, environment);
        return await child.Exit();
    }

    public async Task<Match> WaitForOutput(string pattern, TimeSpan? deadline = null)
    {
        await Wait.Until(
            () => process.HasExited || Regex.IsMatch(Output, pattern),
            () => $"/{pattern}/ in:\n{Output}",
            deadline
        );
        if (!Regex.IsMatch(Output, pattern))
            await Exit();
        var match = Regex.Match(Output, pattern);
        return match.Success
            ? match
            : throw new InvalidOperationException($"The process ended without /{pattern}/:\n{Output}");
    }

    public async Task<ProcessResult> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
        return new(process.ExitCode, Output);
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await Wait.Until(() => process.HasExited, () => $"process {Id} to end");
        process.Dispose();
    }

    private void Collect(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is null)
            return;
        lock (output)
            output.Append(line.Data).Append('\n');
    }
}
