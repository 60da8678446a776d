using System.Security.Cryptography;
using System.Text;

namespace SigPro.Build;

/// <summary>
/// A hash of all that a bundle depended on, and of what it wrote. MSBuild's Inputs and Outputs only ask which file is
/// newer, so they miss a deleted page, a renamed one and a file put back from an older copy.
/// </summary>
internal sealed class BundleStamp(string stateDirectory, string outputDirectory)
{
    private readonly BundleRecord record = new(stateDirectory);

    private string StampFile => Path.Combine(stateDirectory, "stamp.txt");

    public static string Hash(IEnumerable<string> lines)
    {
        using var sha = SHA256.Create();
        return Convert.ToBase64String(sha.ComputeHash(Encoding.UTF8.GetBytes(string.Join("\n", lines))));
    }

    public static string FileState(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
            return $"{path} {(Directory.Exists(path) ? "folder" : "absent")}";
        if ((file.Attributes & FileAttributes.ReparsePoint) == 0)
            return $"{path} {file.Length} {file.LastWriteTimeUtc.Ticks}";

        // A link's own size and time say nothing of its target.
        try
        {
            return $"{path} {Hash([Convert.ToBase64String(File.ReadAllBytes(path))])}";
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return $"{path} unreadable";
        }
    }

    public bool IsCurrent(IEnumerable<string> settings) =>
        File.Exists(StampFile) && record.Exists && File.ReadAllText(StampFile) == Compute(settings);

    /// <summary>
    /// Voids the stamp, so that a failed or killed run is never taken for a finished one. Returns the file system's
    /// time.
    /// </summary>
    public DateTime Begin()
    {
        Directory.CreateDirectory(stateDirectory);
        File.WriteAllText(StampFile, "incomplete");
        return File.GetLastWriteTimeUtc(StampFile);
    }

    public void Complete(IEnumerable<string> settings, DateTime started, CliEvent built)
    {
        record.Write(built);
        var stamp = Compute(settings);
        var files = built.Inputs!.Where(input => input.Kind == "file").Select(input => input.Path).ToList();
        // Read by SigPro.Build.targets, for Visual Studio's up-to-date check.
        File.WriteAllLines(Path.Combine(stateDirectory, "files.txt"), files);

        // A file that was saved while the CLI ran may have been read before that.
        var savedMeanwhile = files
            .Select(File.GetLastWriteTimeUtc)
            .Any(time => time > started && time <= DateTime.UtcNow);
        if (!savedMeanwhile)
            File.WriteAllText(StampFile, stamp);
    }

    // The build itself makes bin and obj, after the first bundle.
    private static string Listing(string directory) =>
        !Directory.Exists(directory)
            ? "absent"
            : string.Join(
                "/",
                Directory
                    .GetFileSystemEntries(directory)
                    .Where(entry =>
                        Path.GetFileName(entry) is not ("bin" or "obj" or ".vs")
                        || Directory.GetFiles(directory, "*proj").Length == 0
                    )
                    .OrderBy(entry => entry, StringComparer.Ordinal)
            );

    private static string Variables(string name)
    {
        var names = name.EndsWith("*", StringComparison.Ordinal)
            ? Environment
                .GetEnvironmentVariables()
                .Keys.Cast<string>()
                .Where(other => other.StartsWith(name.TrimEnd('*'), StringComparison.Ordinal))
            : [name];
        return string.Join(
            "\0",
            names
                .OrderBy(other => other, StringComparer.Ordinal)
                .Select(other => $"{other}={Environment.GetEnvironmentVariable(other)}")
        );
    }

    private static string StateOf(CliInput input) =>
        input.Kind switch
        {
            "directory" => Listing(input.Path),
            "present" => $"{input.Path} {File.Exists(input.Path)} {Directory.Exists(input.Path)}",
            // .NET Standard cannot read a link's target. To point it elsewhere is to make it anew, which gives it a new
            // time.
            "link" => $"{input.Path} {File.GetLastWriteTimeUtc(input.Path).Ticks}",
            "variable" => Variables(input.Path),
            _ => FileState(input.Path),
        };

    private string Compute(IEnumerable<string> settings)
    {
        var hashed = record.ReadOutputs().Select(file => $"{file.Name} {file.Hashed}");
        var outputs = Directory.Exists(outputDirectory)
            ? Directory.GetFiles(outputDirectory, "*", SearchOption.AllDirectories)
            : [];
        return Hash(
            settings
                .Concat(hashed)
                .Concat(record.ReadInputs().Select(StateOf))
                .Concat(outputs.OrderBy(file => file, StringComparer.Ordinal).Select(FileState))
        );
    }
}
