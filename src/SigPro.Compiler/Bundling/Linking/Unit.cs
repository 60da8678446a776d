using Acornima.Ast;
using SigPro.Compiler.JavaScript.Parsing;
using Module = SigPro.Compiler.Modules.Module;

namespace SigPro.Compiler.Bundling.Linking;

/// <summary>
/// One module within one build. The module is shared and immutable; what this build learns about it is here.
/// </summary>
internal sealed class Unit
{
    public Unit(int index, Module module, bool hasSideEffects)
    {
        Index = index;
        Module = module;
        HasSideEffects = hasSideEffects;
        DefaultSymbol = module.Bindings.TopLevelCount;
        Imports = new Link?[DefaultSymbol];
        Values = new Node?[NamespaceSymbol + 1];
        PartsBySymbol = new List<Part>?[NamespaceSymbol + 1];
        IsUsed = new bool[NamespaceSymbol + 1];
        for (var at = 0; at < module.Syntax.Records.Count; at++)
        {
            if (module.Syntax.Records[at] is { Kind: not ImportKind.Static } record)
                RecordByNode[record.Node] = at;
        }
        Externals = module.Targets.Any(target => target is { IsExternal: true }) ? ExternalsOf(module) : [];
    }

    public int Index { get; }

    public Module Module { get; }

    /// <summary>False when it may be left out unless something of it is used.</summary>
    public bool HasSideEffects { get; }

    /// <summary>A default export with no name. Of a CommonJS module, the function that requires it.</summary>
    public int DefaultSymbol { get; }

    public int NamespaceSymbol => DefaultSymbol + 1;

    /// <summary>For each record, its module in this build.</summary>
    public Unit?[] Targets { get; set; } = [];

    /// <summary>The modules that run, or are defined, before it, in that order.</summary>
    public Unit[] Before { get; set; } = [];

    public Dictionary<Node, int> RecordByNode { get; } = [];

    /// <summary>By symbol; null for a symbol that is no import.</summary>
    public Link?[] Imports { get; }

    /// <summary>By symbol, the declaration or initial value of those that never change.</summary>
    public Node?[] Values { get; }

    /// <summary>
    /// Uses such as <c>namespace.name</c> and <c>require("name")</c> that were followed at build time.
    /// </summary>
    public Dictionary<Node, Link> Members { get; } = [];

    public List<Part> Parts { get; } = [];

    /// <summary>The parts that must stay when a symbol is used.</summary>
    public List<Part>?[] PartsBySymbol { get; }

    public bool[] IsUsed { get; }

    /// <summary>Some entry runs it.</summary>
    public bool IsIncluded { get; set; }

    public NamespaceObject? Namespace { get; set; }

    /// <summary>
    /// Its file is in a cycle of files, so others may use it before it has run. Only functions exist by then.
    /// </summary>
    public bool IsInFileCycle { get; set; }

    /// <summary>What tree shaking has kept; none until it has ended.</summary>
    public Part[] LiveParts { get; private set; } = [];

    /// <summary>The most that any of those does.</summary>
    public EffectLevel LiveEffectLevel { get; private set; }

    /// <summary>Everything that its live code takes from other modules.</summary>
    public IEnumerable<Link> LiveLinks =>
        LiveParts
            .SelectMany(part => part.Links)
            .Concat(Namespace?.Exports.Select(export => export.Link).Concat(Namespace.Sources) ?? []);

    /// <summary>The specifiers of the external modules that it imports.</summary>
    public string[] Externals { get; }

    /// <summary>Tree shaking has ended.</summary>
    public void NoteLiveParts()
    {
        LiveParts = [.. Parts.Where(part => part.IsLive)];
        foreach (var part in LiveParts)
            LiveEffectLevel = part.EffectLevel > LiveEffectLevel ? part.EffectLevel : LiveEffectLevel;
    }

    public void Attach(int symbol, Part part) => (PartsBySymbol[symbol] ??= []).Add(part);

    /// <summary>The variable that a name or a namespace's member finally is, when that is a top-level one.</summary>
    public SymbolRef? VariableOf(Node node) =>
        node switch
        {
            Identifier name when Module.Bindings.SymbolOf(name) is var symbol && Module.Bindings.IsTopLevel(symbol) =>
                Imports[symbol] is { } link ? link.Variable : new(this, symbol),
            MemberExpression => Members.GetValueOrDefault(node)?.Variable,
            _ => null,
        };

    /// <summary>The code that gave that variable its only value, and the module where it stands.</summary>
    public (Unit Unit, Node Value)? ValueOf(Node node) =>
        VariableOf(node) is var (unit, symbol) && unit.Values[symbol] is { } value ? (unit, value) : null;

    public override string ToString() => Module.ToString();

    public override int GetHashCode() => Index;

    private static string[] ExternalsOf(Module module) =>
        [
            .. module
                .Targets.Where(
                    (target, at) =>
                        target is { IsExternal: true } && module.Syntax.Records[at].Kind == ImportKind.Static
                )
                .Select(target => target!.Value.Path),
        ];
}
