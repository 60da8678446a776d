using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.Compiler.Modules;

/// <summary>
/// Finds which members of an imported module a script uses, and which it tests for, as in <c>if
/// (crypto.randomBytes)</c>. It goes by spelling, which is enough to shape a stand-in.
/// </summary>
internal sealed class MemberUses : AstVisitor
{
    private readonly Node request;

    // The variables that hold the module, and those that hold one member of it.
    private readonly HashSet<string> holders = [];
    private readonly Dictionary<string, string> membersByVariable = [];

    private MemberUses(Node request) => this.request = request;

    public SortedSet<string> Used { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Tested { get; } = new(StringComparer.Ordinal);

    public static MemberUses Find(Program program, ImportRecord record)
    {
        // A use may stand before the declaration, so the first walk finds the variables.
        var uses = new MemberUses(record.Node);
        uses.Visit(program);
        uses.Visit(program);
        return uses;
    }

    public override object? Visit(Node node)
    {
        switch (node)
        {
            case ImportDeclaration import when import == request:
                foreach (var specifier in import.Specifiers)
                    Hold(specifier.Local, specifier is ImportSpecifier named ? Nodes.NameOf(named.Imported) : null);
                break;
            case VariableDeclarator { Init: { } value } declarator:
                Assign(declarator.Id, value);
                break;
            case AssignmentExpression assignment:
                Assign(assignment.Left, assignment.Right);
                break;
            case CallExpression { Callee: MemberExpression then, Arguments: [IFunction { Params: [var given] }, ..] }
                when then.Object == request:
                Assign(given, request);
                break;
            case MemberExpression when MemberOf(node) is { } member:
                Used.Add(member);
                break;
        }

        if (TestOf(node) is { } test && MemberOf(test is ChainExpression chain ? chain.Expression : test) is { } tested)
            Tested.Add(tested);
        return base.Visit(node);
    }

    // What the node looks at only to see whether it is there.
    private static Expression? TestOf(Node node)
    {
        var test = node switch
        {
            IfStatement branch => branch.Test,
            ConditionalExpression choice => choice.Test,
            LogicalExpression logical => logical.Left,
            UnaryExpression { Operator: Operator.TypeOf or Operator.LogicalNot } unary => unary.Argument,
            BinaryExpression
            {
                Right: NullLiteral or Identifier { Name: "undefined" } or UnaryExpression { Operator: Operator.Void }
            } comparison => comparison.Left,
            CallExpression { Optional: true } call => call.Callee,
            MemberExpression { Optional: true } member => member.Object,
            _ => null,
        };
        return test is LogicalExpression last ? last.Right : test;
    }

    private string? MemberOf(Node node) =>
        node switch
        {
            Identifier name => membersByVariable.GetValueOrDefault(name.Name),
            MemberExpression member when IsModule(member.Object) => Nodes.PropertyOf(member),
            _ => null,
        };

    private bool IsModule(Node node) =>
        node == request
        || node switch
        {
            Identifier name => holders.Contains(name.Name),
            AwaitExpression awaited => IsModule(awaited.Argument),
            // What compilers write: __importStar(require("fs")), and fs_1.default.
            CallExpression { Arguments: [var first, ..] } => first == request,
            MemberExpression member => Nodes.PropertyOf(member) == "default" && IsModule(member.Object),
            ConditionalExpression choice => IsModule(choice.Consequent) || IsModule(choice.Alternate),
            LogicalExpression logical => IsModule(logical.Right),
            _ => false,
        };

    private void Assign(Node target, Node value)
    {
        if (target is Identifier name && (IsModule(value) || MemberOf(value) is not null))
            Hold(name, MemberOf(value));
        if (target is not ObjectPattern pattern || !IsModule(value))
            return;

        foreach (var property in pattern.Properties.OfType<Property>())
        {
            if (property.Value is Identifier variable)
                Hold(variable, Nodes.KeyOf(property));
        }
    }

    private void Hold(Identifier variable, string? member)
    {
        if (member is null or "default")
        {
            holders.Add(variable.Name);
            return;
        }
        membersByVariable[variable.Name] = member;
        Used.Add(member);
    }
}
