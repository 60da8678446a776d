using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>What a module does with each of its variables, found in one walk before anything is rewritten.</summary>
internal sealed class Variables
{
    private readonly Bindings bindings;
    private readonly Callees callees;
    private readonly Node?[] definitions;
    private readonly Node?[] homes;
    private readonly Uses[] uses;
    private readonly List<(int Symbol, Node? Function, Uses Use)> references = [];
    private Body body = new(null);

    public Variables(Program program, Bindings bindings, Callees callees)
    {
        this.bindings = bindings;
        this.callees = callees;
        definitions = new Node?[bindings.Symbols.Length];
        homes = new Node?[bindings.Symbols.Length];
        uses = new Uses[bindings.Symbols.Length];
        Visit(program, null);
        foreach (var (symbol, function, use) in references)
        {
            uses[symbol] |= function == homes[symbol] ? use & ~Uses.ChangedLater : use | Uses.ReadLater;
        }
    }

    [Flags]
    private enum Uses
    {
        None = 0,

        /// <summary>An inner function names it.</summary>
        ReadLater = 1,

        /// <summary>An inner function assigns to it or changes its object.</summary>
        ChangedLater = 2,

        /// <summary>It is given to a call, or put in an object.</summary>
        Passed = 4,

        /// <summary>A property of it is used, or it is assigned somewhere.</summary>
        Handled = 8,
        Cache = 16,

        /// <summary>It is declared in the head of a loop, where no second variable can stand beside it.</summary>
        LoopHead = 32,
    }

    /// <summary>The value that it is declared with, if it has one of its own.</summary>
    public Node? DefinitionOf(int symbol) => symbol < 0 ? null : definitions[symbol];

    /// <summary>Its value is used for more than being put in place at once, so it cannot be swapped unnoticed.</summary>
    public bool IsHandled(int symbol) => (uses[symbol] & (Uses.Handled | Uses.ReadLater)) != 0;

    public bool CanHaveState(int symbol) =>
        bindings.Symbols[symbol].Kind is SymbolKind.Var or SymbolKind.Let or SymbolKind.Const or SymbolKind.Parameter
        && !uses[symbol].HasFlag(Uses.LoopHead);

    public bool IsCache(int symbol) => symbol >= 0 && uses[symbol].HasFlag(Uses.Cache);

    /// <summary>Whether a local variable may hold state: something may change it after its function has returned.</summary>
    public bool MayHoldState(int symbol, bool isInComponent)
    {
        if (definitions[symbol] is CallExpression call && callees.MakerOf(call.Callee) is not null)
            return bindings.Symbols[symbol].IsAssigned && uses[symbol].HasFlag(Uses.ChangedLater);
        var isContainer =
            definitions[symbol]
            is ArrayExpression { Elements.Count: 0 }
                or ObjectExpression { Properties.Count: 0 }
                or NewExpression;
        var isShared = (uses[symbol] & (Uses.Passed | Uses.ReadLater)) != 0;
        return uses[symbol].HasFlag(Uses.ChangedLater)
            || (isInComponent && ((isContainer && isShared) || IsListOfObjects(definitions[symbol])));
    }

    // The user may select one of the objects, and then has to get its successor.
    private static bool IsListOfObjects(Node? value) =>
        value switch
        {
            ArrayExpression list => list.Elements.Any(item => item is ObjectExpression),
            CallExpression { Arguments: [IFunction { Body: ObjectExpression }] } call => Callees.IsMap(call),
            _ => false,
        };

    /// <summary>Whether it is a new object that only its own function changes.</summary>
    public bool IsScratch(int symbol, bool isInComponent) =>
        symbol >= 0
        && !bindings.IsTopLevel(symbol)
        && !bindings.Symbols[symbol].IsAssigned
        && !MayHoldState(symbol, isInComponent)
        && definitions[symbol] is ArrayExpression or ObjectExpression or NewExpression;

    /// <summary>The variable that a chain of properties and calls starts with: <c>a</c> in <c>(a.b ??= []).c()</c>.</summary>
    public static Identifier? RootOf(Node node) =>
        node switch
        {
            Identifier name => name,
            MemberExpression member => RootOf(member.Object),
            CallExpression call => RootOf(call.Callee),
            ChainExpression chain => RootOf(chain.Expression),
            AssignmentExpression assignment => RootOf(assignment.Left),
            _ => null,
        };

    private void Visit(Node node, Node? parent)
    {
        switch (node)
        {
            case Identifier name:
                VisitName(name, parent);
                return;
            case IFunction when !(parent is CallExpression outer && Callees.CallsAtOnce(outer)):
                VisitFunction(node);
                return;
            case VariableDeclaration declaration when parent is ForStatement or ForInStatement or ForOfStatement:
                foreach (var declarator in declaration.Declarations)
                    MarkLoopHead(declarator.Id);
                break;
            case VariableDeclarator declarator:
                callees.NoteDeclaration(declarator);
                Define(declarator.Id as Identifier, declarator.Init);
                break;
            case ClassDeclaration type:
                Define(type.Id, type);
                break;
            case AssignmentExpression assignment:
                body.HasBranch |= IsLogical(assignment.Operator);
                NoteChange(assignment.Left, [assignment.Right]);
                break;
            case UpdateExpression or UnaryExpression { Operator: Operator.Delete }:
                NoteChange(((UnaryExpression)node).Argument, []);
                break;
            case CallExpression call when Callees.ChangedBy(call) is { } changed:
                NoteChange(changed, call.Arguments);
                break;
            case IfStatement or ConditionalExpression or LogicalExpression:
                body.HasBranch = true;
                break;
            case ReturnStatement { Argument: not null }:
                body.Returns = true;
                break;
        }
        foreach (var child in node.ChildNodes)
            Visit(child, node);
    }

    public static bool IsLogical(Operator assignment) =>
        assignment
            is Operator.NullishCoalescingAssignment
                or Operator.LogicalOrAssignment
                or Operator.LogicalAndAssignment;

    private void VisitFunction(Node function)
    {
        var name = (function as FunctionDeclaration)?.Id;
        Define(name, function);
        var outer = body;
        body = new(function) { Returns = ((IFunction)function).Body is not BlockStatement };
        foreach (var child in function.ChildNodes)
            Visit(child, function);
        if (body is { HasBranch: true, Returns: true })
            body.Filled.ForEach(symbol => uses[symbol] |= Uses.Cache);
        body = outer;
        if (name is not null && bindings.SymbolOf(name) is >= 0 and var symbol)
            homes[symbol] = body.Function;
    }

    private void VisitName(Identifier name, Node? parent)
    {
        if (bindings.SymbolOf(name) is not (>= 0 and var symbol))
            return;
        if (bindings.RoleOf(name) == Role.Declaration)
        {
            homes[symbol] = body.Function;
            return;
        }
        var use = parent switch
        {
            MemberExpression or AssignmentExpression => Uses.Handled,
            CallExpression or NewExpression or Property or ArrayExpression => Uses.Passed,
            _ => Uses.None,
        };
        references.Add((symbol, body.Function, bindings.IsWrite(name) ? use | Uses.ChangedLater : use));
    }

    private void MarkLoopHead(Node pattern)
    {
        if (pattern is Identifier name && bindings.RoleOf(name) == Role.Declaration)
            uses[bindings.SymbolOf(name)] |= Uses.LoopHead;
        foreach (var child in pattern.ChildNodes)
            MarkLoopHead(child);
    }

    private void Define(Identifier? name, Node? value)
    {
        if (name is not null && bindings.SymbolOf(name) is >= 0 and var symbol)
            definitions[symbol] ??= value;
    }

    private void NoteChange(Node target, IEnumerable<Node> values)
    {
        if (RootOf(target) is not { } root || bindings.SymbolOf(root) is not (>= 0 and var symbol))
            return;
        references.Add((symbol, body.Function, Uses.ChangedLater));
        if (values.Any(IsResult))
            body.Filled.Add(symbol);
    }

    // What a cache holds comes from a call, at once or by way of a local variable.
    private bool IsResult(Node value) =>
        value switch
        {
            CallExpression call => callees.MakerOf(call.Callee) is null,
            AwaitExpression => true,
            AssignmentExpression assignment => IsResult(assignment.Right),
            Identifier name => bindings.SymbolOf(name) is >= 0 and var symbol
                && !bindings.IsTopLevel(symbol)
                && bindings.Symbols[symbol].Kind is SymbolKind.Const or SymbolKind.Let,
            _ => false,
        };

    /// <summary>A function, with the callbacks that it runs at once, such as that of <c>forEach</c>.</summary>
    private sealed class Body(Node? function)
    {
        public Node? Function { get; } = function;

        public List<int> Filled { get; } = [];

        public bool HasBranch { get; set; }

        public bool Returns { get; set; }
    }
}
