using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SigPro.Build;

/// <summary>Lists the files of a bundle that get deployed, and tells the hashed ones from the rest.</summary>
public sealed class SigProListOutput : Microsoft.Build.Utilities.Task
{
    /// <summary>The full path of the front end's root folder.</summary>
    [Required]
    public string Root { get; set; } = "";

    /// <summary>The full path of the folder that holds the bundle.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>The folder that keeps the record of the last run. Without it, no file counts as hashed.</summary>
    public string? StateDirectory { get; set; }

    /// <summary>The files, with <c>RelativePath</c>, <c>Immutable</c> and <c>SigProCopyOf</c> metadata.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (!Directory.Exists(OutputDirectory))
            return true;
        var outputs = StateDirectory is null ? [] : new BundleRecord(StateDirectory).ReadOutputs();
        var written = outputs.ToLookup(file => file.Name);
        Files =
        [
            .. Directory
                .GetFiles(OutputDirectory, "*", SearchOption.AllDirectories)
                .Where(file => !Path.GetFileName(file).StartsWith(".sigpro-", StringComparison.Ordinal))
                .OrderBy(file => file, StringComparer.Ordinal)
                .Select(file => Describe(file, written)),
        ];
        return true;
    }

    private TaskItem Describe(string file, ILookup<string, CliOutput> written)
    {
        var relative = file.Substring(OutputDirectory.Length + 1).Replace(Path.DirectorySeparatorChar, '/');
        var output = written[relative].FirstOrDefault();

        // The SDK takes x.json.gz for a compressed copy of an x.json in its folder, and has browsers unpack it.
        // So it is given the original in public/, whose folder has no other asset.
        var packed =
            output?.CopyOf is { } original && IsPackedTwin(relative, written) ? Path.GetFullPath(original) : null;
        var item = new TaskItem(Escape(packed ?? file));
        if (packed is not null)
        {
            var folder = relative.Split('/').Aggregate(packed, (path, _) => Path.GetDirectoryName(path));
            item.SetMetadata("ContentRoot", Escape(folder + Path.DirectorySeparatorChar));
            item.SetMetadata("SigProTwin", Escape(relative.Substring(0, relative.LastIndexOf('.'))));
        }
        item.SetMetadata("RelativePath", Escape(relative));
        item.SetMetadata("Immutable", output is { Hashed: true } ? "true" : "false");
        item.SetMetadata("SigProCopyOf", Escape(output?.CopyOf ?? ""));
        return item;
    }

    private static bool IsPackedTwin(string name, ILookup<string, CliOutput> written) =>
        Path.GetExtension(name) is ".gz" or ".br" && written.Contains(name.Substring(0, name.LastIndexOf('.')));

    // An item takes its text in MSBuild's escaped form.
    private static string Escape(string text) => text.Replace("%", "%25").Replace(";", "%3B");
}
