using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>
/// Finds the functions and classes whose <c>name</c> the chunk can be seen to read, as in <c>f.name</c>,
/// <c>handlers.f.name</c> or <c>Reflect.get(f, "name")</c>, so that they keep it. A holder of a function is a
/// <see cref="Variable"/> or the name of a property. A class that reads its own name, as in
/// <c>this.constructor.name</c>, keeps it, and so do those that extend it.
/// </summary>
internal sealed class NameReads
{
    private readonly HashSet<object> read = [];
    private readonly List<(object Holder, object Held)> holdings = [];
    private readonly HashSet<ClassExpr> selfReaders = [];

    /// <summary>Leads from a class to its variables, and from a variable to the classes that extend it.</summary>
    private readonly List<(object From, object To)> lineage = [];

    /// <summary>The class whose member is being visited.</summary>
    public (ClassExpr? Class, bool IsStatic) Around { get; set; }

    public void Note(Expr expression)
    {
        switch (expression)
        {
            case MemberExpr { Key: StringExpr { Value: "name" } } access
                when Around.Class is { } own && IsOwnClass(access.Target):
                selfReaders.Add(own);
                break;
            case MemberExpr { Key: StringExpr { Value: "name" } } access when HolderOf(access.Target) is { } holder:
                read.Add(holder);
                break;
            case CallExpr { Arguments: [var subject, StringExpr { Value: "name" }, ..] }
                when HolderOf(subject) is { } holder:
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

    public void NoteClass(ClassExpr definition)
    {
        NoteMembers(definition.Members);
        if (definition.Name is { } name)
            lineage.Add((definition, name.Variable));
        if (definition.Parent is NameExpr parent)
            lineage.Add((parent.Variable, definition));
    }

    private void NoteMembers(Member[] members)
    {
        foreach (var member in members)
        {
            if (member.Key is not StringExpr key || member.Value is null)
                continue;
            var given = member
                is {
                    Kind: MemberKind.Getter or MemberKind.Method,
                    Value: FunctionExpr { Body: [ReturnStmt { Value: { } result }] }
                }
                ? result
                : member.Value;
            NoteHeld(key.Value, given);
        }
    }

    public void NoteHeld(object holder, Expr value)
    {
        if (value is ClassExpr && holder is Variable)
            lineage.Add((value, holder));
        if (
            value is NameExpr or FunctionExpr or ClassExpr or MemberExpr { Key: PrivateNameExpr }
            && HolderOf(value) is { } held
        )
            holdings.Add((holder, held));
    }

    public void Mark(List<Facts> all)
    {
        if (selfReaders.Count > 0)
            MarkHeirs();
        if (read.Count == 0)
            return;
        var held = holdings.Where(holding => read.Contains(holding.Holder)).Select(holding => holding.Held);
        var exportedAs = all.Select(facts => facts.Variable)
            .Where(variable => variable.FunctionName is { } name && read.Contains(name));
        foreach (var variable in read.Concat(held).OfType<Variable>().Concat(exportedAs))
            variable.IsFunctionNameRead = true;
    }

    private void MarkHeirs()
    {
        var next = lineage.ToLookup(step => step.From, step => step.To);
        var seen = new HashSet<object>();
        var waiting = new Stack<object>(selfReaders);
        while (waiting.TryPop(out var item))
        {
            if (item is Variable variable)
                variable.IsFunctionNameRead = true;
            foreach (var heir in next[item].Where(seen.Add))
                waiting.Push(heir);
        }
    }

    private bool IsOwnClass(Expr value) =>
        Around.IsStatic
            ? value is KeywordExpr { Keyword: Keyword.This }
            : value
                is KeywordExpr { Keyword: Keyword.NewTarget }
                    or MemberExpr
                    {
                        Target: KeywordExpr { Keyword: Keyword.This },
                        Key: StringExpr { Value: "constructor" }
                    };

    private static object? HolderOf(Expr expression) =>
        expression switch
        {
            MemberExpr { Target: CallExpr { IsNew: true } made, Key: StringExpr { Value: "constructor" } } => HolderOf(
                made.Callee
            ),
            NameExpr name => name.Variable,
            MemberExpr { Key: StringExpr key } => key.Value,
            MemberExpr { Key: PrivateNameExpr key } => key.Variable,
            CallExpr { Callee: MemberExpr method, IsNew: false } => HolderOf(method),
            FunctionExpr function => function.Name?.Variable,
            ClassExpr definition => definition.Name?.Variable,
            _ => null,
        };
}
