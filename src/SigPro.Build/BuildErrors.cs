using Microsoft.Build.Utilities;

namespace SigPro.Build;

internal static class BuildErrors
{
    /// <summary>
    /// The CLI that SigPro.Build carries is missing. Restore the package again, or correct the SigProCliPath property.
    /// </summary>
    public const int CliMissing = 7001;

    /// <summary>"npm ci" failed. Its own output, which the message holds, says why.</summary>
    public const int NpmFailed = 7003;

    /// <summary>
    /// A sigpro-src or sigpro-href attribute in a Razor view names a file that does not exist. Give its path from the
    /// front end's root.
    /// </summary>
    public const int EntryMissing = 7004;

    /// <summary>
    /// The CLI ended without saying why. Build with "-v:n" to see its command line, and run that by hand.
    /// </summary>
    public const int CliFailed = 7005;

    /// <summary>
    /// The folder that the SigProRoot property names does not exist. Give it relative to the project file.
    /// </summary>
    public const int RootMissing = 7006;

    /// <summary>
    /// A file in wwwroot has the same address as a file of the front end. Delete or rename one of them.
    /// </summary>
    public const int AssetConflict = 7007;

    /// <summary>
    /// The .NET SDK cannot publish a file whose name holds a semicolon, or an escape such as "%20". Rename it.
    /// </summary>
    public const int AssetName = 7008;

    public static void Report(
        this TaskLoggingHelper log,
        int number,
        string message,
        string? file = null,
        int line = 0,
        int column = 0
    ) => log.LogError(null, $"SIG{number}", null, file, line, column, 0, 0, "{0}", message);
}
