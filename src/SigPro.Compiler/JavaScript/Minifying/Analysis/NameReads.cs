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
    private readonly List<ClassExpr> heirs = [];

    /// <summary>As in <c>const type = this.constructor</c>, with the class in which that stands.</summary>
    private readonly List<(object Holder, ClassExpr? Class)> ownClassHolders = [];

    /// <summary>Leads from a class to its variables, and from a variable to the classes that extend it.</summary>
    private readonly List<(object From, object To)> lineage = [];

    /// <summary>The class whose member is being visited.</summary>
    public (ClassExpr? Class, bool IsStatic) Around { get; set; }

    /// <summary>
    /// Some code reads the name of whichever class its object has, and a class in any chunk may inherit that code.
    /// </summary>
    public bool ReadsOwnClass { get; private set; }

    public void Note(Expr expression)
    {
        switch (expression)
        {
            case MemberExpr { Key: StringExpr { Value: "name" } } access when IsOwnClass(access.Target):
                NoteSelfReader(Around.Class);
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
        if (definition.Parent is not (null or NameExpr { Variable.IsGlobal: true }))
            heirs.Add(definition);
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

    /// <summary>Takes <c>const { name } = value</c> as a read of <c>value.name</c>.</summary>
    public void NoteDestructured(Expr target, Expr value)
    {
        if (
            target is ObjectExpr pattern
            && Array.Exists(pattern.Members, member => member.Key is StringExpr { Value: "name" })
        )
            Note(Make.Dot(value, "name"));
    }

    public void NoteHeld(object holder, Expr value)
    {
        if (IsOwnClass(value))
            ownClassHolders.Add((holder, Around.Class));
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
        foreach (var (_, owner) in ownClassHolders.Where(entry => read.Contains(entry.Holder)))
            NoteSelfReader(owner);
        if (selfReaders.Count > 0)
            MarkHeirs(selfReaders);
        if (read.Count == 0)
            return;
        var held = holdings.Where(holding => read.Contains(holding.Holder)).Select(holding => holding.Held);
        var exportedAs = all.Select(facts => facts.Variable)
            .Where(variable => variable.FunctionName is { } name && read.Contains(name));
        foreach (var variable in read.Concat(held).OfType<Variable>().Concat(exportedAs))
            variable.IsFunctionNameRead = true;
    }

    /// <summary>
    /// Call it when any chunk <see cref="ReadsOwnClass"/>. A parent that is no class of this chunk, such as an import
    /// or the result of a mixin, may be the one that reads.
    /// </summary>
    public void MarkHeirsOfUnknownParents()
    {
        var ofClasses = lineage.Where(step => step.From is ClassExpr).Select(step => step.To).ToHashSet();
        MarkHeirs(heirs.Where(heir => heir.Parent is not NameExpr parent || !ofClasses.Contains(parent.Variable)));
    }

    private void NoteSelfReader(ClassExpr? reader)
    {
        ReadsOwnClass = true;
        if (reader is not null)
            selfReaders.Add(reader);
    }

    private void MarkHeirs(IEnumerable<object> classes)
    {
        var next = lineage.ToLookup(step => step.From, step => step.To);
        var seen = new HashSet<object>();
        var waiting = new Stack<object>(classes);
        while (waiting.TryPop(out var item))
        {
            if (item is Variable variable)
                variable.IsFunctionNameRead = true;
            foreach (var heir in next[item].Where(seen.Add))
                waiting.Push(heir);
        }
    }

    private bool IsOwnClass(Expr value) =>
        value switch
        {
            KeywordExpr { Keyword: Keyword.This } => Around.IsStatic,
            KeywordExpr { Keyword: Keyword.NewTarget } => true,
            MemberExpr { Key: StringExpr { Value: "constructor" }, Target: var instance } => instance
                is KeywordExpr { Keyword: Keyword.This }
                    or CallExpr { Arguments: [KeywordExpr { Keyword: Keyword.This }] },
            _ => false,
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
