using System.Diagnostics;
using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>A file of the output folder.</summary>
/// <param name="Name">From the folder, with forward slashes.</param>
/// <param name="IsHashed">See <see cref="OutputFile.IsHashed"/>.</param>
/// <param name="CopyOf">For a file of the public folder, its path there.</param>
internal sealed record WrittenFile(string Name, bool IsHashed, string? CopyOf = null);

/// <summary>
/// Writes a build to disk so that, whenever it is stopped, HTML and manifest point only at whole files: each file
/// appears by a rename, those two come last, and old files go after that. A list of what builds wrote says which files
/// are ours to replace or remove.
/// </summary>
internal sealed class OutputFolder(Project project, FileTree sources, string directory, DiagnosticBag bag)
{
    public const string ListName = ".sigpro-files";

    private const string PartialSuffix = ".sigpro-partial";

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    /// <summary>Writes the files and copies the public folder. Null after reporting why not.</summary>
    /// <param name="files">What the build made.</param>
    /// <param name="read">The files that it was made from, which the folder must not hold.</param>
    public List<WrittenFile>? Write(IReadOnlyList<OutputFile> files, IEnumerable<string> read)
    {
        var copies = sources
            .Walk(project.PublicDirectory, IsReallyPublic)
            .Where(IsReallyPublic)
            .ToDictionary(path => FilePath.Relative(project.PublicDirectory, path));
        foreach (var path in copies.Values)
            sources.DependOn(path);
        foreach (var name in files.Select(file => file.Name).Append(ListName).Where(copies.ContainsKey))
        {
            bag.Error(
                OutputErrors.NameClash,
                new(copies[name]),
                $"The build writes {name} itself, so this file cannot be copied.",
                "Rename or remove it."
            );
        }
        if (!IsSafe(read.Concat(copies.Values)) || bag.HasErrors)
            return null;

        try
        {
            Directory.CreateDirectory(directory);
            using var list = OpenList();
            if (!Replace(list, files, copies))
                return null;
            return
            [
                .. files.Select(file => new WrittenFile(file.Name, file.IsHashed)),
                .. copies.Select(copy => new WrittenFile(copy.Key, IsHashed: false, copy.Value)),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bag.Error(OutputErrors.Unwritable, new(directory), $"The output cannot be written. {error.Message}");
            return null;
        }
    }

    private static bool HasContent(string path, byte[] bytes) =>
        new FileInfo(path) is { Exists: true } file
        && file.Length == bytes.Length
        && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes);

    private static bool IsCopy(string path, string source) =>
        new FileInfo(path) is { Exists: true } copy
        && new FileInfo(source) is var original
        && copy.Length == original.Length
        && copy.LastWriteTimeUtc == original.LastWriteTimeUtc;

    private static void WriteList(FileStream list, IEnumerable<string> names) =>
        list.Write(Encoding.UTF8.GetBytes(string.Concat(names.Select(name => $"{name}\n"))));

    private string PathOf(string name) => FilePath.Child(directory, name);

    private bool IsReallyPublic(string path)
    {
        if (FilePath.IsInside(sources.RealPath(project.PublicDirectory), sources.RealPath(path)))
            return true;
        bag.Warning(
            OutputErrors.LinkOutOfPublic,
            new(path),
            "This link leads out of the public folder, so it is not copied.",
            "Put the file itself there."
        );
        return false;
    }

    private bool IsSafe(IEnumerable<string> read)
    {
        // Compared without letter case, since Windows and macOS would find the folder that way.
        var real = sources.RealPath(directory).ToUpperInvariant();
        bool Holds(string path) =>
            sources.RealPath(path) is var file
            && file.StartsWith(real, StringComparison.OrdinalIgnoreCase)
            && FilePath.IsInside(real, file.ToUpperInvariant());
        bool IsIn(string folder) => FilePath.IsInside(sources.RealPath(folder).ToUpperInvariant(), real);

        var source = new[] { project.Root, project.PagesDirectory, project.PublicDirectory }
            .Where(folder => Directory.Exists(folder))
            .Concat(read.Where(Holds).Order(StringComparer.Ordinal))
            .FirstOrDefault(Holds);
        if (source is null && !IsIn(project.PublicDirectory) && !IsIn(project.PagesDirectory))
            return true;
        var cause =
            source is null ? "lies among the sources"
            : source == project.Root ? "is or holds the project"
            : $"holds the source {project.NameOf(source)}";
        bag.Error(
            OutputErrors.FolderHoldsSources,
            new(directory),
            $"The output folder {cause}.",
            "Choose a folder of its own, such as dist."
        );
        return false;
    }

    // The list is also the lock, so two builds take turns.
    private FileStream OpenList()
    {
        for (var waiting = Stopwatch.StartNew(); ; Thread.Sleep(20))
        {
            try
            {
                return new(
                    PathOf(ListName),
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    bufferSize: 0
                );
            }
            // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
            catch (IOException error) when ((error.HResult & 0xFFFF) is 11 or 35 or 32 && waiting.Elapsed < LongestWait)
            { }
        }
    }

    private bool Replace(FileStream list, IReadOnlyList<OutputFile> files, Dictionary<string, string> copies)
    {
        var ours = new StreamReader(list, leaveOpen: true)
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.TrimEnd('\r'))
            .ToHashSet();
        var changed = files.Where(file => !HasContent(PathOf(file.Name), file.Bytes)).ToList();
        var changedCopies = copies.Where(copy => !IsCopy(PathOf(copy.Key), copy.Value)).ToList();

        // Output that was copied here without its list is still known by its manifest.
        var isUnlisted = ours.Count == 0 && File.Exists(PathOf(Manifest.FileName));
        var known = ours.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var foreign = changed
            .Select(file => file.Name)
            .Concat(changedCopies.Select(copy => copy.Key))
            .Where(name => !isUnlisted && !known.Contains(name) && File.Exists(PathOf(name)))
            .Where(name =>
                !copies.TryGetValue(name, out var source) || !HasContent(PathOf(name), File.ReadAllBytes(source))
            );
        foreach (var name in foreign)
            bag.Error(
                OutputErrors.ForeignFile,
                new(PathOf(name)),
                "The build would overwrite this file, and no earlier build wrote it.",
                "Move or delete it."
            );
        if (bag.HasErrors)
            return false;

        var names = files.Select(file => file.Name).Concat(copies.Keys).ToList();
        WriteList(list, names.Except(ours).Prepend(""));
        Workers.Map(changedCopies, copy => Put(copy.Key, partial => File.Copy(copy.Value, partial, overwrite: true)));
        var beforeIndex = changed.FindAll(file => file.Kind != OutputKind.Index);
        Workers.Map(beforeIndex, file => Put(file.Name, partial => File.WriteAllBytes(partial, file.Bytes)));
        foreach (var file in changed.Where(file => file.Kind == OutputKind.Index))
            Put(file.Name, partial => File.WriteAllBytes(partial, file.Bytes));

        // Where letter case does not count, a name that differs only in case is the new file.
        var ignoresCase = File.Exists(PathOf(ListName.ToUpperInvariant()));
        foreach (
            var name in ours.Except(names, ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal)
        )
            Remove(name);
        list.SetLength(0);
        WriteList(list, names);
        return true;
    }

    private bool Put(string name, Action<string> write)
    {
        var path = PathOf(name);
        var partial = PathOf(name + PartialSuffix);
        Directory.CreateDirectory(FilePath.Directory(path));
        try
        {
            write(partial);
            File.Move(partial, path, overwrite: true);
            return true;
        }
        catch (IOException) when (File.Exists(partial))
        {
            File.Delete(partial);
            throw;
        }
    }

    // The list is a file that anyone can edit, so no line of it may reach outside the folder.
    private void Remove(string name)
    {
        var path = FilePath.Combine(directory, name.Replace('\\', '/'));
        if (path == directory || !FilePath.IsInside(directory, path) || name == ListName)
            return;
        var folders = new List<string>();
        for (var folder = FilePath.Directory(path); folder != directory; folder = FilePath.Directory(folder))
            folders.Add(folder);
        if (
            folders.Exists(folder => !Directory.Exists(folder) || new DirectoryInfo(folder).LinkTarget is not null)
            || Directory.Exists(path)
        )
            return;
        File.Delete(path);
        File.Delete(path + PartialSuffix);
        foreach (var folder in folders.TakeWhile(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
            Directory.Delete(folder);
    }
}
