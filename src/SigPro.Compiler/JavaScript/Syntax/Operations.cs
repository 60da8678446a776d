using System.Runtime.InteropServices;
using Acornima;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary><c>a.b</c> and <c>a["b"]</c> are the same node.</summary>
internal sealed class MemberExpr(Expr target, Expr key) : Expr
{
    public Expr Target { get; set; } = target;

    public Expr Key { get; set; } = key;

    /// <summary><c>?.</c>, which skips to the end of the <see cref="ChainExpr"/> around it.</summary>
    public bool IsOptional { get; set; }

    public override void VisitChildren(Rewriter rewriter)
    {
        Target = rewriter.Visit(Target);
        if (Key is not StringExpr)
            Key = rewriter.Visit(Key);
    }
}

/// <summary>A call or a <c>new</c>.</summary>
internal sealed class CallExpr(Expr callee, Expr[] arguments) : Expr
{
    public Expr Callee { get; set; } = callee;

    public Expr[] Arguments { get; set; } = arguments;

    public bool IsNew { get; set; }

    /// <inheritdoc cref="MemberExpr.IsOptional"/>
    public bool IsOptional { get; set; }

    /// <summary>It may go when its result is unused. Its arguments still run.</summary>
    public bool IsPure { get; set; }

    /// <summary>
    /// It was written to pass no <c>this</c>, and as no direct <c>eval</c>. Should the callee come to look otherwise,
    /// it is printed as <c>(0, a.b)()</c>, so no rewrite has to mind.
    /// </summary>
    public bool IsPlainCall { get; set; } = !IsReference(callee);

    public bool IsDirectEval => !IsPlainCall && !IsNew && !IsOptional && Callee is NameExpr { Variable.Name: "eval" };

    /// <summary>
    /// Whether calling it differs from calling its value. Inside <c>with</c>, a name may stand for a property.
    /// </summary>
    public static bool IsReference(Expr callee) =>
        callee
            is MemberExpr
                or ChainExpr { Value: MemberExpr }
                or NameExpr { Variable: { Name: "eval" } or { KeepsName: true, IsAliased: true } };

    public override void VisitChildren(Rewriter rewriter)
    {
        Callee = rewriter.Visit(Callee);
        rewriter.VisitAll(Arguments);
    }
}

/// <summary>The whole of an optional chain.</summary>
internal sealed class ChainExpr(Expr value) : Expr
{
    public Expr Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

internal sealed class ImportCallExpr(Expr specifier, Expr? options = null) : Expr
{
    public Expr Specifier { get; set; } = specifier;

    public Expr? Options { get; set; } = options;

    public override void VisitChildren(Rewriter rewriter)
    {
        Specifier = rewriter.Visit(Specifier);
        Options = rewriter.VisitOptional(Options);
    }
}

internal sealed class UnaryExpr(Operator op, Expr value) : Expr
{
    public Operator Operator { get; } = op;

    public Expr Value { get; set; } = value;

    /// <summary>
    /// Written as <c>typeof someGlobal</c>, which does not throw. An operand that only came to look so is printed as
    /// <c>(0, someGlobal)</c>.
    /// </summary>
    public bool IsProbe { get; } = op == Operator.TypeOf && value is NameExpr { Variable.IsGlobal: true };

    public override void VisitChildren(Rewriter rewriter)
    {
        // What delete does depends on the form of its operand, so that form stays.
        if (Operator == Operator.Delete && Value is NameExpr name)
            rewriter.VisitBinding(name, BindingKind.Update);
        else if (Operator == Operator.Delete)
            Value.VisitChildren(rewriter);
        else
            Value = rewriter.Visit(Value);
    }
}

/// <summary><c>++</c> or <c>--</c>.</summary>
internal sealed class UpdateExpr(Operator op, Expr target, bool isPrefix) : Expr
{
    public Operator Operator { get; } = op;

    public Expr Target { get; } = target;

    public bool IsPrefix { get; set; } = isPrefix;

    public override void VisitChildren(Rewriter rewriter) => rewriter.VisitTarget(Target, BindingKind.Update);
}

/// <summary>Arithmetic, comparisons and the logical operators.</summary>
internal sealed class BinaryExpr(Operator op, Expr left, Expr right) : Expr
{
    public Operator Operator { get; set; } = op;

    public Expr Left { get; set; } = left;

    public Expr Right { get; set; } = right;

    public bool IsLogical => Operator is Operator.LogicalAnd or Operator.LogicalOr or Operator.NullishCoalescing;

    public override void VisitChildren(Rewriter rewriter)
    {
        Left = rewriter.Visit(Left);
        Right = rewriter.Visit(Right);
    }
}

/// <summary>An assignment, or in a pattern a target with its default.</summary>
internal sealed class AssignExpr(Expr target, Expr value, Operator op = Operator.Assignment) : Expr
{
    public Operator Operator { get; set; } = op;

    public Expr Target { get; } = target;

    public Expr Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter)
    {
        rewriter.VisitTarget(Target, Operator == Operator.Assignment ? BindingKind.Assignment : BindingKind.Update);
        Value = rewriter.Visit(Value);
    }
}

internal sealed class ConditionalExpr(Expr test, Expr then, Expr otherwise) : Expr
{
    public Expr Test { get; set; } = test;

    public Expr Then { get; set; } = then;

    public Expr Else { get; set; } = otherwise;

    public override void VisitChildren(Rewriter rewriter)
    {
        Test = rewriter.Visit(Test);
        Then = rewriter.Visit(Then);
        Else = rewriter.Visit(Else);
    }
}

internal sealed class SequenceExpr(List<Expr> items) : Expr
{
    public List<Expr> Items { get; } = items;

    public override void VisitChildren(Rewriter rewriter) => rewriter.VisitAll(CollectionsMarshal.AsSpan(Items));
}

internal sealed class SpreadExpr(Expr value) : Expr
{
    public Expr Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

internal sealed class AwaitExpr(Expr value) : Expr
{
    public Expr Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

internal sealed class YieldExpr(Expr? value, bool delegates) : Expr
{
    public Expr? Value { get; set; } = value;

    public bool Delegates { get; } = delegates;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.VisitOptional(Value);
}
