using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Binding;

internal enum SymbolKind : byte
{
    Var,
    Let,
    Const,
    Using,
    Function,
    Class,
    Import,
    Parameter,
    Catch,

    /// <summary>The name by which a function or class expression knows itself.</summary>
    Self,
}

/// <summary>One declared name. Declarations of one name in one scope share a symbol.</summary>
internal struct Symbol(Identifier declaration, SymbolKind kind, int scope)
{
    /// <summary>The first declaration.</summary>
    public Identifier Declaration { get; } = declaration;

    public readonly string Name => Declaration.Name;

    public SymbolKind Kind { get; } = kind;

    public int Scope { get; } = scope;

    /// <summary>Reads and writes, without declarations.</summary>
    public int References { get; set; }

    /// <summary>
    /// It may get another value than its first: by assignment, by a second declaration, as a <c>var</c> in a block, or
    /// by <c>eval</c>.
    /// </summary>
    public bool IsAssigned { get; set; }

    /// <summary>
    /// The program depends on its spelling, as when a direct <c>eval</c> or a <c>with</c> looks it up.
    /// </summary>
    public bool KeepsName { get; set; }

    /// <summary>
    /// It changes in ways that its references do not show, as a parameter does through a sloppy <c>arguments</c>.
    /// </summary>
    public bool IsAliased { get; set; }

    /// <summary>
    /// For a function in a block of sloppy code, the <c>var</c> that also receives it (Annex B.3.2). Else -1.
    /// </summary>
    public int HoistedTo { get; set; } = -1;

    /// <summary>
    /// For a caught error, the <c>var</c> of the same name that its block declares (Annex B.3.4). Else -1.
    /// </summary>
    public int Twin { get; set; } = -1;
}
