using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary>Variable declarations.</summary>
/// <example><code>
/// let t; t = f(); g(t, t)  →  var t = f(); g(t, t)
/// </code></example>
internal static class Declarations
{
    /// <summary>The shortest keyword that behaves alike. Declarations with one keyword merge.</summary>
    public static BindingKind ChooseKeyword(
        BindingKind written,
        Declarator declarator,
        BodyKind body,
        BodyContext around
    )
    {
        if (written is BindingKind.Using or BindingKind.AwaitUsing)
            return written;
        var isAssigned = false;
        var isInitializedFirst = true;
        if (Facts.Of(declarator.Target) is { } only)
            Note(only);
        else
            foreach (var name in Search.NamesIn(declarator.Target))
                Note(Facts.Of(name)!);
        if (written == BindingKind.Const && isAssigned)
            return written;

        // Where no use comes before the declaration, var and let differ only across the turns of a loop and the cases
        // of a switch.
        var keyword = written == BindingKind.Const ? BindingKind.Let : written;
        if (isInitializedFirst && body == BodyKind.TopLevel)
            keyword = BindingKind.Var;
        else if (isInitializedFirst && body != BodyKind.Case && !around.IsInLoop)
            keyword = BindingKind.Let;
        if (keyword == BindingKind.Let && declarator.Target is NameExpr && Values.IsUndefined(declarator.Value))
            declarator.Value = null;
        return keyword;

        void Note(Facts facts)
        {
            isAssigned |= facts.Writes > 0 || facts.Variable.IsOpaque;
            isInitializedFirst &= facts is { IsEarly: false, IsRedeclared: false, Variable.IsOpaque: false };
        }
    }

    /// <summary><c>var a; a = b</c> is <c>var a = b</c>.</summary>
    public static bool TryInitialize(VarStmt declaration, Expr effects)
    {
        if (
            effects
            is not AssignExpr
            {
                Operator: Operator.Assignment,
                Target: NameExpr { Variable.IsOpaque: false } target
            } assignment
        )
            return false;
        var last = declaration.Declarators[^1];
        if (last.Value is not null || !Values.AreSame(last.Target, target))
            return false;
        // Until its value is there, a "let" throws where it used to give undefined.
        if (
            declaration.Kind != BindingKind.Var
            && (Facts.Of(target)!.IsCaptured || Search.Finds(assignment.Value, node => Values.AreSame(node, target)))
        )
        {
            return false;
        }
        last.Value = assignment.Value;
        return true;
    }

    /// <summary>Whether none of the code of the class runs while it is defined.</summary>
    public static bool RunsNothing(ClassExpr definition) =>
        definition.Members.All(member =>
            !member.IsStatic
            || member.Kind is MemberKind.Method or MemberKind.Getter or MemberKind.Setter
            || (
                member.Kind == MemberKind.Field
                && (member.Value is null or FunctionExpr || Values.IsConstant(member.Value))
            )
        );

    /// <summary>
    /// In sloppy code that eval looks into, a block's function is also a var that the tree does not show.
    /// </summary>
    public static bool HoldsVisibleFunction(List<Stmt> body) =>
        Search.FindsStatement(body, statement => statement is FunctionStmt { Function.Name.Variable.KeepsName: true });

    /// <summary>The declarations that live code still needs of a statement that never runs.</summary>
    public static List<Stmt> LeftBy(Stmt dead)
    {
        List<Stmt> left = [];
        if (dead.IsLexical)
            Keep(BindingKind.Let, dead);
        Search.FindsStatement([dead], statement =>
        {
            if (statement is VarStmt { Kind: BindingKind.Var } or ForEachStmt { Kind: BindingKind.Var })
                Keep(BindingKind.Var, statement);
            return false;
        });
        return left;

        void Keep(BindingKind kind, Stmt declaration)
        {
            var needed = Search.DeclaredBy(declaration).Where(name => Facts.Of(name) is { IsUnused: false }).ToList();
            if (needed.Count > 0)
                left.Add(new VarStmt(kind, [.. needed.Select(name => new Declarator(name, null))]));
        }
    }

    /// <summary>Removes the constants and aliases whose every read has been replaced since they were added.</summary>
    public static void RemoveUnused(List<Stmt> body)
    {
        var count = 0;
        for (var i = 0; i < body.Count; i++)
        {
            if (body[i] is VarStmt { IsUsing: false } declaration)
            {
                declaration.Declarators.RemoveAll(declarator =>
                    Facts.Of(declarator.Target) is { IsUnused: true } && Effects.IsPure(declarator.Value)
                );
                if (declaration.Declarators.Count == 0)
                    continue;
            }
            body[count++] = body[i];
        }
        body.RemoveRange(count, body.Count - count);
    }
}
