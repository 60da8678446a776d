namespace SigPro.Testing;

/// <summary>Starts ASP.NET Core apps.</summary>
public static class WebApp
{
    /// <summary>
    /// Runs <c>dotnet</c> with arguments that start an app, adds a free port to them, and waits for its address.
    /// </summary>
    public static Task<RunningServer> Start(
        string directory,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null
    ) =>
        Listening(
            new ChildProcess("dotnet", [.. arguments, "--urls", "http://127.0.0.1:0"], directory, environment),
            @"Now listening on: (http://\S+)"
        );

    /// <summary>
    /// Waits for the address, which is the pattern's first group. Ends the process if it never comes.
    /// </summary>
    public static async Task<RunningServer> Listening(ChildProcess process, string pattern)
    {
        try
        {
            return new(
                process,
                new Uri((await process.WaitForOutput(pattern, TimeSpan.FromMinutes(5))).Groups[1].Value)
            );
        }
        catch
        {
            await process.DisposeAsync();
            throw;
        }
    }
}
