using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>
/// Finds where one function fills a variable of its module on first use: <c>cart ??= createCart()</c>,
/// <c>if (!Auth.instance) Auth.instance = new Auth()</c>, <c>if (!likes.has(id)) likes.set(id, $(0))</c>.
/// </summary>
internal sealed class Caches(Bindings bindings, ModuleImports imports)
{
    private List<IfStatement>? tests;

    public void Note(IfStatement test) => (tests ??= []).Add(test);

    /// <summary>The variable that holds the key, empty when there is no key, and null when this fills no cache.</summary>
    public string? KeyOf(AssignmentExpression assignment)
    {
        var isConditional = assignment.Operator is Operator.NullishCoalescingAssignment or Operator.LogicalOrAssignment;
        var keyed = assignment.Left is MemberExpression { Computed: true } member ? member : null;
        if (
            RootOf(keyed?.Object ?? assignment.Left) is not (>= 0 and var symbol)
            || !(isConditional || IsGuarded(assignment, symbol))
        )
            return null;
        return keyed is null ? "" : VariableOf(keyed.Property);
    }

    public string? KeyOf(CallExpression call) =>
        call
            is {
                Callee: MemberExpression { Computed: false, Property: Identifier { Name: "set" } } member,
                Arguments: [var key, _]
            }
        && RootOf(member.Object) is >= 0 and var symbol
        && IsGuarded(call, symbol)
            ? VariableOf(key)
            : null;

    // The key is read a second time, which only a variable of the file itself allows.
    private string? VariableOf(Node key) =>
        key is Identifier name && bindings.SymbolOf(name) is >= 0 and var symbol && !imports.Symbols.ContainsKey(symbol)
            ? name.Name
            : null;

    private int RootOf(Node target) =>
        target switch
        {
            MemberExpression { Computed: false } member => RootOf(member.Object),
            Identifier name
                when bindings.SymbolOf(name) is >= 0 and var symbol
                    && bindings.IsTopLevel(symbol)
                    && !imports.Symbols.ContainsKey(symbol) => symbol,
            _ => -1,
        };

    // Inside a test of the variable, or after one that returns.
    private bool IsGuarded(Node filling, int symbol) =>
        tests is not null
        && tests.Exists(test =>
            (
                filling.End <= test.End
                || test.Consequent is ReturnStatement or BlockStatement { Body: [.., ReturnStatement] }
            ) && Names(test.Test, symbol)
        );

    private bool Names(Node node, int symbol) =>
        node is Identifier name
            ? bindings.SymbolOf(name) == symbol
            : node.ChildNodes.Any(child => Names(child, symbol));
}
