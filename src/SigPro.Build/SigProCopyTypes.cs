using Microsoft.Build.Framework;

namespace SigPro.Build;

/// <summary>Keeps a copy of the runtime's type declarations where an editor finds them without node_modules.</summary>
public sealed class SigProCopyTypes : Microsoft.Build.Utilities.Task
{
    /// <summary>The declarations in the package.</summary>
    [Required]
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>The full path of the folder that takes them.</summary>
    [Required]
    public string Destination { get; set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        using var turn = FolderLock.Take(Path.GetDirectoryName(Destination), "types");
        foreach (var file in Files)
        {
            var target = Path.Combine(Destination, file.GetMetadata("RecursiveDir"), Path.GetFileName(file.ItemSpec));
            var text = File.ReadAllText(file.GetMetadata("FullPath"));
            if (File.Exists(target) && File.ReadAllText(target) == text)
                continue;
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.WriteAllText(target, text);
        }
        return true;
    }
}
