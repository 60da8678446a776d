using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>Follows the names in a piece of code to their definitions, since editing those edits what it does.</summary>
internal sealed class Reach(Bindings bindings, Variables variables, Callees callees, Fingerprints fingerprints)
{
    /// <summary>A file that is one large function would otherwise take quadratic time.</summary>
    private const int MaxSymbols = 500;

    private readonly Dictionary<Node, List<int>> named = [];

    /// <param name="node">Where to start.</param>
    /// <param name="throughTopLevel">Whether the module's own variables are followed too, or only local ones.</param>
    /// <returns>A hash of the code and of all definitions that it reaches, and the variables on the way.</returns>
    public (ulong Hash, List<int> Symbols) From(Node node, bool throughTopLevel)
    {
        var hash = fingerprints.Of(node);
        List<int> symbols = [.. NamedIn(node)];
        var seen = symbols.ToHashSet();
        for (var index = 0; index < symbols.Count && index < MaxSymbols; index++)
        {
            var symbol = symbols[index];
            if ((bindings.IsTopLevel(symbol) && !throughTopLevel) || Followed(symbol) is not { } definition)
                continue;
            hash = Fingerprints.Mix(hash, fingerprints.Of(definition));
            symbols.AddRange(NamedIn(definition).Where(seen.Add));
        }
        return (hash, symbols);
    }

    /// <summary>The definition that says what a variable holds. That of state only says what it starts with.</summary>
    public Node? Followed(int symbol) =>
        variables.DefinitionOf(symbol) is { } definition
        && !(definition is CallExpression call && callees.MakerOf(call.Callee) is not null)
            ? definition
            : null;

    /// <summary>The variables that the code names and that are declared outside it.</summary>
    private List<int> NamedIn(Node node)
    {
        if (named.TryGetValue(node, out var known))
            return known;
        List<int> symbols = [];
        Collect(node, node, symbols);
        return named[node] = [.. symbols.Distinct()];
    }

    private void Collect(Node part, Node whole, List<int> symbols)
    {
        bool IsOutside(int symbol) =>
            bindings.Symbols[symbol].Declaration.Start is var start && (start < whole.Start || start >= whole.End);

        if (part is Identifier name && bindings.SymbolOf(name) is >= 0 and var symbol && IsOutside(symbol))
        {
            symbols.Add(symbol);
        }
        else if (part is IFunction && part != whole)
        {
            symbols.AddRange(NamedIn(part).Where(IsOutside));
        }
        else
        {
            foreach (var child in part.ChildNodes)
                Collect(child, whole, symbols);
        }
    }
}
