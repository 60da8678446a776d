using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>A file, a folder or a glob in which classes are looked for.</summary>
internal sealed class SourcePattern
{
    private readonly Project project;
    private readonly FileTree files;
    private readonly string? file;
    private readonly Glob? glob;

    /// <param name="context">The files.</param>
    /// <param name="pattern">
    /// A full path. As far as it exists it is a plain path, whatever signs its names hold.
    /// </param>
    public SourcePattern(LoadContext context, string pattern)
    {
        project = context.Project;
        files = context.Files;

        var existing = pattern;
        while (files.Kind(existing) == FileKind.Missing && FilePath.Parent(existing) is { } parent)
            existing = parent;
        var rest = FilePath.Relative(existing, pattern);

        if (GlobSyntax.HasWildcard(rest))
        {
            // A folder that matches stands for all in it.
            glob = new(files.RealPath(existing), rest + "{,/**}");
            Folder = glob.Folder;
        }
        else if (files.Kind(pattern) == FileKind.Directory)
            Folder = files.RealPath(pattern);
        else
        {
            file = files.RealPath(pattern);
            Folder = files.RealPath(FilePath.Directory(pattern));
        }
    }

    public string Folder { get; }

    /// <summary>Whether the file is there, or else the folder that is searched.</summary>
    public bool Exists => files.Kind(file ?? Folder) != FileKind.Missing;

    public bool Matches(string path) =>
        file is not null
            ? FilePath.IsInside(file, path)
            : path != Folder && FilePath.IsInside(Folder, path) && (glob?.Matches(path) ?? IsText(path));

    /// <summary>
    /// Whether a scan goes into a folder below <see cref="Folder"/>. Generated and hidden ones are searched only when
    /// they are named.
    /// </summary>
    public bool Enters(string folder) =>
        !project.IsBuildOutput(folder) && FilePath.Name(folder) is not ("node_modules" or "bin" or "obj" or ['.', ..]);

    public IEnumerable<string> Find()
    {
        if (file is not null)
            return Exists ? [file] : [];
        return glob?.Find(files, Enters) ?? files.Walk(Folder, Enters).Where(IsText);
    }

    private bool IsText(string path) =>
        FilePath.Name(path) is not ("package-lock.json" or ['.', ..])
        && !project.FileTypes.Is(path, FileTraits.NamesNoClasses)
        && FilePath.Extension(path)
            is not (".map" or ".lock" or ".log" or ".gz" or ".br" or ".dll" or ".exe" or ".pdb" or ".db");
}
