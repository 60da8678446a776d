using SigPro.Npm.Disk;

namespace SigPro.Checks;

internal static class GeneratedFiles
{
    /// <summary>Writes a file under obj. One that would not change keeps its time, so that no editor reloads it.</summary>
    public static void Write(string path, byte[] content)
    {
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
            SafeFiles.Write(path, content, isDurable: false);
    }
}
