using System.Runtime.InteropServices;
using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>
/// Puts a value in the place of the one read of its variable, if nothing that runs before that read could tell.
/// It follows an expression in running order and stops at the first thing that the value may not pass.
/// </summary>
/// <example><code>
/// f(() => { const found = a(); return found.b })  →  f(() => a().b)
/// </code></example>
internal struct Substitution(Variable variable, Expr value)
{
    private Effect? effect;
    private int budget = 100;

    public bool IsDone { get; private set; }

    private readonly bool IsStopped => IsDone || budget <= 0;

    private Effect Effect => effect ??= Effects.Of(value);

    /// <summary>
    /// Gives the expression, with the value in it if <see cref="IsDone"/>. Expressions that run one after the other may
    /// be given in turn.
    /// </summary>
    public Expr Into(Expr expression)
    {
        if (IsStopped)
            return expression;
        budget--;
        switch (expression)
        {
            case NameExpr name when name.Variable == variable:
                IsDone = true;
                return value;
            // Code may keep a built-in in a variable before it patches it, but is not expected to patch one in the
            // middle of using it.
            case NameExpr when Builtins.NameOf(expression) is not null:
            case MemberExpr builtin when Builtins.IsPlainProperty(builtin):
                return expression;
            case MemberExpr access:
                IntoPlace(access);
                break;
            case CallExpr call:
                call.Callee = Into(call.Callee);
                if (call.IsOptional)
                    Branch();
                IntoAll(call.Arguments);
                break;
            case BinaryExpr binary:
                binary.Left = Into(binary.Left);
                if (binary.IsLogical)
                    Branch();
                binary.Right = Into(binary.Right);
                break;
            case AssignExpr assignment:
                IntoAssignment(assignment);
                break;
            case ConditionalExpr choice:
                choice.Test = Into(choice.Test);
                Branch();
                choice.Then = Into(choice.Then);
                choice.Else = Into(choice.Else);
                break;
            case UnaryExpr { Operator: Operator.Delete, Value: MemberExpr place }:
                IntoPlace(place);
                break;
            case UnaryExpr { Operator: not Operator.Delete, IsProbe: false } unary:
                unary.Value = Into(unary.Value);
                break;
            case UpdateExpr { Target: MemberExpr place }:
                IntoPlace(place);
                break;
            case SequenceExpr sequence:
                IntoAll(CollectionsMarshal.AsSpan(sequence.Items));
                break;
            case ArrayExpr array:
                IntoAll(array.Items);
                break;
            case ObjectExpr literal:
                IntoMembers(literal.Members);
                break;
            case TemplateExpr { Tag: null } template:
                for (var i = 0; i < template.Values.Length && !IsStopped; i++)
                {
                    template.Values[i] = Into(template.Values[i]);
                    if (!Values.IsSimple(template.Values[i]))
                        Pass(Effect.Acts);
                }
                break;
            case ChainExpr chain:
                chain.Value = Into(chain.Value);
                break;
            case SpreadExpr spread:
                spread.Value = Into(spread.Value);
                break;
            case AwaitExpr wait:
                wait.Value = Into(wait.Value);
                break;
            case YieldExpr { Value: not null } yield:
                yield.Value = Into(yield.Value);
                break;
            default:
                Pass(Effects.Of(expression));
                return expression;
        }
        if (!IsStopped)
            Pass(Effects.OfOperation(expression));
        return expression;
    }

    private void Pass(Effect other)
    {
        if (other != Effect.None && !IsStopped && Effects.Conflict(Effect, other))
            budget = 0;
    }

    /// <summary>What follows may not run, so only a value that does nothing may go there.</summary>
    private void Branch()
    {
        if (!IsStopped && (Effect & Effect.Changes) != 0)
            budget = 0;
    }

    private void IntoAll(Span<Expr> expressions)
    {
        for (var i = 0; i < expressions.Length && !IsStopped; i++)
            expressions[i] = Into(expressions[i]);
    }

    private void IntoPlace(MemberExpr access)
    {
        if (access.Target is KeywordExpr { Keyword: Keyword.Super })
            Pass(Effect.Acts);
        access.Target = Into(access.Target);
        if (access.IsOptional)
            Branch();
        access.Key = Into(access.Key);
    }

    private void IntoAssignment(AssignExpr assignment)
    {
        if (assignment.Target is MemberExpr place)
            IntoPlace(place);
        if (assignment.Operator != Operator.Assignment || assignment.Target is NameExpr { Variable.IsOpaque: true })
        {
            Pass(assignment.Target is NameExpr name ? Effects.OfRead(name) : Effect.Acts);
        }
        if (
            assignment.Operator
            is Operator.LogicalAndAssignment
                or Operator.LogicalOrAssignment
                or Operator.NullishCoalescingAssignment
        )
            Branch();
        assignment.Value = Into(assignment.Value);
    }

    private void IntoMembers(Member[] members)
    {
        for (var i = 0; i < members.Length && !IsStopped; i++)
        {
            var member = members[i];
            if (member.IsComputed)
            {
                member.Key = Into(member.Key!);
                if (!Effects.IsQuietKey(member.Key))
                    Pass(Effect.Acts);
            }
            member.Value = Into(member.Value!);
            if (member.Kind == MemberKind.Spread)
                Pass(Effect.Acts);
        }
    }
}
