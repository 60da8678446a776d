using System.Runtime.InteropServices;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>How a pattern treats the names in it.</summary>
internal enum BindingKind : byte
{
    /// <summary>It declares nothing.</summary>
    Assignment,

    /// <summary>It declares nothing, and uses the value that it replaces, as <c>+=</c> does.</summary>
    Update,
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
    Function,
    Class,
    Parameter,
    Import,

    /// <summary>The name by which a function or class expression knows itself.</summary>
    Self,
}

/// <summary>
/// Walks a tree in the order in which it runs, and puts what each visit returns in the place of the expression visited.
/// </summary>
internal abstract class Rewriter
{
    public virtual Expr Visit(Expr expression)
    {
        expression.VisitChildren(this);
        return expression;
    }

    public virtual void Visit(Stmt statement) => statement.VisitChildren(this);

    /// <summary>The statements of a block, branch, loop, case or function.</summary>
    public virtual void VisitBody(List<Stmt> body)
    {
        foreach (var statement in CollectionsMarshal.AsSpan(body))
            Visit(statement);
    }

    /// <summary>A function of any kind, without its name.</summary>
    public virtual void VisitFunction(FunctionExpr function)
    {
        foreach (var parameter in function.Parameters)
            VisitTarget(parameter, BindingKind.Parameter);
        VisitBody(function.Body);
    }

    /// <summary>The value of a class field, which runs as a method of its own does.</summary>
    public virtual void VisitField(Member field) => field.Value = VisitOptional(field.Value);

    /// <summary>The value that a part of a pattern falls back on.</summary>
    public virtual void VisitDefault(AssignExpr withDefault) => withDefault.Value = Visit(withDefault.Value);

    /// <summary>A name that is declared or assigned.</summary>
    public virtual void VisitBinding(NameExpr name, BindingKind kind) { }

    /// <summary>A name, a property access, or a pattern of those. Targets are never replaced.</summary>
    public void VisitTarget(Expr target, BindingKind kind)
    {
        switch (target)
        {
            case NameExpr name:
                VisitBinding(name, kind);
                break;
            case AssignExpr withDefault:
                VisitDefault(withDefault);
                VisitTarget(withDefault.Target, kind);
                break;
            case SpreadExpr rest:
                VisitTarget(rest.Value, kind);
                break;
            case ArrayExpr array:
                foreach (var item in array.Items)
                    VisitTarget(item, kind);
                break;
            case ObjectExpr pattern:
                foreach (var member in pattern.Members)
                {
                    if (member.IsComputed)
                        member.Key = Visit(member.Key!);
                    VisitTarget(member.Value!, kind);
                }
                break;
            default:
                target.VisitChildren(this);
                break;
        }
    }

    public Expr? VisitOptional(Expr? expression) => expression is null ? null : Visit(expression);

    public void VisitAll(Span<Expr> expressions)
    {
        foreach (ref var expression in expressions)
            expression = Visit(expression);
    }
}
