using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Calls of built-ins, and of functions that are called on the spot.</summary>
/// <example><code>
/// x = (() => f(1))()  →  x = f(1)
/// x = new Error(f())  →  x = Error(f())
/// </code></example>
internal static class Calls
{
    public static Expr Simplify(CallExpr call)
    {
        if (call.IsOptional)
            return call;
        if (call is { Callee: FunctionExpr { IsArrow: true } arrow, IsNew: false })
            return InlineArrow(call, arrow);
        if (
            !call.IsNew
            && Facts.Of(call.Callee) is { IsFixed: true, Value: FunctionExpr known }
            && IsPlain(known)
            && ResultOfTrivial(call, known) is { } result
        )
        {
            return result;
        }
        if (call.IsNew && Builtins.ConstructsWhenCalled(call.Callee))
            call.IsNew = false;
        return (Builtins.NameOf(call.Callee), call.Arguments) switch
        {
            ("Object", []) => new ObjectExpr([]),
            ("Array", []) => new ArrayExpr([]),
            ("Boolean", [not SpreadExpr and var value]) when !call.IsNew => Conditions.Not(Make.Not(value)),
            _ => call,
        };
    }

    /// <summary>Calling it binds its parameters and runs its body, and nothing more.</summary>
    public static bool IsPlain(FunctionExpr function) =>
        function is { IsAsync: false, IsGenerator: false, HasUseStrict: false }
        && function.Parameters.All(parameter => parameter is NameExpr);

    /// <summary>
    /// Before the body of a function that is called on the spot is simplified: tells its parameters their values.
    /// </summary>
    public static void BindArguments(CallExpr call, FunctionExpr function)
    {
        if (
            function is { IsGenerator: false, UsesCallContext: false }
            && (function.Name is null || Facts.Of(function.Name) is { IsUnused: true })
            && function.Parameters.All(parameter =>
                Facts.Of(parameter) is not { Writes: > 0 }
                || function.Parameters.Count(other => Values.AreSame(other, parameter)) == 1
            )
        )
        {
            function.IsArrow = true;
            function.Name = null;
        }
        if (!function.IsArrow || call.Arguments.Any(argument => argument is SpreadExpr))
            return;
        for (var i = 0; i < function.Parameters.Length; i++)
        {
            if (Facts.Of(function.Parameters[i]) is not { } parameter)
                continue;
            // An async function reads its parameters later, as a closure would.
            parameter.IsCaptured |= function.IsAsync;
            Propagation.Learn(parameter, i < call.Arguments.Length ? call.Arguments[i] : Make.Undefined());
        }
    }

    private static Expr? ResultOfTrivial(CallExpr call, FunctionExpr function) =>
        function.Body switch
        {
            [] => Sequences.Join(Unused.DiscardAll(call.Arguments), Make.Undefined()),
            [ReturnStmt { Value: NameExpr result }]
                when function.Parameters is [var only]
                    && Values.AreSame(only, result)
                    && call.Arguments is [not SpreadExpr and var argument]
                    && !argument.IsAnonymousDefinition() => argument,
            _ => null,
        };

    private static Expr InlineArrow(CallExpr call, FunctionExpr arrow)
    {
        if (
            !IsPlain(arrow)
            || call.Arguments.Length > arrow.Parameters.Length
            || call.Arguments.Any(argument => argument is SpreadExpr)
        )
            return call;
        List<Expr> parameters = [.. arrow.Parameters];
        List<Expr> arguments = [.. call.Arguments];
        for (var i = parameters.Count - 1; i >= 0; i--)
        {
            var facts = Facts.Of(parameters[i])!;
            var isGiven = i < arguments.Count;
            var isGone = facts.IsUnused
                ? !isGiven || Effects.IsPure(arguments[i])
                : i == arguments.Count - 1 && TrySubstitute(facts, arguments[i], arrow);
            if (!isGone)
                continue;
            parameters.RemoveAt(i);
            if (isGiven)
                arguments.RemoveAt(i);
        }
        arrow.Parameters = [.. parameters];
        call.Arguments = [.. arguments];
        // An annotated call that stays a call can still be dropped by a later round.
        if (parameters.Count > 0 || (call.IsPure && arrow.Body is not ([] or [ReturnStmt { Value: FunctionExpr }])))
            return call;
        return arrow.Body switch
        {
            [] => Make.Undefined(),
            [ReturnStmt { Value: { } result }] => result,
            [ExprStmt only] => new UnaryExpr(Operator.Void, only.Value),
            _ => call,
        };
    }

    private static bool TrySubstitute(Facts parameter, Expr argument, FunctionExpr arrow)
    {
        if (!parameter.CanBeSubstituted)
            return false;
        // The arrow may stay, and inside it the argument could not await or yield.
        if (arrow.Body is not [ReturnStmt { Value: { } result } exit] || !CanMoveIntoArrow(argument))
            return false;
        var substitution = new Substitution(parameter.Variable, argument);
        exit.Value = substitution.Into(result);
        return substitution.IsDone;
    }

    private static bool CanMoveIntoArrow(Expr argument) =>
        !Search.Finds(argument, node => node is AwaitExpr or YieldExpr or CallExpr { IsDirectEval: true });
}
