using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary><c>switch</c>, <c>try</c> and labels.</summary>
/// <example><code>
/// try {} finally { f() }             →  f()
/// switch (a) { case 1: f(); break }  →  switch (a) { case 1: f() }
/// </code></example>
internal static class Blocks
{
    public static void AddSwitch(SwitchStmt choice, BodyBuilder builder)
    {
        var cases = choice.Cases;
        if (cases is [.., { Test: null, Body: [] }])
            cases.RemoveAt(cases.Count - 1);
        // Without a default, a last case that does nothing is the same as no match.
        while (
            cases is [.., { Body: [] } last]
            && Values.IsConstant(last.Test)
            && cases.TrueForAll(clause => clause.Test is not null)
        )
        {
            cases.RemoveAt(cases.Count - 1);
        }
        // So is a case that only falls into the default at the end.
        while (cases is [.., { Body: [] } before, { Test: null }] && Values.IsConstant(before.Test))
            cases.RemoveAt(cases.Count - 2);
        for (var i = 0; i + 1 < cases.Count; i++)
        {
            if (cases[i].Body is [var jump] && cases[i + 1].Body is [var next] && Jumps.AreSame(jump, next))
                cases[i].Body.Clear();
        }
        if (cases.Count == 0)
            builder.AddEffects(choice.Value, choice.Origin);
        else
            builder.Append(choice);
    }

    public static void AddTry(TryStmt attempt, BodyBuilder builder)
    {
        if (Facts.Of(attempt.Caught) is { IsUnused: true })
            attempt.Caught = null;
        if (attempt is { Finalizer: [], Handler: not null })
            attempt.Finalizer = null;
        if (attempt.Body.Count == 0 && !Declarations.HoldsVisibleFunction(attempt.Handler ?? []))
        {
            builder.AddDead(new BlockStmt(attempt.Handler ?? []));
            builder.AddBlock(attempt.Finalizer ?? []);
        }
        else if (attempt is { Handler: null, Finalizer: [] })
        {
            builder.AddBlock(attempt.Body);
        }
        else
        {
            builder.Append(attempt);
        }
    }

    public static void AddLabeled(LabeledStmt labeled, BodyBuilder builder)
    {
        if (labeled.Body is [.., JumpStmt { IsContinue: false } last] && last.Label == labeled.Label)
            labeled.Body.RemoveAt(labeled.Body.Count - 1);
        if (Search.FindsStatement(labeled.Body, statement => statement is JumpStmt jump && jump.Label == labeled.Label))
            builder.Append(labeled);
        else
            builder.AddBlock(labeled.Body);
    }
}
