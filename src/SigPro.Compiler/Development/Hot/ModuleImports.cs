using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.Compiler.Development.Hot;

/// <summary>One module that is imported, and the variable that holds its exports.</summary>
internal sealed record Dependency(string Specifier, HotImport Target, int Index, string Variable)
{
    public bool IsRuntime => Specifier == "sigpro" || Specifier.StartsWith("sigpro/", StringComparison.Ordinal);

    /// <summary>Its names are part of the importer's exports: <c>export * from</c>.</summary>
    public bool IsSpread { get; set; }
}

/// <summary>What an imported variable stands for. No name means the whole namespace.</summary>
internal sealed record ImportedName(Dependency From, string? Name, int Offset)
{
    /// <summary>Other imports are read where they are used, which keeps them current and tells the tab who uses them.</summary>
    public bool IsFixed => Name is null || From.IsRuntime;

    public string Expression =>
        Name is null ? From.Variable
        : Identifiers.IsPortableName(Name) ? $"{From.Variable}.{Name}"
        : $"{From.Variable}[{Json.Quote(Name)}]";
}

/// <summary>The static imports of a module, in the order in which they run.</summary>
internal sealed class ModuleImports
{
    private readonly Dictionary<string, Dependency> bySpecifier = [];

    public ModuleImports(Program program, Bindings bindings, GeneratedNames names, Func<string, HotImport> resolve)
    {
        foreach (var statement in program.Body)
        {
            var source = statement switch
            {
                ImportDeclaration import => import.Source,
                ExportAllDeclaration export => export.Source,
                ExportNamedDeclaration export => export.Source,
                _ => null,
            };
            if (source is null)
                continue;
            if (!bySpecifier.TryGetValue(source.Value, out var from))
            {
                from = new(
                    source.Value,
                    resolve(source.Value),
                    Dependencies.Count,
                    names.ModuleOf(source.Value, Dependencies.Count)
                );
                bySpecifier[source.Value] = from;
                Dependencies.Add(from);
            }
            if (statement is ExportNamedDeclaration passed)
                PassedOn.AddRange(
                    passed.Specifiers.Select(one => new ImportedName(from, Nodes.NameOf(one.Local), one.Start))
                );
            if (statement is not ImportDeclaration declaration)
                continue;
            foreach (var specifier in declaration.Specifiers)
            {
                var name = specifier switch
                {
                    ImportSpecifier named => Nodes.NameOf(named.Imported),
                    ImportDefaultSpecifier => "default",
                    _ => null,
                };
                Symbols[bindings.SymbolOf(specifier.Local)] = new(from, name, specifier.Start);
            }
        }
    }

    public List<Dependency> Dependencies { get; } = [];

    public Dictionary<int, ImportedName> Symbols { get; } = [];

    /// <summary>The names of <c>export { a } from</c>.</summary>
    public List<ImportedName> PassedOn { get; } = [];

    public Dependency this[StringLiteral source] => bySpecifier[source.Value];
}
