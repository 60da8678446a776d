namespace SigPro.Testing;

/// <summary>A folder of real files outside the checkout, deleted at the end of the test.</summary>
public sealed class TempProject : IDisposable
{
    private static readonly string[] Generated = ["bin", "obj", "dist", "node_modules", ".sigpro"];

    public TempProject(params (string Path, string Text)[] files)
    {
        foreach (var (path, text) in files)
            Write(path, text);
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("sigpro-").FullName;

    public string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public string Read(string relative) => File.ReadAllText(PathOf(relative));

    public void Write(string relative, string text) => File.WriteAllText(Prepare(relative), text);

    public void Write(string relative, byte[] bytes) => File.WriteAllBytes(Prepare(relative), bytes);

    /// <summary>Edits a file, and fails when the text to replace is not in it.</summary>
    public void Replace(string relative, string oldText, string newText)
    {
        var text = Read(relative);
        if (!text.Contains(oldText, StringComparison.Ordinal))
            throw new InvalidOperationException($"{relative} does not hold \"{oldText}\".");
        Write(relative, text.Replace(oldText, newText, StringComparison.Ordinal));
    }

    /// <summary>Copies a folder's sources, without what builds left in it.</summary>
    public TempProject CopyFrom(string directory, string to = "")
    {
        foreach (var file in Directory.GetFiles(directory))
            File.Copy(file, Prepare(Path.Combine(to, Path.GetFileName(file))));
        foreach (
            var child in Directory
                .GetDirectories(directory)
                .Where(child => !Generated.Contains(Path.GetFileName(child)))
        )
        {
            CopyFrom(child, Path.Combine(to, Path.GetFileName(child)));
        }
        return this;
    }

    /// <summary>Makes the repository's pinned npm packages importable.</summary>
    public TempProject WithNodeModules()
    {
        Directory.CreateSymbolicLink(PathOf("node_modules"), Repository.PathOf("node_modules"));
        return this;
    }

    /// <summary>Makes a link to a folder, in place of any link that is there.</summary>
    public void Link(string relative, string target)
    {
        var path = Prepare(relative);
        if (new DirectoryInfo(path).LinkTarget is not null)
            Directory.Delete(path);
        Directory.CreateSymbolicLink(path, target);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private string Prepare(string relative)
    {
        var path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }
}
