using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>What the linker has decided about one module.</summary>
internal interface ILinkage
{
    /// <summary>The chunk's variable for a top-level symbol. It is asked once for each symbol.</summary>
    Variable TopLevel(int symbol);

    /// <summary>
    /// A new tree to stand for the node, or null. It is asked, from the outside in, for uses of top-level and free
    /// names (writes too), property accesses (but not those assigned or deleted), calls, <c>new</c>, <c>import()</c>,
    /// <c>import.meta</c> and a top-level <c>this</c>.
    /// </summary>
    Expr? Substitute(Expression node);

    /// <summary>Whether a call or <c>new</c> is annotated as free of side effects.</summary>
    bool IsPure(Expression node);

    /// <summary>
    /// The module promises that a property whose name ends in <c>_</c> is its own, and can be told from the others by
    /// its first letter.
    /// </summary>
    bool MarksInternalProperties => false;
}
