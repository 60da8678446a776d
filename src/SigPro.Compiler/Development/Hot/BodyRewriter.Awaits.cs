using Acornima.Ast;

namespace SigPro.Compiler.Development.Hot;

// Each run of an async function has a task (the runtime's hot/effects/tasks.js). The task brings the function back to
// whoever it was running for, and stops it if an update has replaced that code while it waited.
internal sealed partial class BodyRewriter
{
    private string StopIfReplaced => $" if ({names.Task}.wake()) await {names.Hot}.never(); ";

    private string StartOfTask => $" const {names.Task} = {names.Hot}.task(); try {{ ";

    /// <summary>Ends the text that <c>try {</c> has begun around an async body.</summary>
    public string EndOfTask => $" }} finally {{ if ({names.Task}.end()) await {names.Hot}.never(); }} ";

    /// <summary>Set before the walk.</summary>
    public bool HasTopLevelAwait { get; set; }

    // A generator also stops at each yield, where its caller's task takes over.
    private bool HasTask => function is null ? HasTopLevelAwait : function is { Async: true, Generator: false };

    public static bool Suspends(Node node) =>
        node
            is AwaitExpression
                or YieldExpression
                or ForOfStatement { Await: true }
                or VariableDeclaration { Kind: VariableDeclarationKind.AwaitUsing }
        || (node is not IFunction && node.ChildNodes.Any(Suspends));

    // A task that goes on awaits nothing more, so promises settle in the same order as in a build.
    //   await x  ->  __task.take(__task.wake(await __task.wait((x))) && await __hot.never())
    private void VisitAwait(AwaitExpression awaited)
    {
        if (!HasTask)
        {
            Visit(awaited.Argument, awaited);
            return;
        }
        splices.Insert(awaited.Start, Spaced(awaited.Start, $"{names.Task}.take({names.Task}.wake("));
        Wrap(awaited.Argument, $"{names.Task}.wait((", "))", () => Visit(awaited.Argument, awaited));
        splices.Insert(awaited.End, $") && await {names.Hot}.never())");
    }

    // A promise that rejects goes on in the next catch or finally.
    //   catch (error) { a }  ->  catch (error) { if (__task.wake()) await __hot.never(); a }
    private void VisitTry(TryStatement attempt)
    {
        foreach (var block in new BlockStatement?[] { attempt.Handler?.Body, attempt.Finalizer }.OfType<Node>())
            splices.Insert(block.Start + 1, StopIfReplaced);
        VisitChildren(attempt);
    }

    private static ForOfStatement? AwaitingLoopOf(Node statement) =>
        statement is LabeledStatement labeled ? AwaitingLoopOf(labeled.Body)
        : statement as ForOfStatement is { Await: true } loop ? loop
        : null;

    //   for await (x of xs) a;  ->  { for await (x of __task.wait((xs))) { STOP try { a; } finally { __task.wait(); } } STOP }
    private void VisitAwaitingLoop(Node statement, ForOfStatement loop)
    {
        splices.Insert(statement.Start, "{ ");
        Visit(loop.Left, loop);
        Wrap(loop.Right, $"{names.Task}.wait((", "))", () => Visit(loop.Right, loop));
        Wrap(loop.Body, $"{{{StopIfReplaced}try {{ ", $" }} finally {{ {names.Task}.wait(); }} }}", () =>
            VisitLoopBody(loop.Left, loop.Body, loop)
        );
        splices.Insert(statement.End, $"{StopIfReplaced}}}");
    }
}
