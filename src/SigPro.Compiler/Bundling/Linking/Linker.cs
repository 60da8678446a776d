using Acornima.Ast;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using Module = SigPro.Compiler.Modules.Module;

namespace SigPro.Compiler.Bundling.Linking;

/// <summary>Joins each import to the symbol that it means. It rewrites no tree.</summary>
internal sealed class Linker
{
    private readonly Lock gate = new();
    private readonly Dictionary<ModuleId, Unit> byId;
    private readonly ExportResolver exports;

    private Linker(IReadOnlyList<Unit> units, ExportResolver exports)
    {
        Units = units;
        byId = units.ToDictionary(unit => unit.Module.Id);
        this.exports = exports;
    }

    public IReadOnlyList<Unit> Units { get; }

    public Unit this[ModuleId id] => byId[id];

    /// <summary>Splits each module into parts, and links its imports.</summary>
    public static Linker Run(ModuleGraph graph, Packages packages)
    {
        var wanted = RunOnPurpose(graph);
        var units = Workers.Map([.. graph.Modules.Index()], item =>
            Split(new(item.Index, item.Item, wanted.Contains(item.Item.Id) || HasSideEffects(packages, item.Item)))
        );
        var linker = new Linker(units, graph.Exports);
        var unfinished = Workers.Map(units, unit => linker.LinkDirectImports(unit) ? null : unit).OfType<Unit>();
        // What a search through re-exports remembers depends on the searches before it, so those go in order.
        foreach (var unit in unfinished)
        {
            foreach (var (symbol, imported) in unit.Module.Syntax.Imports)
                unit.Imports[symbol] ??= linker.ToLink(graph.Exports.Resolve(unit.Module, imported));
        }
        return linker;
    }

    /// <summary>The link for one export, from any thread.</summary>
    public Link Export(Unit unit, string name)
    {
        lock (gate)
            return ToLink(exports.Resolve(unit.Module.Id, name));
    }

    public string? HintFor(Unit unit, string missingName)
    {
        lock (gate)
            return exports.HintFor(unit.Module, missingName);
    }

    public NamespaceObject NamespaceOf(Unit unit) =>
        new(
            [.. exports.ExportsOf(unit.Module).Select(export => (export.Name, ToLink(export.Export)))],
            [
                .. exports
                    .OpenSourcesOf(unit.Module)
                    .Select(id =>
                        id.IsExternal
                            ? new Link(null, External: id.Path)
                            : new(new(byId[id], GeneratedCode.ExportsSymbol))
                    ),
            ]
        );

    // "sideEffects": false speaks to those who import a package. It does not cover what a page loads, nor a file of
    // the app that the app imports only to have it run.
    private static HashSet<ModuleId> RunOnPurpose(ModuleGraph graph)
    {
        var wanted = new HashSet<ModuleId>();
        foreach (
            var module in graph.Modules.Where(module =>
                !module.Id.IsInPackage && !EmbeddedRuntime.Contains(module.Id.Path)
            )
        )
        {
            foreach (var (record, target) in module.Syntax.Records.Zip(module.Targets))
            {
                if (
                    record.Node is ImportDeclaration { Specifiers.Count: 0 }
                    && target is { } id
                    && (module.Id.Has(Queries.Page) || !(id.IsInPackage || EmbeddedRuntime.Contains(id.Path)))
                )
                    wanted.Add(id);
            }
        }
        return wanted;
    }

    private static bool HasSideEffects(Packages packages, Module module) =>
        module.Kind switch
        {
            ModuleKind.Style => true,
            ModuleKind.Generated or ModuleKind.CommonJs => false,
            _ => packages.Owning(module.Id.Path)?.HasSideEffects(module.Id.Path) ?? true,
        };

    private static Unit Split(Unit unit)
    {
        var module = unit.Module;
        if (module.Kind == ModuleKind.CommonJs)
        {
            unit.Parts.Add(new(module.Program));
            unit.Attach(unit.DefaultSymbol, unit.Parts[0]);
            return unit;
        }

        void Note(Node? name, Node? value)
        {
            if (
                name is Identifier id
                && module.Bindings.SymbolOf(id) is var symbol
                && !module.Bindings.Symbols[symbol].IsAssigned
            )
                unit.Values[symbol] = value;
        }

        foreach (var statement in module.Program.Body)
        {
            switch (statement is ExportNamedDeclaration export ? export.Declaration : statement)
            {
                case null or ImportDeclaration or ExportAllDeclaration or Directive or EmptyStatement:
                    break;
                case VariableDeclaration declaration:
                    foreach (var declarator in declaration.Declarations)
                    {
                        unit.Parts.Add(new(declarator, declaration));
                        Note(declarator.Id, declarator.Init);
                    }
                    break;
                case var other:
                    unit.Parts.Add(new(other));
                    var declared = other is ExportDefaultDeclaration { Declaration: var value } ? value : other;
                    if (ModuleScanner.DeclaredBy(declared as Declaration).FirstOrDefault() is { } name)
                        Note(name, declared);
                    else if (other is ExportDefaultDeclaration)
                    {
                        unit.Values[unit.DefaultSymbol] = declared;
                        unit.Attach(unit.DefaultSymbol, unit.Parts[^1]);
                    }
                    break;
            }
        }
        return unit;
    }

    /// <summary>False when some import is left.</summary>
    private bool LinkDirectImports(Unit unit)
    {
        var module = unit.Module;
        var before = new List<Unit>();
        unit.Targets = new Unit?[module.Targets.Count];
        for (var at = 0; at < unit.Targets.Length; at++)
        {
            var kind = module.Syntax.Records[at].Kind;
            if (
                module.Targets[at] is not { } id
                || kind is ImportKind.Url or ImportKind.Worker
                || !byId.TryGetValue(id, out var target)
            )
                continue;
            unit.Targets[at] = target;
            if (kind is ImportKind.Static or ImportKind.Require)
                before.Add(target);
        }
        unit.Before = [.. before.Distinct()];

        var isDone = true;
        foreach (var (symbol, imported) in module.Syntax.Imports)
        {
            if (exports.ResolveDirect(module, imported) is { } export)
                unit.Imports[symbol] = ToLink(export);
            else
                isDone = false;
        }
        return isDone;
    }

    private Link ToLink(Export export)
    {
        var (kind, id, symbol, name) = export.Definition;
        var unit = byId.GetValueOrDefault(id);
        return kind switch
        {
            DefinitionKind.Symbol => new(new(unit!, symbol), Way: export),
            DefinitionKind.Namespace => new(new(unit!, unit!.NamespaceSymbol), Way: export),
            DefinitionKind.Property => new(new(unit!, HolderOfProperties(unit!)), name, Way: export),
            DefinitionKind.External => new(null, name, id.Path, export),
            _ => Link.Undefined,
        };
    }

    private static int HolderOfProperties(Unit unit) =>
        unit.Module.Kind == ModuleKind.CommonJsImport ? GeneratedCode.ExportsSymbol : unit.NamespaceSymbol;
}
