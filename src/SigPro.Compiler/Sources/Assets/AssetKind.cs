using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using Module = SigPro.Compiler.Modules.Module;

namespace SigPro.Compiler.Sources.Assets;

/// <summary>
/// Images, fonts and the like, which give their URL; and any file with <c>?url</c>, <c>?raw</c> or <c>?inline</c>.
/// </summary>
internal sealed class AssetKind : ISourceKind
{
    public IReadOnlyList<FileType> FileTypes { get; } =
    [
        .. MediaTypes.Binary.Keys.Select(extension => new FileType(
            extension,
            FileTraits.Asset | FileTraits.NamesNoClasses
        )),
        .. MediaTypes.Text.Keys.Select(extension => new FileType(extension, FileTraits.Asset)),
    ];

    /// <summary>
    /// A module that exports the URL of its own file. The host later puts the real URL in place of the literal.
    /// </summary>
    /// <example><code>
    /// logo.png  →  export default "./logo.png";
    ///              export default new URL("./logo.png", import.meta.url).href;    // under a relative base
    /// </code></example>
    public static Module? LoadUrl(ModuleId id, ImportKind kind, LoadContext context)
    {
        var self = GeneratedCode.Self(id.Path);
        var code = GeneratedCode.DefaultExport(
            context.Project.HasRelativeBase ? $"new URL({self}, import.meta.url).href" : self
        );
        if (ParsedScript.Parse(new(id.Path, code), asModule: true, context.Bag) is not { } script)
            return null;
        var records = script.Syntax.Records;
        if (script.Text.Program.Body[0] is ExportDefaultDeclaration { Declaration: StringLiteral literal })
            records.Add(new(kind, literal.Value, literal, literal));
        else
            records[0] = records[0] with { Kind = kind };
        return context.Finish(id, ModuleKind.Generated, script);
    }

    // For a style sheet, ?inline means its compiled text.
    public bool Claims(ModuleId id, FileTypes types) =>
        id.Has(Queries.Url) || id.Has(Queries.Raw) || (id.Has(Queries.Inline) && !types.Is(id.Path, FileTraits.Style));

    public Module? Load(ModuleId id, LoadContext context)
    {
        if (id.Has(Queries.Url) || !(id.Has(Queries.Raw) || id.Has(Queries.Inline)))
            return LoadUrl(id, ImportKind.Url, context);
        var literal = id.Has(Queries.Raw) ? TextOf(id.Path, context) : DataUrlOf(id.Path, context);
        return literal is null ? null : context.Generate(id, GeneratedCode.DefaultExport(literal));
    }

    private static string? TextOf(string path, LoadContext context) =>
        context.Files.ReadText(path, context.Bag) is { } source ? Json.Quote(source.Text) : null;

    private static string? DataUrlOf(string path, LoadContext context) =>
        context.Files.ReadBytes(path, context.Bag) is { } bytes
            ? $"\"data:{MediaTypes.Of(path) ?? "application/octet-stream"};base64,{Convert.ToBase64String(bytes)}\""
            : null;
}
