using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Resolution;

internal enum ResolveKind
{
    Import,
    Require,

    /// <summary>A CSS <c>@import</c>.</summary>
    Style,

    /// <summary>A URL in CSS, HTML or <c>new URL</c>: a plain name is a file beside the importer first.</summary>
    Url,
}

/// <summary>Finds the file that a path means when its extension, or a folder's entry file, is left out.</summary>
internal sealed class FileProbe(FileTree files, Packages packages, FileTypes types)
{
    private static readonly string[] ImportFields = ["browser", "module", "main"];
    private static readonly string[] RequireFields = ["browser", "main", "module"];
    private static readonly string[] StyleFields = ["style", "main"];

    public string? Find(string path, ResolveKind kind, bool directoryOnly = false) =>
        (directoryOnly ? null : FindFile(path, kind)) ?? FindInDirectory(path, kind);

    public string? FindFile(string path, ResolveKind kind) =>
        IsFile(path) ? path : Spellings(path, kind).FirstOrDefault(IsFile);

    /// <summary>The file that would be found if letter case did not count.</summary>
    public string? FindIgnoringCase(string path, ResolveKind kind) =>
        Spellings(path, kind)
            .Concat(Spellings(FilePath.Child(path, "index"), kind))
            .Select(files.FindIgnoringCase)
            .FirstOrDefault(found => found is not null && files.Kind(found) == FileKind.File);

    /// <summary>An existing path that is one slip away from a missing one.</summary>
    public string? FindNearest(string path)
    {
        if (FilePath.Parent(path) is not { } parent)
            return null;
        if ((files.Kind(parent) == FileKind.Directory ? parent : FindNearest(parent)) is not { } directory)
            return null;
        var hasExtension = FilePath.Extension(path) != "";
        var names = files
            .ListForHint(directory)
            .Select(entry => hasExtension || entry.IsDirectory ? entry.Name : FilePath.Stem(entry.Name));
        return Spelling.Nearest(FilePath.Name(path), names) is { } name ? FilePath.Child(directory, name) : null;
    }

    private IEnumerable<string> Spellings(string path, ResolveKind kind)
    {
        yield return path;
        var extension = FilePath.Extension(path);
        foreach (var other in kind == ResolveKind.Style ? [] : types.NamedBy(extension))
            yield return path[..^extension.Length] + other;
        var leftOut = kind switch
        {
            ResolveKind.Style => types.StyleExtensions,
            ResolveKind.Require => types.RequireExtensions,
            _ => types.ImportExtensions,
        };
        foreach (var added in leftOut)
            yield return path + added;
    }

    private bool IsFile(string path) => files.Kind(path) == FileKind.File;

    private string? FindInDirectory(string directory, ResolveKind kind)
    {
        if (kind == ResolveKind.Url || files.Kind(directory) != FileKind.Directory)
            return null;
        var package = packages.At(directory);
        var fields = kind switch
        {
            ResolveKind.Style => StyleFields,
            ResolveKind.Require => RequireFields,
            _ => ImportFields,
        };
        return fields
            .Select(field => package?[field]?.String)
            .OfType<string>()
            .Select(entry => FilePath.Combine(directory, entry))
            .Select(entry => FindFile(entry, kind) ?? FindFile(FilePath.Child(entry, "index"), kind))
            .FirstOrDefault(found =>
                found is not null && (kind != ResolveKind.Style || types.Is(found, FileTraits.Style))
            )
            ?? FindFile(FilePath.Child(directory, "index"), kind);
    }
}
