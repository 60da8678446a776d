using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Expressions;
using SigPro.Compiler.JavaScript.Minifying.Statements;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying;

/// <summary>
/// One round of rewriting, from the leaves up. It only finds the way through the tree; the rules are in the two folders
/// beside it.
/// </summary>
internal sealed class Simplifier(bool isScript) : Rewriter
{
    private readonly Stack<BodyBuilder> spareBuilders = [];
    private BodyContext around = new(isScript, null, IsInLoop: false);

    public void SimplifyTopLevel(List<Stmt> statements) => SimplifyBody(statements, BodyKind.TopLevel, Exit.None);

    public override Expr Visit(Expr expression)
    {
        var simpler = expression switch
        {
            NameExpr name => VisitName(name),
            StringExpr or NumberExpr or KeywordExpr => expression,
            CallExpr call => VisitCall(call),
            _ => Simplify(base.Visit(expression)),
        };
        if (!simpler.Origin.IsKnown)
            simpler.Origin = expression.Origin;
        return simpler;
    }

    public override void VisitBody(List<Stmt> body) => SimplifyBody(body, BodyKind.Block, Exit.None);

    public override void VisitFunction(FunctionExpr function)
    {
        var outer = around;
        around = new(isScript, function, IsInLoop: false);
        function.HasUseStrict &= isScript;
        foreach (var parameter in function.Parameters)
            VisitTarget(parameter, BindingKind.Parameter);
        SimplifyBody(function.Body, BodyKind.Function, Exit.Return);
        around = outer;
    }

    private static Expr Simplify(Expr expression)
    {
        switch (expression)
        {
            case MemberExpr access:
                return Properties.Simplify(access);
            case ChainExpr chain:
                return NullChecks.Simplify(chain);
            case BinaryExpr binary:
                return binary.IsLogical ? Logic.Simplify(binary)
                    : Values.IsEquality(binary.Operator) ? Comparisons.Simplify(binary)
                    : Folding.Fold(binary);
            case AssignExpr assignment:
                return Assignments.Simplify(assignment);
            case UnaryExpr unary:
                return Folding.Fold(unary);
            case ConditionalExpr choice:
                return Conditionals.Choose(choice.Test, choice.Then, choice.Else);
            case SequenceExpr sequence:
                return Sequences.Simplify(sequence);
            case TemplateExpr template:
                return Folding.Fold(template);
            case FunctionExpr function when IsNeedless(function.Name):
                function.Name = null;
                break;
            case ObjectExpr literal:
                Properties.Simplify(literal.Members);
                break;
            case ClassExpr definition:
                Properties.Simplify(definition.Members);
                if (IsNeedless(definition.Name))
                    definition.Name = null;
                break;
            case YieldExpr { Delegates: false } yield when Values.IsUndefined(yield.Value):
                yield.Value = null;
                break;
        }
        return expression;

        static bool IsNeedless(NameExpr? ownName) => Facts.Of(ownName) is { Reads: 0, Writes: 0, IsPinned: false };
    }

    private Expr VisitName(NameExpr name)
    {
        if (Facts.Of(name) is not { } facts)
        {
            return Builtins.NameOf(name) switch
            {
                "undefined" => Make.Undefined(),
                "Infinity" => new NumberExpr(double.PositiveInfinity),
                _ => name,
            };
        }
        if (!facts.Moves)
            return Propagation.Replace(name, facts) ?? name;
        if (facts.Kind == BindingKind.Function)
            ((FunctionExpr)facts.Value!).Name = null;
        return Visit(facts.Value!);
    }

    private Expr VisitCall(CallExpr call)
    {
        var callee = Facts.Of(call.Callee) is { Moves: true } moving ? moving.Value : call.Callee;
        if (callee is FunctionExpr function && !call.IsNew)
        {
            if (Facts.Of(call.Callee) is { Kind: BindingKind.Function })
                function.Name = null;
            VisitAll(call.Arguments);
            Calls.BindArguments(call, function);
            call.Callee = Visit(function);
        }
        else
        {
            call.VisitChildren(this);
        }
        return Calls.Simplify(call);
    }

    private void SimplifyBody(List<Stmt> body, BodyKind kind, Exit exit)
    {
        if (body.Count == 0)
            return;
        var builder = (spareBuilders.TryPop(out var spare) ? spare : new()).Start(kind, around);
        for (var i = 0; i < body.Count; i++)
        {
            var statement = body[i];
            if (builder.HasEnded && statement is not (FunctionStmt or ImportStmt or ExportStmt or ExportAllStmt))
                builder.AddDead(statement);
            else if (statement is VarStmt declaration)
                SimplifyDeclaration(declaration, builder);
            else if (SimplifyInside(statement, i == body.Count - 1 ? exit : Exit.None))
                builder.Add(statement);
        }
        builder.Finish(body, exit);
        spareBuilders.Push(builder);
    }

    private void SimplifyDeclaration(VarStmt declaration, BodyBuilder builder)
    {
        foreach (var declarator in declaration.Declarators)
        {
            if (Facts.Of(declarator.Target) is { Moves: true })
                continue;
            declarator.Value = VisitOptional(declarator.Value);
            VisitTarget(declarator.Target, declaration.Kind);
            builder.Add(declaration, declarator);
        }
    }

    /// <summary>Simplifies what the statement holds, and says whether it is still needed.</summary>
    private bool SimplifyInside(Stmt statement, Exit exit)
    {
        switch (statement)
        {
            case FunctionStmt declaration
                when Facts.Of(declaration.Function.Name) is null or { Moves: true } or { IsUnused: true }:
                return false;
            case ClassStmt declaration:
                statement.VisitChildren(this);
                Properties.Simplify(declaration.Class.Members);
                break;
            case IfStmt branch:
                branch.Test = Visit(branch.Test);
                SimplifyBody(branch.Then, BodyKind.Block, exit);
                SimplifyBody(branch.Else, BodyKind.Block, exit);
                break;
            case BlockStmt block:
                SimplifyBody(block.Body, BodyKind.Block, exit);
                break;
            case LoopStmt loop:
                SimplifyLoop(loop);
                break;
            case LabeledStmt { Body: [LoopStmt or LabeledStmt] } labeled:
                // Nothing may come between a loop and the label that its "continue" names.
                SimplifyInside(labeled.Body[0], Exit.None);
                break;
            case SwitchStmt choice:
                choice.Value = Visit(choice.Value);
                foreach (var clause in choice.Cases)
                {
                    clause.Test = VisitOptional(clause.Test);
                    SimplifyBody(clause.Body, BodyKind.Case, clause == choice.Cases[^1] ? Exit.Break : Exit.None);
                }
                break;
            default:
                statement.VisitChildren(this);
                break;
        }
        return true;
    }

    private void SimplifyLoop(LoopStmt loop)
    {
        switch (loop)
        {
            case ForStmt counting:
                if (counting.Start is VarStmt start)
                    start.Declarators.RemoveAll(declarator => Facts.Of(declarator.Target) is { Moves: true });
                counting.Start?.VisitChildren(this);
                counting.Test = VisitOptional(counting.Test);
                counting.Step = VisitOptional(counting.Step);
                break;
            case ForEachStmt each:
                each.Source = Visit(each.Source);
                VisitTarget(each.Target, each.Kind);
                break;
            case DoWhileStmt repeating:
                repeating.Test = Visit(repeating.Test);
                break;
        }
        var outer = around;
        around = around with { IsInLoop = true };
        SimplifyBody(loop.Body, BodyKind.Block, Exit.Continue);
        around = outer;
        Loops.Simplify(loop);
    }
}
