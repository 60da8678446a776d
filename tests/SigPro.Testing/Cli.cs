namespace SigPro.Testing;

/// <summary>
/// The CLI under test: the file that SIGPRO_TEST_CLI names (the native one), or else the one built with the tests.
/// </summary>
public static class Cli
{
    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("SIGPRO_TEST_CLI")
        ?? Repository.PathOf(
            $"src/SigPro.Cli/bin/{Repository.Configuration}/net10.0/sigpro{(OperatingSystem.IsWindows() ? ".exe" : "")}"
        );

    public static Task<ProcessResult> Run(string directory, params string[] arguments) =>
        ChildProcess.Run(Executable, arguments, directory);

    /// <summary>
    /// Starts <c>dev</c> or <c>preview</c>, on a free port unless the arguments name one, and waits for its address.
    /// </summary>
    public static async Task<RunningServer> Serve(string directory, params string[] arguments)
    {
        var process = new ChildProcess(
            Executable,
            arguments.Contains("--port") ? arguments : [.. arguments, "--port", "0"],
            directory
        );
        try
        {
            return new(process, new Uri((await process.WaitForOutput(@"Local:\s+(https?://\S+)")).Groups[1].Value));
        }
        catch
        {
            await process.DisposeAsync();
            throw;
        }
    }
}

public sealed record RunningServer(ChildProcess Process, Uri Address) : IAsyncDisposable
{
    public string Url(string path = "") => new Uri(Address, path).AbsoluteUri;

    public ValueTask DisposeAsync() => Process.DisposeAsync();
}
