using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Binding;

internal enum ScopeKind : byte
{
    TopLevel,

    /// <summary>The parameters, and the body too when they are all plain names. Also a static block.</summary>
    Function,

    /// <summary>The body of a function whose parameters hold patterns or defaults, which must not see it.</summary>
    FunctionBody,
    Block,
    With,
}

/// <summary>Scopes are numbered in source order, so a parent comes before its children.</summary>
internal struct Scope(Node node, ScopeKind kind, int parent, bool isStrict)
{
    public Node Node { get; } = node;

    public ScopeKind Kind { get; } = kind;

    /// <summary>-1 at the top level.</summary>
    public int Parent { get; } = parent;

    public bool IsStrict { get; } = isStrict;

    /// <summary>Its symbols are the <see cref="SymbolCount"/> from this index on.</summary>
    public int FirstSymbol { get; set; }

    public int SymbolCount { get; set; }

    /// <summary>A direct <c>eval</c> stands in this scope or in one inside it.</summary>
    public bool ContainsEval { get; set; }

    /// <summary>A <c>with</c> statement stands in this scope or in one inside it.</summary>
    public bool ContainsWith { get; set; }

    public bool UsesArguments { get; set; }

    public readonly bool HoldsVars => Kind is ScopeKind.TopLevel or ScopeKind.Function or ScopeKind.FunctionBody;
}
