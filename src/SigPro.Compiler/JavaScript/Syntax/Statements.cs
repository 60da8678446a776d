namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>
/// A statement of the output tree. Every body is a list with a scope of its own; the printer decides on braces.
/// </summary>
internal abstract class Stmt
{
    public Origin Origin { get; set; }

    /// <summary>It declares a name that belongs to the block around it, or ties a resource to that block.</summary>
    public bool IsLexical => this is FunctionStmt or ClassStmt or VarStmt { Kind: not BindingKind.Var };

    public virtual void VisitChildren(Rewriter rewriter) { }
}

internal sealed class ExprStmt(Expr value) : Stmt
{
    public Expr Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

internal sealed class Declarator(Expr target, Expr? value)
{
    public Expr Target { get; set; } = target;

    public Expr? Value { get; set; } = value;
}

/// <summary><c>var</c>, <c>let</c>, <c>const</c>, <c>using</c> or <c>await using</c>.</summary>
internal sealed class VarStmt(BindingKind kind, List<Declarator> declarators) : Stmt
{
    public BindingKind Kind { get; set; } = kind;

    public List<Declarator> Declarators { get; } = declarators;

    public bool IsUsing => Kind is BindingKind.Using or BindingKind.AwaitUsing;

    public override void VisitChildren(Rewriter rewriter)
    {
        foreach (var declarator in Declarators)
        {
            declarator.Value = rewriter.VisitOptional(declarator.Value);
            rewriter.VisitTarget(declarator.Target, Kind);
        }
    }
}

/// <summary>The function has a name.</summary>
internal sealed class FunctionStmt(FunctionExpr function) : Stmt
{
    public FunctionExpr Function { get; } = function;

    public override void VisitChildren(Rewriter rewriter)
    {
        rewriter.VisitBinding(Function.Name!, BindingKind.Function);
        rewriter.VisitFunction(Function);
    }
}

/// <summary>The class has a name.</summary>
internal sealed class ClassStmt(ClassExpr definition) : Stmt
{
    public ClassExpr Class { get; } = definition;

    public override void VisitChildren(Rewriter rewriter)
    {
        Class.VisitDefinition(rewriter);
        rewriter.VisitBinding(Class.Name!, BindingKind.Class);
    }
}

internal sealed class ReturnStmt(Expr? value) : Stmt
{
    public Expr? Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.VisitOptional(Value);
}

internal sealed class ThrowStmt(Expr value) : Stmt
{
    public Expr Value { get; set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

/// <summary><c>break</c> or <c>continue</c>.</summary>
internal sealed class JumpStmt(bool isContinue, string? label) : Stmt
{
    public bool IsContinue { get; } = isContinue;

    public string? Label { get; } = label;
}

internal sealed class DebuggerStmt : Stmt;

internal sealed class IfStmt(Expr test, List<Stmt> then, List<Stmt> otherwise) : Stmt
{
    public Expr Test { get; set; } = test;

    public List<Stmt> Then { get; set; } = then;

    public List<Stmt> Else { get; set; } = otherwise;

    public override void VisitChildren(Rewriter rewriter)
    {
        Test = rewriter.Visit(Test);
        rewriter.VisitBody(Then);
        if (Else.Count > 0)
            rewriter.VisitBody(Else);
    }
}

internal sealed class BlockStmt(List<Stmt> body) : Stmt
{
    public List<Stmt> Body { get; } = body;

    public override void VisitChildren(Rewriter rewriter) => rewriter.VisitBody(Body);
}

internal sealed class LabeledStmt(string label, List<Stmt> body) : Stmt
{
    public string Label { get; } = label;

    /// <summary>When a <c>continue</c> names the label, this stays the one loop.</summary>
    public List<Stmt> Body { get; } = body;

    public override void VisitChildren(Rewriter rewriter) => rewriter.VisitBody(Body);
}

internal sealed class WithStmt(Expr scope, List<Stmt> body) : Stmt
{
    public Expr Scope { get; set; } = scope;

    public List<Stmt> Body { get; } = body;

    public override void VisitChildren(Rewriter rewriter)
    {
        Scope = rewriter.Visit(Scope);
        rewriter.VisitBody(Body);
    }
}

internal abstract class LoopStmt(List<Stmt> body) : Stmt
{
    public List<Stmt> Body { get; } = body;
}

/// <summary>
/// <c>for (;;)</c> and <c>while</c>. It starts with a <see cref="VarStmt"/>, an <see cref="ExprStmt"/> or nothing.
/// </summary>
internal sealed class ForStmt(Stmt? start, Expr? test, Expr? step, List<Stmt> body) : LoopStmt(body)
{
    public Stmt? Start { get; set; } = start;

    public Expr? Test { get; set; } = test;

    public Expr? Step { get; set; } = step;

    public override void VisitChildren(Rewriter rewriter)
    {
        if (Start is not null)
            rewriter.Visit(Start);
        Test = rewriter.VisitOptional(Test);
        rewriter.VisitBody(Body);
        Step = rewriter.VisitOptional(Step);
    }
}

internal enum Iteration : byte
{
    In,
    Of,
    AwaitOf,
}

internal sealed class ForEachStmt(Iteration iteration, BindingKind kind, Expr target, Expr source, List<Stmt> body)
    : LoopStmt(body)
{
    public Iteration Iteration { get; } = iteration;

    public BindingKind Kind { get; set; } = kind;

    public Expr Target { get; } = target;

    public Expr Source { get; set; } = source;

    public override void VisitChildren(Rewriter rewriter)
    {
        Source = rewriter.Visit(Source);
        rewriter.VisitTarget(Target, Kind);
        rewriter.VisitBody(Body);
    }
}

internal sealed class DoWhileStmt(List<Stmt> body, Expr test) : LoopStmt(body)
{
    public Expr Test { get; set; } = test;

    public override void VisitChildren(Rewriter rewriter)
    {
        rewriter.VisitBody(Body);
        Test = rewriter.Visit(Test);
    }
}

/// <summary>The cases of one switch share a scope. <c>default</c> has no test.</summary>
internal sealed class Case(Expr? test, List<Stmt> body)
{
    public Expr? Test { get; set; } = test;

    public List<Stmt> Body { get; } = body;
}

internal sealed class SwitchStmt(Expr value, List<Case> cases) : Stmt
{
    public Expr Value { get; set; } = value;

    public List<Case> Cases { get; } = cases;

    public override void VisitChildren(Rewriter rewriter)
    {
        Value = rewriter.Visit(Value);
        foreach (var choice in Cases)
        {
            choice.Test = rewriter.VisitOptional(choice.Test);
            rewriter.VisitBody(choice.Body);
        }
    }
}

internal sealed class TryStmt(List<Stmt> body, Expr? caught, List<Stmt>? handler, List<Stmt>? finalizer) : Stmt
{
    public List<Stmt> Body { get; } = body;

    public Expr? Caught { get; set; } = caught;

    public List<Stmt>? Handler { get; set; } = handler;

    public List<Stmt>? Finalizer { get; set; } = finalizer;

    public override void VisitChildren(Rewriter rewriter)
    {
        rewriter.VisitBody(Body);
        if (Caught is not null)
            rewriter.VisitTarget(Caught, BindingKind.Parameter);
        if (Handler is not null)
            rewriter.VisitBody(Handler);
        if (Finalizer is not null)
            rewriter.VisitBody(Finalizer);
    }
}
