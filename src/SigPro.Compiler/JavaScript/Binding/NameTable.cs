using System.Runtime.InteropServices;
using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Binding;

/// <summary>
/// Collects the names of each scope, and resolves them once all declarations are known. Each name is hashed once;
/// from then on it is a number, and looking it up is one array read.
/// </summary>
internal sealed class NameTable
{
    private const int MostKeptMentions = 4096;

    // What a name stands for while no symbol has it.
    private const int Unseen = -1;
    private const int Free = -2;

    [ThreadStatic]
    private static NameTable? spare;

    private readonly Dictionary<string, int> nameNumbers = [];
    private readonly List<Scope> scopes = [];
    private readonly List<Chains> chains = [];
    private readonly List<Mention> mentions = [];
    private readonly List<(Identifier Name, int Scope)> blockFunctions = [];
    private readonly List<Symbol> symbols = [];
    private readonly List<(int Name, int Hidden)> shadows = [];
    private readonly List<string> freeNames = [];
    private int[] visible = [];

    /// <summary>A declaration or use. <paramref name="Next"/> links the mentions of one scope.</summary>
    private record struct Mention(
        Identifier Node,
        int Name,
        Role Role,
        SymbolKind Kind,
        bool IsFromBlock,
        int Next = -1
    );

    private record struct Chain(int First, int Last);

    private struct Chains()
    {
        public Chain Declarations = new(-1, -1);
        public Chain Uses = new(-1, -1);
    }

    private Span<Scope> Scopes => CollectionsMarshal.AsSpan(scopes);

    private Span<Symbol> Symbols => CollectionsMarshal.AsSpan(symbols);

    /// <summary>
    /// An empty table. A thread uses one for file after file, since growing its lists costs more than filling them.
    /// </summary>
    public static NameTable Take() => Interlocked.Exchange(ref spare, null) ?? new();

    public int AddScope(Node node, ScopeKind kind, int parent, bool strict)
    {
        scopes.Add(new(node, kind, parent, strict || (parent >= 0 && Scopes[parent].IsStrict)));
        chains.Add(new());
        for (var at = parent; kind == ScopeKind.With && at >= 0; at = Scopes[at].Parent)
            Scopes[at].ContainsWith = true;
        return scopes.Count - 1;
    }

    public void NoteEval(int scope)
    {
        for (var at = scope; at >= 0 && !Scopes[at].ContainsEval; at = Scopes[at].Parent)
            Scopes[at].ContainsEval = true;
    }

    public void Declare(Identifier name, SymbolKind kind, int scope, bool mayHoist = false)
    {
        var home = kind == SymbolKind.Var ? VarScope(scope) : scope;
        Append(ref ChainsOf(home).Declarations, new(name, NumberOf(name), Role.Declaration, kind, home != scope));
        // The initializer of a var runs where it stands, and there a catch parameter or a with object may take the
        // value.
        if (home != scope)
            Append(ref ChainsOf(scope).Uses, new(name, NumberOf(name), Role.Declaration, kind, true));
        if (mayHoist && Scopes[scope] is { IsStrict: false, HoldsVars: false })
            blockFunctions.Add((name, scope));
    }

    public void Use(Identifier name, int scope, Role role)
    {
        Append(ref ChainsOf(scope).Uses, new(name, NumberOf(name), role, default, false));
        if (name.Name != "arguments")
            return;
        while (scope > 0 && Scopes[scope] is not { Kind: ScopeKind.Function, Node: not ArrowFunctionExpression })
            scope = Scopes[scope].Parent;
        Scopes[scope].UsesArguments = true;
    }

    /// <summary>Uses the table up.</summary>
    public Bindings Resolve()
    {
        List<(Identifier Name, int Scope, Identifier Twin)> hoisted = [];
        foreach (var (name, scope) in blockFunctions)
        {
            if (CanHoist(name, scope))
                hoisted.Add((name, scope, new(name.Name)));
        }
        foreach (var (_, scope, twin) in hoisted)
        {
            Append(
                ref ChainsOf(VarScope(scope)).Declarations,
                new(twin, NumberOf(twin), Role.Declaration, SymbolKind.Var, true)
            );
        }

        if (visible.Length < nameNumbers.Count)
            visible = new int[nameNumbers.Count];
        visible.AsSpan(0, nameNumbers.Count).Fill(Unseen);
        ResolveScope(0, innermostWith: -1);

        var bindings = new Bindings([.. symbols], [.. scopes], [.. freeNames]);
        foreach (var (name, _, twin) in hoisted)
            bindings.Symbols[bindings.SymbolOf(name)].HoistedTo = bindings.SymbolOf(twin);
        if (mentions.Count <= MostKeptMentions)
            KeepAsSpare();
        return bindings;
    }

    private void KeepAsSpare()
    {
        nameNumbers.Clear();
        scopes.Clear();
        chains.Clear();
        mentions.Clear();
        blockFunctions.Clear();
        symbols.Clear();
        shadows.Clear();
        freeNames.Clear();
        spare = this;
    }

    /// <summary>Resolves a scope and those inside it, and gives the number of the next scope.</summary>
    private int ResolveScope(int scope, int innermostWith)
    {
        if (Scopes[scope].Kind == ScopeKind.With)
            innermostWith = scope;
        var first = symbols.Count;
        Scopes[scope].FirstSymbol = first;
        for (var at = chains[scope].Declarations.First; at >= 0; at = mentions[at].Next)
            ResolveDeclaration(mentions[at], scope);
        var count = symbols.Count - first;
        Scopes[scope].SymbolCount = count;
        for (var at = chains[scope].Uses.First; at >= 0; at = mentions[at].Next)
            ResolveUse(mentions[at], innermostWith);

        var next = scope + 1;
        while (next < scopes.Count && Scopes[next].Parent == scope)
            next = ResolveScope(next, innermostWith);
        for (var symbol = first; symbol < first + count; symbol++)
            visible[shadows[symbol].Name] = shadows[symbol].Hidden;
        return next;
    }

    private void ResolveDeclaration(in Mention mention, int scope)
    {
        ref var home = ref Scopes[scope];
        var symbol = visible[mention.Name];
        var seenIn = symbol < 0 ? -1 : Symbols[symbol].Scope;
        if (seenIn == scope)
        {
            Symbols[symbol].IsAssigned = true;
        }
        else if (home.Kind == ScopeKind.FunctionBody && seenIn == home.Parent)
        {
            // A second binding that starts with the parameter's value, so the two must be spelled alike.
            Symbols[symbol].IsAssigned = true;
            Symbols[symbol].IsAliased = true;
        }
        else
        {
            var aliased = mention.Kind == SymbolKind.Parameter && home is { UsesArguments: true, IsStrict: false };
            var evalMayAssign =
                home.ContainsEval && mention.Kind is not (SymbolKind.Const or SymbolKind.Using or SymbolKind.Import);
            shadows.Add((mention.Name, symbol));
            symbol = symbols.Count;
            visible[mention.Name] = symbol;
            symbols.Add(
                new(mention.Node, mention.Kind, scope)
                {
                    IsAssigned = mention.IsFromBlock || aliased || evalMayAssign,
                    IsAliased = aliased,
                    KeepsName = home.ContainsEval || mention.Node.Name is "arguments" or "eval",
                }
            );
        }
        Bindings.Record(mention.Node, symbol, Role.Declaration);
    }

    private void ResolveUse(in Mention mention, int innermostWith)
    {
        var index = visible[mention.Name];
        if (index < 0)
        {
            if (index == Unseen)
                freeNames.Add(mention.Node.Name);
            visible[mention.Name] = Free;
            Bindings.Record(mention.Node, -1, mention.Role);
            return;
        }
        ref var symbol = ref Symbols[index];
        if (symbol.Scope < innermostWith)
            symbol.KeepsName = true;
        if (mention.Role == Role.Declaration)
        {
            var declared = ((int)mention.Node.UserData! >> 2) - 1;
            if (declared != index)
            {
                // "catch (e) { var e = 1 }" declares one variable and assigns another, under one spelling.
                symbol.Twin = declared;
                Symbols[declared].KeepsName = true;
                symbol.KeepsName = true;
                symbol.IsAssigned = true;
            }
            return;
        }
        symbol.References++;
        if (mention.Role == Role.Write)
            symbol.IsAssigned = true;
        Bindings.Record(mention.Node, index, mention.Role);
    }

    // Annex B.3.2: only where a var of that name would be allowed, and would not be a parameter.
    private bool CanHoist(Identifier function, int block)
    {
        var name = NumberOf(function);
        var home = VarScope(block);
        var last = Scopes[home].Kind == ScopeKind.FunctionBody ? Scopes[home].Parent : home;
        for (var scope = Scopes[block].Parent; scope >= last; scope = Scopes[scope].Parent)
        {
            for (var at = chains[scope].Declarations.First; at >= 0; at = mentions[at].Next)
            {
                if (mentions[at].Name != name)
                    continue;
                var allowed = mentions[at].Kind switch
                {
                    SymbolKind.Var => true,
                    SymbolKind.Function => scope == home,
                    SymbolKind.Catch => Scopes[scope].Node is CatchClause { Param: Identifier },
                    _ => false,
                };
                if (!allowed)
                    return false;
            }
        }
        return true;
    }

    private int VarScope(int scope)
    {
        while (!Scopes[scope].HoldsVars)
            scope = Scopes[scope].Parent;
        return scope;
    }

    private ref Chains ChainsOf(int scope) => ref CollectionsMarshal.AsSpan(chains)[scope];

    private int NumberOf(Identifier name)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(nameNumbers, name.Name, out var known);
        if (!known)
            number = nameNumbers.Count - 1;
        return number;
    }

    private void Append(ref Chain chain, in Mention mention)
    {
        if (chain.Last < 0)
            chain.First = mentions.Count;
        else
            CollectionsMarshal.AsSpan(mentions)[chain.Last].Next = mentions.Count;
        chain.Last = mentions.Count;
        mentions.Add(mention);
    }
}
