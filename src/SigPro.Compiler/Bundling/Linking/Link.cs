using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Linking;

/// <summary>A top-level symbol of one module.</summary>
internal readonly record struct SymbolRef(Unit Unit, int Symbol)
{
    /// <summary>
    /// The name that its variable would like. Those that the user never named are called after their file.
    /// </summary>
    public string Name =>
        Symbol < Unit.DefaultSymbol && Unit.Module.Kind is not (ModuleKind.CommonJs or ModuleKind.CommonJsImport)
            ? Unit.Module.Bindings.Symbols[Symbol].Name
            : Identifiers.From(FilePath.Stem(Unit.Module.Id.Path))
                + (
                    Symbol == Unit.NamespaceSymbol ? "_namespace"
                    : Unit.Module.Kind == ModuleKind.CommonJs ? "_require"
                    : Symbol == Unit.DefaultSymbol ? "_default"
                    : "_exports"
                );
}

/// <summary>
/// What an imported name stands for in a bundle. With neither a symbol nor an external module, it is undefined.
/// </summary>
/// <param name="Symbol">The variable that holds it, or the object that does.</param>
/// <param name="Name">The property of that object, or the export of the external module.</param>
/// <param name="External">The specifier of the external module.</param>
/// <param name="Way">The modules that passed it on.</param>
internal sealed record Link(SymbolRef? Symbol, string? Name = null, string? External = null, Export? Way = null)
{
    public static Link Undefined { get; } = new((SymbolRef?)null);

    /// <summary>The variable itself, when the link is nothing more.</summary>
    public SymbolRef? Variable => Name is null ? Symbol : null;
}

/// <summary>A namespace object that the bundle has to make, because code uses it as a whole.</summary>
/// <param name="Exports">The names known at build time.</param>
/// <param name="Sources">CommonJS exports and external namespaces that add more.</param>
internal sealed record NamespaceObject(IReadOnlyList<(string Name, Link Link)> Exports, IReadOnlyList<Link> Sources);
