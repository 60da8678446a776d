using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>Looks for a kind of node. A name that is declared or assigned counts as an expression.</summary>
internal sealed class Search(Func<Expr, bool>? isExpression, Func<Stmt, bool>? isStatement) : Rewriter
{
    private bool found;

    /// <summary>Looks inside functions too.</summary>
    public static bool Finds(Expr root, Func<Expr, bool> matches)
    {
        var search = new Search(matches, null);
        search.Visit(root);
        return search.found;
    }

    /// <summary>Looks inside functions too.</summary>
    public static bool FindsExpression(List<Stmt> body, Func<Expr, bool> matches) => new Search(matches, null).In(body);

    /// <summary>Looks among the statements of this one function.</summary>
    public static bool FindsStatement(List<Stmt> body, Func<Stmt, bool> matches) => new Search(null, matches).In(body);

    /// <summary>The names that a target declares or assigns.</summary>
    public static List<NameExpr> NamesIn(Expr target) =>
        target switch
        {
            NameExpr name => [name],
            AssignExpr withDefault => NamesIn(withDefault.Target),
            SpreadExpr rest => NamesIn(rest.Value),
            ArrayExpr array => [.. array.Items.SelectMany(NamesIn)],
            ObjectExpr pattern => [.. pattern.Members.SelectMany(member => NamesIn(member.Value!))],
            _ => [],
        };

    /// <summary>The names that the statement itself declares.</summary>
    public static List<NameExpr> DeclaredBy(Stmt statement) =>
        statement switch
        {
            VarStmt { Declarators: [var only] } => NamesIn(only.Target),
            VarStmt declaration => [.. declaration.Declarators.SelectMany(declarator => NamesIn(declarator.Target))],
            FunctionStmt declaration => [declaration.Function.Name!],
            ClassStmt declaration => [declaration.Class.Name!],
            ForEachStmt { Kind: not BindingKind.Assignment } loop => NamesIn(loop.Target),
            _ => [],
        };

    public override Expr Visit(Expr expression)
    {
        if (found || isExpression is null)
            return expression;
        found = isExpression(expression);
        return base.Visit(expression);
    }

    public override void Visit(Stmt statement)
    {
        if (found)
            return;
        found = isStatement?.Invoke(statement) ?? false;
        statement.VisitChildren(this);
    }

    public override void VisitFunction(FunctionExpr function)
    {
        if (isExpression is not null)
            base.VisitFunction(function);
    }

    public override void VisitBinding(NameExpr name, BindingKind kind) => Visit(name);

    private bool In(List<Stmt> body)
    {
        VisitBody(body);
        return found;
    }
}
