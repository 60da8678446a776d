using SigPro.Compiler.Syntax;

namespace SigPro.Compiler.Minifying.Analysis;

/// <summary>
/// Finds the functions and classes whose <c>name</c> the chunk can be seen to read, as in <c>f.name</c>, <c>handlers.f.name</c> or
/// <c>Reflect.get(f, "name")</c>, so that they keep it. A holder of a function is a <see cref="Variable"/> or the name of a property.
/// </summary>
internal sealed class NameReads
{
    private readonly HashSet<object> read = [];
    private readonly List<(object Holder, object Held)> holdings = [];

    public void Note(Expr expression)
    {
        switch (expression)
        {
            case MemberExpr { Key: StringExpr { Value: "name" } } access when HolderOf(access.Target) is { } holder:
                read.Add(holder);
                break;
            case CallExpr { Arguments: [var subject, StringExpr { Value: "name" }, ..] } when HolderOf(subject) is { } holder:
                read.Add(holder);
                break;
            case AssignExpr assignment when HolderOf(assignment.Target) is { } holder:
                NoteHeld(holder, assignment.Value);
                break;
            case ObjectExpr literal:
                NoteMembers(literal.Members);
                break;
        }
    }

    public void NoteMembers(Member[] members)
    {
        foreach (var member in members)
        {
            if (member.Key is not StringExpr key || member.Value is null) continue;
            var given = member is { Kind: MemberKind.Getter or MemberKind.Method, Value: FunctionExpr { Body: [ReturnStmt { Value: { } result }] } }
                ? result
                : member.Value;
            NoteHeld(key.Value, given);
        }
    }

    public void NoteHeld(object holder, Expr value)
    {
        if (value is NameExpr or FunctionExpr or ClassExpr or MemberExpr { Key: PrivateNameExpr } && HolderOf(value) is { } held) holdings.Add((holder, held));
    }

    public void Mark(List<Facts> all)
    {
        if (read.Count == 0) return;
        var held = holdings.Where(holding => read.Contains(holding.Holder)).Select(holding => holding.Held);
        var exportedAs = all.Select(facts => facts.Variable).Where(variable => variable.FunctionName is { } name && read.Contains(name));
        foreach (var variable in read.Concat(held).OfType<Variable>().Concat(exportedAs)) variable.IsFunctionNameRead = true;
    }

    private static object? HolderOf(Expr expression) => expression switch
    {
        NameExpr name => name.Variable,
        MemberExpr { Key: StringExpr key } => key.Value,
        MemberExpr { Key: PrivateNameExpr key } => key.Variable,
        CallExpr { Callee: MemberExpr method, IsNew: false } => HolderOf(method),
        FunctionExpr function => function.Name?.Variable,
        ClassExpr definition => definition.Name?.Variable,
        _ => null,
    };
}
