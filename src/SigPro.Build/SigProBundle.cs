using Microsoft.Build.Framework;

namespace SigPro.Build;

/// <summary>Bundles the front end, unless nothing that the last bundle depended on has changed.</summary>
public sealed class SigProBundle : CliTask
{
    /// <summary>The full path of the folder that takes the bundle.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>The full path of the folder that keeps the record of the last run.</summary>
    [Required]
    public string StateDirectory { get; set; } = "";

    /// <summary>Entries beside those of sigpro.json, relative to the root.</summary>
    public ITaskItem[] Entries { get; set; } = [];

    /// <summary>Chooses the <c>.env</c> files. The CLI's default when empty.</summary>
    public string? Mode { get; set; }

    /// <summary>Whether to minify.</summary>
    public bool Minify { get; set; } = true;

    /// <summary>Whether to write source maps.</summary>
    public bool SourceMaps { get; set; }

    /// <summary>Whether the CLI may install npm packages that the lock file names and node_modules lacks.</summary>
    public bool Install { get; set; }

    /// <summary>Whether the CLI ran.</summary>
    [Output]
    public bool Bundled { get; private set; }

    /// <inheritdoc/>
    protected override IEnumerable<string> Arguments =>
        [
            "build",
            ".",
            "--out",
            OutputDirectory,
            "--default-base",
            "./",
            .. Entries.SelectMany(entry => new[] { "--also-entry", "./" + entry.ItemSpec.Replace('\\', '/') }),
            .. string.IsNullOrEmpty(Mode) ? [] : new[] { "--mode", Mode! },
            .. Install ? [] : new[] { "--no-install" },
            .. Minify ? [] : new[] { "--no-minify" },
            .. SourceMaps ? new[] { "--sourcemap" } : [],
        ];

    /// <inheritdoc/>
    public override bool Execute()
    {
        var stamp = new BundleStamp(StateDirectory, OutputDirectory);
        List<string> settings = [.. Arguments, Root, .. Candidates.SelectMany(CliState)];
        if (stamp.IsCurrent(settings))
        {
            Log.LogMessage(MessageImportance.Normal, "The SigPro bundle is up to date.");
            return true;
        }
        var started = stamp.Begin();
        if (!base.Execute())
            return false;
        if (Built is not { } built)
        {
            Log.Report(BuildErrors.CliFailed, "sigpro ended without saying what it built.");
            return false;
        }
        stamp.Complete(settings, started, built);
        Bundled = true;
        return true;
    }

    // The portable CLI is several assemblies, and any of them may be the one that changed.
    private static IEnumerable<string> CliState(string cli) =>
        Directory
            .GetFiles(Path.GetDirectoryName(cli), "*.dll")
            .Append(cli)
            .OrderBy(file => file, StringComparer.Ordinal)
            .Select(BundleStamp.FileState);
}
