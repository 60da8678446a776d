using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SigPro.Build;

/// <summary>Lists the files of a bundle that get deployed, and tells the hashed ones from the rest.</summary>
public sealed class SigProListOutput : Microsoft.Build.Utilities.Task
{
    private static readonly Regex HashedName = new(@"^assets/.*-[0-9a-z]{8}(\.[^/]*)?$");

    /// <summary>The full path of the front end's root folder.</summary>
    [Required]
    public string Root { get; set; } = "";

    /// <summary>The full path of the folder that holds the bundle.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>The files, with <c>RelativePath</c> and <c>Immutable</c> metadata.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (!Directory.Exists(OutputDirectory))
            return true;
        Files =
        [
            .. Directory
                .GetFiles(OutputDirectory, "*", SearchOption.AllDirectories)
                .Where(file => !Path.GetFileName(file).StartsWith(".sigpro-", StringComparison.Ordinal))
                .OrderBy(file => file, StringComparer.Ordinal)
                .Select(Describe),
        ];
        return true;
    }

    private TaskItem Describe(string file)
    {
        var relative = file.Substring(OutputDirectory.Length + 1).Replace(Path.DirectorySeparatorChar, '/');
        // public/assets/site-settings.json looks hashed and is not; and a source map changes with comments that leave its chunk's name alone.
        var immutable =
            HashedName.IsMatch(relative)
            && !relative.EndsWith(".map", StringComparison.Ordinal)
            && !File.Exists(Path.Combine(Root, "public", relative));
        var item = new TaskItem(Escape(file));
        item.SetMetadata("RelativePath", Escape(relative));
        item.SetMetadata("Immutable", immutable ? "true" : "false");
        return item;
    }

    // An item takes its text in MSBuild's escaped form.
    private static string Escape(string text) => text.Replace("%", "%25").Replace(";", "%3B");
}
