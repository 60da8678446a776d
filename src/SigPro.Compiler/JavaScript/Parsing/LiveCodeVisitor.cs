using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.JavaScript.Parsing;

/// <summary>
/// Visits only code that can run: a branch whose test is a constant, as after a <c>define</c>, is passed over.
/// </summary>
internal abstract class LiveCodeVisitor(Bindings bindings) : AstVisitor
{
    // Tests are short. Without a bound, each link of a long chain would look at the whole chain.
    private const int DeepestTest = 8;

    private static readonly object Null = new();
    private static readonly object Undefined = new();

    protected Bindings Bindings { get; } = bindings;

    /// <summary>How many conditions stand around the node being visited.</summary>
    protected int Branches { get; private set; }

    /// <summary>Whether the test is always truthy or always falsy; null when that is not known.</summary>
    public bool? Truth(Node test, int depth = DeepestTest) =>
        test switch
        {
            _ when depth == 0 => null,
            LogicalExpression { Operator: Operator.LogicalAnd } both => Truth(both.Left, depth - 1)
                & Truth(both.Right, depth - 1),
            LogicalExpression { Operator: Operator.LogicalOr } either => Truth(either.Left, depth - 1)
                | Truth(either.Right, depth - 1),
            _ => ValueOf(test, depth) switch
            {
                null => (bool?)null,
                bool flag => flag,
                string text => text != "",
                double number => number != 0,
                _ => false,
            },
        };

    /// <summary>
    /// The initial value of the constant that a name stands for, and a visitor of the module where it is written.
    /// </summary>
    protected virtual (LiveCodeVisitor Reader, Node Value)? ConstantOf(Node name) => null;

    protected override object? VisitIfStatement(IfStatement node) =>
        VisitChoice(node.Test, node.Consequent, node.Alternate);

    protected override object? VisitConditionalExpression(ConditionalExpression node) =>
        VisitChoice(node.Test, node.Consequent, node.Alternate);

    protected override object? VisitBinaryExpression(BinaryExpression node) =>
        node.Operator switch
        {
            Operator.LogicalAnd => VisitChoice(node.Left, node.Right, null),
            Operator.LogicalOr => VisitChoice(node.Left, null, node.Right),
            _ => base.VisitBinaryExpression(node),
        };

    private Node VisitChoice(Node test, Node? whenTrue, Node? whenFalse)
    {
        Visit(test);
        var truth = Truth(test);
        if (truth is null)
            Branches++;
        if (truth != false && whenTrue is not null)
            Visit(whenTrue);
        if (truth != true && whenFalse is not null)
            Visit(whenFalse);
        if (truth is null)
            Branches--;
        return test;
    }

    private object? ValueOf(Node node, int depth) =>
        node switch
        {
            _ when depth == 0 => null,
            StringLiteral or NumericLiteral or BooleanLiteral => ((Literal)node).Value,
            NullLiteral => Null,
            ChainExpression chain => ValueOf(chain.Expression, depth - 1),
            MemberExpression { Optional: true } member when ValueOf(member.Object, depth - 1) == Undefined => Undefined,
            Identifier when Bindings.IsGlobal(node, "undefined") => Undefined,
            Identifier => ConstantOf(node) is var (reader, value) ? reader.ValueOf(value, depth - 1) : null,
            UnaryExpression { Operator: Operator.Void } => Undefined,
            UnaryExpression { Operator: Operator.LogicalNot } not => !Truth(not.Argument, depth - 1),
            BinaryExpression { Operator: Operator.StrictEquality or Operator.Equality } test => AreEqual(test, depth),
            BinaryExpression { Operator: Operator.StrictInequality or Operator.Inequality } test => !AreEqual(
                test,
                depth
            ),
            _ => null,
        };

    private bool? AreEqual(BinaryExpression test, int depth)
    {
        if (ValueOf(test.Left, depth - 1) is not { } left || ValueOf(test.Right, depth - 1) is not { } right)
            return null;
        var isLoose = test.Operator is Operator.Equality or Operator.Inequality;
        var converts = isLoose && (left.GetType() != right.GetType() || left == Null || left == Undefined);
        return converts ? null : left.Equals(right);
    }
}
