using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// The latest results for one style sheet, on disk. Each file starts with the hash of the rest, so a damaged one counts
/// as missing.
/// </summary>
internal sealed class TailwindCache(string directory)
{
    private const int MostFiles = 12;

    public string? Read(string name)
    {
        try
        {
            var path = Path.Combine(directory, name);
            return
                File.Exists(path)
                && File.ReadAllText(path).Split('\n', 2) is [var hash, var text]
                && hash == ContentHash.Of(text)
                ? text
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write(string name, string text)
    {
        try
        {
            var folder = Directory.CreateDirectory(directory);
            File.WriteAllText(Path.Combine(directory, name), $"{ContentHash.Of(text)}\n{text}");
            var newestFirst = folder
                .GetFiles("*" + Path.GetExtension(name))
                .OrderByDescending(file => file.LastWriteTimeUtc);
            foreach (var old in newestFirst.Skip(MostFiles))
                old.Delete();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A cache that cannot be written only costs time.
        }
    }
}
