using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SigPro.Build;

/// <summary>
/// Installs the packages when node_modules is missing or does not come from the present package-lock.json: with
/// <c>npm ci</c> if npm is on PATH, and else with the CLI.
/// </summary>
public sealed class SigProNpmInstall : ToolTask
{
    private readonly StringBuilder output = new();

    /// <summary>The full path of the folder that holds package-lock.json.</summary>
    [Required]
    public string Root { get; set; } = "";

    /// <inheritdoc cref="CliTask.Cli"/>
    public ITaskItem[] Cli { get; set; } = [];

    /// <inheritdoc cref="CliTask.DotNetHost"/>
    public string DotNetHost { get; set; } = "";

    /// <inheritdoc/>
    protected override string ToolName => Path.DirectorySeparatorChar == '\\' ? "npm.cmd" : "npm";

    /// <inheritdoc/>
    protected override Encoding StandardOutputEncoding => Encoding.UTF8;

    /// <inheritdoc/>
    protected override Encoding StandardErrorEncoding => Encoding.UTF8;

    private string LockFile => Path.Combine(Root, "package-lock.json");

    private string StampFile => Path.Combine(Root, "node_modules", ".sigpro-installed");

    /// <inheritdoc/>
    public override bool Execute()
    {
        // Every installed package has a key that holds this, so a lock file without it needs no Node.
        var lockText = File.ReadAllText(LockFile);
        if (!lockText.Contains("node_modules/") && !lockText.Contains("\"dependencies\""))
            return true;

        var hash = BundleStamp.Hash([lockText]);
        using var turn = FolderLock.Take(Path.Combine(Root, "obj", "sigpro"), "npm");
        if (File.Exists(StampFile) && File.ReadAllText(StampFile) == hash)
            return true;
        if (!InstalledByHand() && !Install())
            return false;
        Directory.CreateDirectory(Path.GetDirectoryName(StampFile));
        File.WriteAllText(StampFile, hash);
        return true;
    }

    /// <inheritdoc/>
    protected override string? GenerateFullPathToTool() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split([Path.PathSeparator], StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => folder.Trim('"') + Path.DirectorySeparatorChar + ToolName)
            .FirstOrDefault(File.Exists);

    /// <inheritdoc/>
    // Libraries that get bundled are often devDependencies, which NODE_ENV=production would leave out.
    protected override string GenerateCommandLineCommands() => "ci --include=dev --no-audit --no-fund";

    /// <inheritdoc/>
    protected override string GetWorkingDirectory() => Root;

    /// <inheritdoc/>
    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance)
    {
        output.AppendLine(singleLine);
        Log.LogMessage(MessageImportance.Normal, "{0}", singleLine);
    }

    /// <inheritdoc/>
    protected override bool HandleTaskExecutionErrors()
    {
        Log.Report(BuildErrors.NpmFailed, $"\"npm ci\" ended with exit code {ExitCode}.\n{output}", LockFile);
        return false;
    }

    // npm writes its own record of node_modules at each install, moments before or after the lock file.
    private bool InstalledByHand()
    {
        var record = new FileInfo(Path.Combine(Root, "node_modules", ".package-lock.json"));
        var newerThanOurs = !File.Exists(StampFile) || record.LastWriteTimeUtc > File.GetLastWriteTimeUtc(StampFile);
        return record.Exists
            && newerThanOurs
            && record.LastWriteTimeUtc >= File.GetLastWriteTimeUtc(LockFile).AddSeconds(-1);
    }

    private bool Install()
    {
        if (GenerateFullPathToTool() is not null)
        {
            Log.LogMessage(MessageImportance.High, "Installing the packages in {0} with \"npm ci\".", LockFile);
            return base.Execute();
        }
        Log.LogMessage(MessageImportance.High, "Installing the packages in {0}.", LockFile);
        return new SigProInstall
        {
            BuildEngine = BuildEngine,
            Cli = Cli,
            DotNetHost = DotNetHost,
            Root = Root,
        }.Execute();
    }
}
