using Microsoft.Extensions.FileSystemGlobbing;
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
    private readonly Matcher? matcher;

    public SourcePattern(LoadContext context, string pattern)
    {
        project = context.Project;
        files = context.Files;
        var wild = pattern.IndexOfAny(['*', '{'], FilePath.IsInside(project.Root, pattern) ? project.Root.Length : 0);
        var kind = files.Kind(pattern);
        if (kind == FileKind.Directory || wild < 0 || kind == FileKind.File)
        {
            (Folder, file) =
                kind == FileKind.Directory
                    ? (files.RealPath(pattern), null)
                    : (files.RealPath(FilePath.Directory(pattern)), files.RealPath(pattern));
            return;
        }
        var cut = pattern.LastIndexOf('/', wild);
        Folder = files.RealPath(pattern[..Math.Max(1, cut)]);
        matcher = new(StringComparison.Ordinal);
        matcher.AddIncludePatterns(
            Globs.ExpandBraces(pattern[(cut + 1)..]).SelectMany(glob => new[] { glob, glob + "/**" })
        );
    }

    public string Folder { get; }

    public bool Matches(string path) =>
        file is not null
            ? FilePath.IsInside(file, path)
            : path != Folder
                && FilePath.IsInside(Folder, path)
                && (matcher is null ? IsText(path) : Globs.Matches(matcher, FilePath.Relative(Folder, path)));

    /// <summary>
    /// Whether a scan goes into a folder below <see cref="Folder"/>. Generated and hidden ones are searched only when
    /// they are named.
    /// </summary>
    public bool Enters(string folder) =>
        !project.IsBuildOutput(folder)
        && !FilePath
            .Relative(Folder, folder)
            .Split('/')
            .Any(name => name is "node_modules" or "bin" or "obj" or ['.', ..]);

    public IEnumerable<string> Find() =>
        file is not null
            ? files.Kind(file) == FileKind.File
                ? [file]
                : []
            : matcher is null
                ? files.Walk(Folder, Enters).Where(IsText)
                : Globs.Find(files, Folder, matcher, Enters);

    private bool IsText(string path) =>
        FilePath.Name(path) is not ("package-lock.json" or ['.', ..])
        && !project.FileTypes.Is(path, FileTraits.NamesNoClasses)
        && FilePath.Extension(path)
            is not (".map" or ".lock" or ".log" or ".gz" or ".br" or ".dll" or ".exe" or ".pdb" or ".db");
}
