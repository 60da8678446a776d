using System.Diagnostics.CodeAnalysis;
using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Binding;

internal enum Role
{
    /// <summary>A property name, a label, or the outer name of an import or export.</summary>
    None,
    Read,

    /// <summary>
    /// The target of an assignment, of <c>++</c> or <c>--</c>, or of a <c>for in</c> or <c>for of</c> that declares
    /// nothing.
    /// </summary>
    Write,
    Declaration,
}

/// <summary>
/// What each name of one program stands for. The answers for identifiers live in their <see cref="Node.UserData"/>.
/// </summary>
[SuppressMessage(
    "Performance",
    "CA1822",
    Justification = "The answers are only meaningful for the program that this instance was made from."
)]
internal sealed class Bindings(Symbol[] symbols, Scope[] scopes, string[] freeNames)
{
    // Sharing the boxes saves an allocation for each identifier. A race only makes a second, equal box.
    private static readonly object?[] Boxes = new object?[1 << 15];

    /// <summary>Grouped by scope, so the top-level symbols are the first <see cref="TopLevelCount"/>.</summary>
    public Symbol[] Symbols { get; } = symbols;

    /// <summary>Scope 0 is the top level.</summary>
    public Scope[] Scopes { get; } = scopes;

    /// <summary>The names that are used and not declared: globals, and <c>arguments</c>.</summary>
    public string[] FreeNames { get; } = freeNames;

    public int TopLevelCount { get; } = scopes[0].SymbolCount;

    /// <summary>Somewhere it has <c>import()</c>, a meta property or any kind of <c>await</c>.</summary>
    public bool HasImportOrAwait { get; set; }

    public bool ContainsEval => Scopes[0].ContainsEval;

    /// <summary>
    /// The symbol that is declared or used here; -1 for a free name, and for what is no variable at all.
    /// </summary>
    public int SymbolOf(Identifier identifier) => identifier.UserData is int code ? (code >> 2) - 1 : -1;

    public Role RoleOf(Identifier identifier) => identifier.UserData is int code ? (Role)(code & 3) : Role.None;

    public bool IsWrite(Identifier identifier) => RoleOf(identifier) == Role.Write;

    /// <summary>A use of a name that the program does not declare.</summary>
    public bool IsFree(Identifier identifier) => identifier.UserData is int and < 4;

    public bool IsTopLevel(int symbol) => (uint)symbol < (uint)TopLevelCount;

    /// <summary>The top-level symbol of this name, or -1. Takes time in proportion to their number.</summary>
    public int FindTopLevel(string name) => Array.FindIndex(Symbols, 0, TopLevelCount, symbol => symbol.Name == name);

    public static void Record(Identifier identifier, int symbol, Role role)
    {
        var code = ((symbol + 1) << 2) | (int)role;
        identifier.UserData = code < Boxes.Length ? Boxes[code] ??= code : code;
    }
}
