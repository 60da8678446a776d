using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>
/// JavaScript, TypeScript and JSX, as ES modules or CommonJS; and any file as <c>require</c> sees it.
/// </summary>
internal sealed class ScriptKind : ISourceKind
{
    private const FileTraits Plain = FileTraits.Script | FileTraits.Page;
    private const FileTraits Compiled = Plain | FileTraits.NeedsCompiling;
    private const FileTraits Typed = Compiled | FileTraits.HasTypes;

    // The orders are Vite's for import, and start with Node's for require. A page must be an ES module.
    private static readonly (FileType File, ScriptType Script)[] Table =
    [
        (new(".js", Plain) { ImportOrder = 20, RequireOrder = 10 }, new()),
        (new(".mjs", Plain) { ImportOrder = 10, RequireOrder = 40 }, new(ScriptFormat.Module)),
        (new(".cjs", FileTraits.Script) { ImportOrder = 80, RequireOrder = 30 }, new(ScriptFormat.CommonJs)),
        (
            new(".ts", Typed)
            {
                ImportOrder = 40,
                RequireOrder = 50,
                AlsoNamed = [".js"],
            },
            new(IsTypeScript: true)
        ),
        (new(".mts", Typed) { ImportOrder = 30, AlsoNamed = [".mjs"] }, new(ScriptFormat.Module, IsTypeScript: true)),
        (
            new(".cts", Typed & ~FileTraits.Page) { AlsoNamed = [".cjs"] },
            new(ScriptFormat.CommonJs, IsTypeScript: true)
        ),
        (
            new(".tsx", Typed)
            {
                ImportOrder = 60,
                RequireOrder = 60,
                AlsoNamed = [".js", ".jsx"],
            },
            new(IsTypeScript: true, HasJsx: true)
        ),
        (
            new(".jsx", Compiled)
            {
                ImportOrder = 50,
                RequireOrder = 70,
                AlsoNamed = [".js"],
            },
            new(HasJsx: true)
        ),
    ];

    private static readonly Dictionary<string, ScriptType> TypeByExtension = Table.ToDictionary(
        row => row.File.Extension,
        row => row.Script
    );

    public IReadOnlyList<FileType> FileTypes { get; } = Array.ConvertAll(Table, row => row.File);

    /// <summary>How to read the file. One with an unknown extension, or none, is JavaScript.</summary>
    public static ScriptType TypeOf(string path) =>
        TypeByExtension.GetValueOrDefault(FilePath.Extension(path)) ?? new();

    /// <summary>The module for a script that is no file of its own.</summary>
    public static Module? Load(ModuleId id, SourceText source, LoadContext context) =>
        ToModule(id, ScriptReader.Read(source, new(ScriptFormat.Module), context), context);

    public bool Claims(ModuleId id, FileTypes types) => id.Has(Queries.Require) || IsBareFileOfPackage(id);

    public Module? Load(ModuleId id, LoadContext context)
    {
        if (context.Kinds.OwnerOf(id.Path) != this && !IsBareFileOfPackage(id))
        {
            var isData = !context.Project.FileTypes.Is(id.Path, FileTraits.Style | FileTraits.Script);
            return context.Generate(
                id,
                isData ? CommonJsBridge.RequireDefault(id.Path) : CommonJsBridge.RequireNamespace(id.Path)
            );
        }
        return ToModule(id, context.Once(id.Path, () => Read(id.Path, context)), context);
    }

    private static bool IsBareFileOfPackage(ModuleId id) => FilePath.Extension(id.Path) == "" && id.IsInPackage;

    private static ReadScript? Read(string path, LoadContext context)
    {
        var source = StandIn.Parse(path) is { } standIn
            ? new(path, StandInCode.Of(standIn))
            : context.Files.ReadText(path, context.Bag);
        return source is null ? null : ScriptReader.Read(source, TypeOf(path), context);
    }

    // A script is itself to those who ask for it in its own format. The others get a bridge to it.
    private static Module? ToModule(ModuleId id, ReadScript? read, LoadContext context) =>
        (read, IsRequired: id.Has(Queries.Require)) switch
        {
            (null, _) => null,
            ({ IsCommonJs: true }, true) => context.Finish(id, ModuleKind.CommonJs, read.Script),
            ({ IsCommonJs: true }, false) => context.Generate(
                id,
                CommonJsBridge.Import(id.Path),
                ModuleKind.CommonJsImport
            ),
            (_, true) => context.Generate(id, CommonJsBridge.RequireNamespace(id.Path)),
            (_, false) => context.Finish(
                id,
                ModuleKind.Script,
                read.Script,
                importsAsNode: read.IsDeclaredModule && id.IsInPackage
            ),
        };
}
