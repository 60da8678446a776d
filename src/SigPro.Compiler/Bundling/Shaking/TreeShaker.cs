using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Shaking;

/// <summary>Marks the parts that the entries can reach, and finds the lazy roots among them.</summary>
internal sealed class TreeShaker(Linker linker)
{
    /// <summary>The export under which a file gives its namespace object.</summary>
    public const string NamespaceExport = "n";

    /// <summary>The export under which a CommonJS entry gives its exports, as in Node.</summary>
    public const string CommonJsExport = "module.exports";

    private readonly Dictionary<Unit, Root> lazyRoots = [];
    private readonly HashSet<Root> whole = [];
    private readonly Stack<(Unit Unit, Part? Part)> work = [];

    /// <summary>The entries, then the lazy roots in the order of the graph.</summary>
    public static List<Root> Shake(Linker linker, IEnumerable<EntryRoot> entries, DiagnosticBag bag) =>
        new TreeShaker(linker).Shake([.. entries.Select(entry => new Root(linker[entry.Id], entry.Kind))], bag);

    private List<Root> Shake(IReadOnlyList<Root> entries, DiagnosticBag bag)
    {
        var scanners = Workers.Map(linker.Units, unit =>
        {
            var uses = new UseScanner(linker, unit, bag);
            uses.Scan();
            return uses;
        });
        Workers.ForEach(linker.Units, unit => Judge(unit, scanners[unit.Index]));

        foreach (var entry in entries)
        {
            Include(entry.Unit);
            if (entry.Kind == RootKind.Library)
                KeepExports(entry, null);
        }
        while (work.TryPop(out var item))
        {
            if (item.Part is null)
                Run(item.Unit);
            else
                Follow(item.Unit, item.Part);
        }

        foreach (var root in lazyRoots.Values.Where(root => root.GivesNamespaceObject))
        {
            root.Exports.Clear();
            root.Exports[NamespaceExport] = new(new(root.Unit, root.Unit.NamespaceSymbol));
        }
        Workers.ForEach(linker.Units, unit => unit.NoteLiveParts());
        return [.. entries, .. lazyRoots.Values.OrderBy(root => root.Unit.Index)];
    }

    private static void Judge(Unit unit, UseScanner uses)
    {
        if (unit.Module.Kind != ModuleKind.CommonJs)
            new SideEffects(unit, uses).Judge();
    }

    private void Include(Unit unit)
    {
        if (unit.IsIncluded)
            return;
        unit.IsIncluded = true;
        work.Push((unit, null));
    }

    private void Run(Unit unit)
    {
        foreach (var earlier in unit.Before)
        {
            if (earlier.HasSideEffects)
                Include(earlier);
        }
        foreach (var part in unit.Parts)
        {
            if (part.EffectLevel == EffectLevel.Writes)
                Keep(unit, part);
        }
    }

    private void Keep(Unit unit, Part part)
    {
        if (part.IsLive)
            return;
        part.IsLive = true;
        work.Push((unit, part));
    }

    private void Follow(Unit unit, Part part)
    {
        foreach (var symbol in part.Symbols)
            Use(new SymbolRef(unit, symbol));
        foreach (var link in part.Links)
            Use(link);
        foreach (var (record, names) in part.Records)
        {
            if (unit.Module.Syntax.Records[record].Kind != ImportKind.Dynamic || unit.Targets[record] is not { } target)
                continue;
            if (!lazyRoots.TryGetValue(target, out var root))
            {
                root = new(target, RootKind.Lazy);
                lazyRoots[target] = root;
            }
            root.Importers.Add(unit);
            Include(target);
            KeepExports(root, names);
        }
    }

    private void KeepExports(Root root, IReadOnlyList<string>? names)
    {
        if (whole.Contains(root))
            return;
        var unit = root.Unit;
        var (exports, sources) = linker.NamespaceOf(root.Unit);
        if (names is null)
            whole.Add(root);
        // A promise asks whatever it is given for "then".
        foreach (
            var (name, link) in exports.Where(export =>
                names is null || export.Name == "then" || names.Contains(export.Name)
            )
        )
            Export(root, name, link);

        if (root.Kind == RootKind.Lazy && sources.Count > 0)
            Use(new SymbolRef(unit, unit.NamespaceSymbol));
        else if (unit.Module.Kind == ModuleKind.CommonJsImport)
            Export(root, CommonJsExport, sources[0]);
        else
            root.ExternalStars.AddRange(sources.Select(source => source.External).OfType<string>());
    }

    private void Export(Root root, string name, Link link)
    {
        root.Exports[name] = link;
        Use(link);
    }

    private void Use(Link link)
    {
        for (var way = link.Way; way?.Through is { } module; way = way.Next)
            Include(linker[module.Id]);
        if (link.Symbol is { } symbol)
            Use(symbol);
    }

    private void Use(SymbolRef used)
    {
        var (unit, symbol) = used;
        if (unit.IsUsed[symbol])
            return;
        unit.IsUsed[symbol] = true;
        Include(unit);
        foreach (var part in unit.PartsBySymbol[symbol] ?? [])
            Keep(unit, part);
        if (symbol != unit.NamespaceSymbol)
            return;
        unit.Namespace = linker.NamespaceOf(unit);
        foreach (var link in unit.Namespace.Exports.Select(export => export.Link).Concat(unit.Namespace.Sources))
            Use(link);
    }
}
