using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

internal enum DefinitionKind
{
    Missing,
    Ambiguous,

    /// <summary>A top-level symbol of a module.</summary>
    Symbol,
    Namespace,

    /// <summary>A name that only the running module can tell, because CommonJS supplies it.</summary>
    Property,

    /// <summary>An export of an external module, or with no name its namespace.</summary>
    External,

    /// <summary>It leads through a module that failed to load.</summary>
    Unknown,
}

/// <summary>Where an exported name is finally defined.</summary>
internal readonly record struct Definition(
    DefinitionKind Kind,
    ModuleId Module = default,
    int Symbol = -1,
    string? Name = null
);

/// <summary>A definition, and the modules that passed it on, from the first.</summary>
internal sealed record Export(Definition Definition, Module? Through = null, Export? Next = null);

/// <summary>
/// ECMAScript's ResolveExport and GetExportedNames. It remembers answers, so make a new one when a module changes. For
/// one thread at a time, of the <see cref="Workers"/>.
/// </summary>
/// <param name="find">
/// A loaded module, or null when it is not at hand. What leads through it is then taken on trust.
/// </param>
internal sealed class ExportResolver(Func<ModuleId, Module?> find)
{
    private static readonly Export Missing = new(new Definition(DefinitionKind.Missing));
    private static readonly Export Unknown = new(new Definition(DefinitionKind.Unknown));

    private readonly Dictionary<(Module, string), Export> known = [];
    private readonly HashSet<(Module, string)> visited = [];
    private int depth;
    private int revisits;

    public Export Resolve(Module importer, ImportedName imported) =>
        importer.ImportsAsNode
        && imported.Name == "default"
        && importer.Targets[imported.Record] is { } id
        && find(id)?.Kind == ModuleKind.CommonJsImport
            ? new(new Definition(DefinitionKind.Symbol, id, GeneratedCode.ExportsSymbol))
            : Resolve(importer.Targets[imported.Record], imported.Name);

    /// <summary>
    /// The answer if it takes no search, or else null. Many threads may ask at once, while none searches.
    /// </summary>
    public Export? ResolveDirect(Module importer, ImportedName imported)
    {
        if (imported.Name is not { } name || importer.Targets[imported.Record] is not { IsExternal: false } id)
            return null;
        if (find(id) is not { Kind: ModuleKind.Script } module)
            return null;
        return
            module.Syntax.Exports.TryGetValue(name, out var export)
            && export.From is null
            && !module.Syntax.Imports.ContainsKey(export.Symbol)
            ? new(new Definition(DefinitionKind.Symbol, module.Id, export.Symbol))
            : known.GetValueOrDefault((module, name));
    }

    public Export Resolve(ModuleId? target, string? name)
    {
        if (target is not { } id)
            return Unknown;
        if (id.IsExternal)
            return new(new Definition(DefinitionKind.External, id, Name: name));
        if (find(id) is not { } module)
            return Unknown;
        if (name is null)
            return new(new Definition(DefinitionKind.Namespace, id));
        if (known.TryGetValue((module, name), out var answer))
            return answer;
        if (!visited.Add((module, name)))
        {
            revisits++;
            return Missing;
        }

        var revisitsBefore = revisits;
        depth++;
        answer = Search(module, name);
        // An answer that met a cycle holds only for the question that started the search.
        if (--depth == 0 || revisits == revisitsBefore)
            known[(module, name)] = answer;
        if (depth == 0)
            visited.Clear();
        return answer;
    }

    /// <summary>
    /// The names of a module's namespace that are known before it runs, in the order in which it lists them.
    /// </summary>
    public IEnumerable<(string Name, Export Export)> ExportsOf(Module module) =>
        StarClosure(module)
            .SelectMany(member => member.Syntax.Exports.Keys.Where(name => member == module || name != "default"))
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(name => (Name: name, Export: Resolve(module.Id, name)))
            .Where(export => export.Export.Definition.Kind is not (DefinitionKind.Missing or DefinitionKind.Ambiguous));

    /// <summary>The CommonJS and external modules whose names a module's namespace gains when it runs.</summary>
    public IEnumerable<ModuleId> OpenSourcesOf(Module module) =>
        StarClosure(module)
            .SelectMany(member =>
                member.Kind == ModuleKind.CommonJsImport
                    ? [member.Id]
                    : member
                        .Syntax.Stars.Select(star => member.Targets[star])
                        .OfType<ModuleId>()
                        .Where(target => target.IsExternal)
            )
            .Distinct();

    /// <summary>Reports each import and re-export of the module that leads to nothing.</summary>
    public void Check(Module module, DiagnosticBag bag) => Check(module, Doubtful(module), bag);

    /// <summary>The same for many, mostly on all cores.</summary>
    public void Check(IReadOnlyList<Module> modules, DiagnosticBag bag)
    {
        foreach (var (module, names) in modules.Zip(Workers.Map(modules, Doubtful)))
            Check(module, names, bag);
    }

    private List<ImportedName> Doubtful(Module module)
    {
        List<ImportedName> names = [];
        foreach (var (symbol, imported) in module.Syntax.Imports)
        {
            if (
                ResolveDirect(module, imported)?.Definition.Kind != DefinitionKind.Symbol
                && !IsPerhapsType(module, symbol)
            )
                names.Add(imported);
        }
        // TypeScript cannot tell from one file whether a name that it passes on is a type.
        if (module.IsTypeScript)
            return names;
        foreach (var export in module.Syntax.Exports.Values)
        {
            if (export.From is { } passedOn)
                names.Add(passedOn);
        }
        return names;
    }

    private void Check(Module module, List<ImportedName> names, DiagnosticBag bag)
    {
        // Each hint searches all the exports, and no one reads more than these.
        var hintsLeft = 100;
        foreach (var imported in names)
        {
            var kind = Resolve(module, imported).Definition.Kind;
            if (kind is not (DefinitionKind.Missing or DefinitionKind.Ambiguous))
                continue;
            var place = module.Source.Locate(imported.Node.Start, imported.Node.End);
            var specifier = module.Syntax.Records[imported.Record].Specifier;
            var target = find(module.Targets[imported.Record]!.Value)!;
            if (kind == DefinitionKind.Ambiguous)
            {
                bag.Error(
                    LinkErrors.AmbiguousExport,
                    place,
                    $"\"{specifier}\" gets different things named \"{imported.Name}\" from two \"export *\".",
                    "Export the right one by name there."
                );
            }
            else
                bag.Error(
                    LinkErrors.MissingExport,
                    place,
                    $"\"{specifier}\" has no export named \"{imported.Name}\".",
                    hintsLeft-- > 0 ? HintFor(target, imported.Name!) : null
                );
        }
    }

    public string? HintFor(Module target, string name)
    {
        var names = ExportsOf(target).Select(export => export.Name).ToList();
        if (target.Kind == ModuleKind.Style && target.Style!.ClassNames is null)
            return "Add ?inline for the sheet's text, or name the file *.module.css for its class names.";
        if (Spelling.Suggest(name, names) is { } nearest)
            return nearest;
        if (names is ["default"])
            return $"It has only a default export: import it without braces, as in: import {name} from \"…{FilePath.Name(target.Id.Path)}\"";
        return names.Count == 0
            ? null
            : $"It exports: {string.Join(", ", names.Take(8))}{(names.Count > 8 ? ", …" : ".")}";
    }

    private static bool IsPerhapsType(Module module, int symbol) =>
        module.IsTypeScript
        && module.Bindings.Symbols[symbol].References
            <= module.Syntax.Exports.Values.Count(export => export.Symbol == symbol);

    private Export Search(Module module, string name)
    {
        if (module.Syntax.Exports.TryGetValue(name, out var export))
        {
            var from = export.From
                ?? (module.Syntax.Imports.TryGetValue(export.Symbol, out var imported) ? imported : null);
            return from is null
                ? new(new Definition(DefinitionKind.Symbol, module.Id, export.Symbol))
                : Passed(module, Resolve(module, from.Value));
        }
        if (module.Kind == ModuleKind.CommonJsImport)
            return new(new Definition(DefinitionKind.Property, module.Id, Name: name));
        return name == "default" || module.Syntax.Stars.Count == 0 ? Missing : SearchStars(module, name);
    }

    private Export SearchStars(Module module, string name)
    {
        List<Export> found = [];
        foreach (var star in module.Syntax.Stars)
        {
            var target = module.Targets[star];
            // A barrel has hundreds of stars, and nearly all lead to a file that plainly lacks the name.
            var plain =
                target is { IsExternal: false } id
                && find(id) is { Kind: ModuleKind.Script, Syntax: { Stars: [] } syntax }
                    ? syntax
                    : null;
            if (plain?.Exports.ContainsKey(name) == false)
                continue;
            var answer = Resolve(target, name);
            if (
                answer.Definition.Kind != DefinitionKind.Missing
                && !found.Exists(other => other.Definition == answer.Definition)
            )
                found.Add(answer);
        }
        var certain = found.FindAll(answer => !IsGuess(answer, name));
        return (certain, found) switch
        {
            ([var only], _) => Passed(module, only),
            ([_, _, ..], _) => new(new Definition(DefinitionKind.Ambiguous)),
            (_, [var only]) => Passed(module, only),
            (_, []) => Missing,
            _ => found.Exists(answer => answer.Definition.Kind == DefinitionKind.Unknown)
                ? Unknown
                : new(new Definition(DefinitionKind.Property, module.Id, Name: name)),
        };
    }

    // Whether a module was only assumed to have the name, because an "export *" cannot be followed into it.
    private static bool IsGuess(Export? answer, string name)
    {
        if (
            answer!.Definition.Kind
            is not (DefinitionKind.Property or DefinitionKind.External or DefinitionKind.Unknown)
        )
            return false;
        for (; answer is not null; answer = answer.Next)
        {
            if (answer.Through?.Syntax.Exports.ContainsKey(name) ?? false)
                return false;
        }
        return true;
    }

    private static Export Passed(Module module, Export next) =>
        next.Definition.Kind == DefinitionKind.Missing ? Missing : new(next.Definition, module, next);

    private List<Module> StarClosure(Module start)
    {
        var members = new List<Module> { start };
        var seen = new HashSet<Module> { start };
        for (var i = 0; i < members.Count; i++)
        {
            foreach (var star in members[i].Syntax.Stars)
            {
                if (
                    members[i].Targets[star] is { IsExternal: false } target
                    && find(target) is { } module
                    && seen.Add(module)
                )
                    members.Add(module);
            }
        }
        return members;
    }
}
