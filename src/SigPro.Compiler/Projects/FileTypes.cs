using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects;

/// <summary>What the rest of the compiler needs to know about the files with one extension.</summary>
[Flags]
internal enum FileTraits
{
    None = 0,

    /// <summary>It is code, and is served in dev under its own name.</summary>
    Script = 1,

    /// <summary>It stands for a style sheet, wherever one can be named.</summary>
    Style = 2,

    /// <summary>As an entry, it is an HTML document.</summary>
    Document = 4,

    /// <summary>An import of it gives its URL.</summary>
    Asset = 8,

    /// <summary>In the pages folder, it is a page or a layout.</summary>
    Page = 16,

    /// <summary>No browser runs it as it is, so a URL of it must be that of a bundle.</summary>
    NeedsCompiling = 32,

    /// <summary>Tailwind does not search it for class names.</summary>
    NamesNoClasses = 64,

    /// <summary>It can import and export types, which are gone once it is compiled.</summary>
    HasTypes = 128,
}

/// <param name="Extension">In lower case, with its dot.</param>
/// <param name="Traits">What such files are.</param>
internal sealed record FileType(string Extension, FileTraits Traits = FileTraits.None)
{
    /// <summary>
    /// Where an <c>import</c> leaves the extension out, the lowest order is tried first. Null is never tried.
    /// </summary>
    public int? ImportOrder { get; init; }

    /// <summary>The same for <c>require</c>.</summary>
    public int? RequireOrder { get; init; }

    /// <summary>
    /// Other extensions by which an import may name such a file, as TypeScript has <c>a.js</c> name <c>a.ts</c>.
    /// </summary>
    public string[] AlsoNamed { get; init; } = [];
}

/// <summary>A module with no file behind it.</summary>
/// <param name="Specifier">What users import.</param>
/// <param name="Path">Its made-up path, directly under <c>/@sigpro/</c>.</param>
internal sealed record VirtualModule(string Specifier, string Path);

/// <summary>The extensions and virtual names that the source kinds declare, as one table of plain data.</summary>
internal sealed class FileTypes
{
    private readonly Dictionary<string, FileType> byExtension;
    private readonly ILookup<string, string> namedBy;

    public FileTypes(IReadOnlyList<FileType> types, IReadOnlyList<VirtualModule> virtualModules)
    {
        All = types;
        VirtualModules = virtualModules;
        byExtension = types.ToDictionary(type => type.Extension);
        namedBy = types
            .SelectMany(type => type.AlsoNamed, (type, name) => (name, type.Extension))
            .ToLookup(pair => pair.name, pair => pair.Extension);
        ImportExtensions = InOrder(type => type.ImportOrder);
        RequireExtensions = InOrder(type => type.RequireOrder);
        StyleExtensions = [.. ExtensionsOf(FileTraits.Style)];
    }

    public IReadOnlyList<FileType> All { get; }

    public IReadOnlyList<VirtualModule> VirtualModules { get; }

    /// <summary>What is tried for an <c>import</c> that leaves the extension out.</summary>
    public string[] ImportExtensions { get; }

    public string[] RequireExtensions { get; }

    public string[] StyleExtensions { get; }

    public FileType? Of(string path) => byExtension.GetValueOrDefault(FilePath.Extension(path));

    /// <summary>Whether the file has any of the traits.</summary>
    public bool Is(string path, FileTraits traits) => Of(path) is { } type && (type.Traits & traits) != 0;

    public IEnumerable<string> ExtensionsOf(FileTraits traits) =>
        All.Where(type => (type.Traits & traits) != 0).Select(type => type.Extension);

    /// <summary>The extensions of the files that an import with this extension may also mean.</summary>
    public IEnumerable<string> NamedBy(string extension) => namedBy[extension];

    public string? PathOfVirtual(string specifier)
    {
        for (var i = 0; i < VirtualModules.Count; i++)
        {
            if (VirtualModules[i].Specifier == specifier)
                return VirtualModules[i].Path;
        }
        return null;
    }

    private string[] InOrder(Func<FileType, int?> orderOf) =>
        [.. All.Where(type => orderOf(type) is not null).OrderBy(orderOf).Select(type => type.Extension)];
}
