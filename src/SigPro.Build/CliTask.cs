using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SigPro.Build;

/// <summary>Runs one command of the CLI, and reports its diagnostics at their file and line.</summary>
public abstract class CliTask : ToolTask
{
    private string? cli;
    private EventReader? events;

    /// <summary>The CLI's files, best first: a native executable, then the portable assembly.</summary>
    [Required]
    public ITaskItem[] Cli { get; set; } = [];

    /// <summary>The <c>dotnet</c> that runs the portable CLI.</summary>
    [Required]
    public string DotNetHost { get; set; } = "";

    /// <summary>The full path of the front end's root folder.</summary>
    [Required]
    public string Root { get; set; } = "";

    /// <inheritdoc/>
    protected override string ToolName => "sigpro";

    /// <inheritdoc/>
    protected override Encoding StandardOutputEncoding => Encoding.UTF8;

    /// <inheritdoc/>
    protected override Encoding StandardErrorEncoding => Encoding.UTF8;

    /// <summary>The command and its options. It runs in <see cref="Root"/>.</summary>
    protected abstract IEnumerable<string> Arguments { get; }

    /// <summary>The CLI's files that exist.</summary>
    protected IEnumerable<string> Candidates => Cli.Select(item => item.GetMetadata("FullPath")).Where(File.Exists);

    /// <summary>What the CLI said about the build that it has just made.</summary>
    private protected CliEvent? Built => events?.Built;

    /// <inheritdoc/>
    public override bool Execute()
    {
        var candidates = Candidates.ToList();
        cli = candidates.FirstOrDefault(candidate =>
            candidate == candidates[candidates.Count - 1] || Starts(candidate)
        );
        if (cli is null)
        {
            Log.Report(
                BuildErrors.CliMissing,
                $"The SigPro CLI is not at {string.Join(" or ", Cli.Select(item => item.ItemSpec))}."
            );
            return false;
        }
        events = new EventReader(Log, Root);
        EnvironmentVariables = ["NO_COLOR=1"];
        return base.Execute() && !Log.HasLoggedErrors;
    }

    /// <inheritdoc/>
    protected override string GenerateFullPathToTool() => IsAssembly(cli!) ? DotNetHost : cli!;

    /// <inheritdoc/>
    protected override string GenerateCommandLineCommands()
    {
        var arguments = Arguments.Append(CliEvent.Flag);
        return CommandLine.Join(IsAssembly(cli!) ? arguments.Prepend(cli!) : arguments);
    }

    /// <inheritdoc/>
    protected override string GetWorkingDirectory() => Root;

    /// <inheritdoc/>
    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance) =>
        events!.Read(singleLine);

    /// <inheritdoc/>
    protected override bool HandleTaskExecutionErrors()
    {
        if (!Log.HasLoggedErrors)
            Log.Report(BuildErrors.CliFailed, $"sigpro ended with exit code {ExitCode}.\n{events!.OtherOutput}");
        return false;
    }

    private static bool IsAssembly(string path) => path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);

    // The right runtime identifier is not enough: the C library may be too old, or the package folder may forbid
    // running files.
    private static bool Starts(string executable)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(executable, "--version")
                {
                    UseShellExecute = false,
                    CreateNoWindow = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            );
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
