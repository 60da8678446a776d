using System.Runtime.InteropServices;
using Acornima;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

[Flags]
internal enum Effect
{
    None = 0,

    /// <summary>Reads a variable that changes, but only through assignments in the same function.</summary>
    ReadsLocal = 1,

    /// <summary>Reads something that any call may change.</summary>
    ReadsShared = 2,
    WritesLocal = 4,

    /// <summary>May call, throw, suspend or change anything that is shared.</summary>
    Acts = 8,
    Changes = WritesLocal | Acts,
    All = ReadsLocal | ReadsShared | Changes,
}

/// <summary>
/// What running an expression does. Getters, <c>valueOf</c>, missing globals and the temporal dead zone all count.
/// </summary>
internal static class Effects
{
    /// <summary>A larger expression is taken to do everything, which keeps the cost of a question bounded.</summary>
    private const int NodeBudget = 200;

    public static Effect Of(Expr? expression)
    {
        var budget = NodeBudget;
        return Of(expression, ref budget);
    }

    public static bool IsPure(Expr? expression) => (Of(expression) & Effect.Changes) == 0;

    /// <summary>Whether the order of the two can be told.</summary>
    public static bool Conflict(Effect a, Effect b) => Disturbs(a, b) || Disturbs(b, a);

    public static Effect OfRead(NameExpr name)
    {
        if (Facts.Of(name) is not { } facts)
            return Builtins.NameOf(name) is null ? Effect.Acts | Effect.ReadsShared : Effect.ReadsShared;
        if (facts.MayThrow)
            return Effect.Acts | Effect.ReadsShared;
        if (facts.IsFixed)
            return Effect.None;
        return facts.IsCaptured || facts.Kind == BindingKind.Import ? Effect.ReadsShared : Effect.ReadsLocal;
    }

    /// <summary>What the node itself does once its operands have their values.</summary>
    public static Effect OfOperation(Expr expression) =>
        expression switch
        {
            NameExpr name => OfRead(name),
            MemberExpr access => Builtins.IsPlainProperty(access) ? Effect.ReadsShared : Effect.Acts,
            // Code that has moved into it this round may touch variables that are not yet known to be captured.
            CallExpr { Callee: FunctionExpr } => Effect.All,
            CallExpr call => Builtins.IsPureCall(call) ? Effect.None : Effect.Acts,
            KeywordExpr keyword => keyword.MayThrow ? Effect.Acts : Effect.None,
            BinaryExpr binary => IsQuiet(binary) ? Effect.None : Effect.Acts,
            UnaryExpr { Operator: Operator.LogicalNot or Operator.Void or Operator.TypeOf } => Effect.None,
            UnaryExpr unary => unary.Operator != Operator.Delete && Values.IsSimple(unary.Value)
                ? Effect.None
                : Effect.Acts,
            AssignExpr assignment => OfWrite(assignment.Target)
                | (assignment.Operator == Operator.Assignment ? Effect.None : Effect.Acts | Effect.ReadsLocal),
            UpdateExpr update => OfWrite(update.Target) | Effect.Acts | Effect.ReadsLocal,
            TemplateExpr template => template.Tag is null && template.Values.All(value => Values.IsSimple(value))
                ? Effect.None
                : Effect.Acts,
            ClassExpr definition => IsQuiet(definition) ? Effect.ReadsLocal | Effect.ReadsShared : Effect.All,
            SpreadExpr or AwaitExpr or YieldExpr or ImportCallExpr => Effect.Acts,
            _ => Effect.None,
        };

    /// <summary>Whether defining the class does nothing else.</summary>
    public static bool IsQuiet(ClassExpr definition) =>
        (definition.Parent is null || IsConstructor(definition.Parent))
        && definition.Members.All(member =>
            (
                !member.IsComputed
                || (IsQuietKey(member.Key!) && IsPure(member.Key) && !(member.IsStatic && member.Key is not MemberExpr))
            )
            && member.Kind != MemberKind.StaticBlock
            && (member is not { IsStatic: true, Kind: MemberKind.Field } || IsPure(member.Value))
        );

    /// <summary>Whether it turns into a property key without running code.</summary>
    public static bool IsQuietKey(Expr key) =>
        Values.IsSimple(key)
        || (key is MemberExpr access && Builtins.NameOf(access.Target) == "Symbol" && Builtins.IsPlainProperty(access));

    private static bool IsConstructor(Expr parent) =>
        Builtins.IsConstructor(parent) || (parent is NameExpr && Facts.Resolve(parent) is ClassExpr);

    private static bool Disturbs(Effect doer, Effect other) =>
        (doer.HasFlag(Effect.Acts) && (other & (Effect.Changes | Effect.ReadsShared)) != 0)
        || (doer.HasFlag(Effect.WritesLocal) && (other & (Effect.Changes | Effect.ReadsLocal)) != 0);

    private static bool IsQuiet(BinaryExpr binary) =>
        binary.Operator switch
        {
            Operator.StrictEquality
            or Operator.StrictInequality
            or Operator.LogicalAnd
            or Operator.LogicalOr
            or Operator.NullishCoalescing => true,
            Operator.Equality or Operator.Inequality when Values.IsNullOrUndefined(binary.Right) => true,
            Operator.In or Operator.InstanceOf => false,
            _ => Values.IsSimple(binary.Right) && Values.IsSimple(binary.Left),
        };

    private static Effect OfWrite(Expr target) =>
        target switch
        {
            NameExpr => Facts.Of(target) is { IsPlainlyWritable: true, IsCaptured: false, IsExported: false }
                ? Effect.WritesLocal
                : Effect.Acts,
            MemberExpr => Effect.Acts,
            _ => Effect.All,
        };

    private static Effect Of(Expr? expression, ref int budget)
    {
        if (expression is null)
            return Effect.None;
        if (--budget < 0)
            return Effect.All;
        return OfOperation(expression)
            | expression switch
            {
                NameExpr or StringExpr or NumberExpr or KeywordExpr or FunctionExpr => Effect.None,
                MemberExpr node => Of(node.Target, ref budget) | Of(node.Key, ref budget),
                CallExpr node => Of(node.Callee, ref budget) | Of(node.Arguments, ref budget),
                BinaryExpr node => Of(node.Right, ref budget) | Of(node.Left, ref budget),
                UnaryExpr { IsProbe: true, Value: NameExpr { Variable.IsAliased: false } } => Effect.ReadsShared,
                UnaryExpr node => Of(node.Value, ref budget),
                AssignExpr node => Of(node.Target as MemberExpr, ref budget) | Of(node.Value, ref budget),
                UpdateExpr node => Of(node.Target, ref budget),
                ConditionalExpr node => Of(node.Test, ref budget)
                    | Of(node.Then, ref budget)
                    | Of(node.Else, ref budget),
                SequenceExpr node => Of(CollectionsMarshal.AsSpan(node.Items), ref budget),
                ArrayExpr node => Of(node.Items, ref budget),
                ObjectExpr node => Of(node.Members, ref budget),
                TemplateExpr node => Of(node.Tag, ref budget) | Of(node.Values, ref budget),
                ChainExpr node => Of(node.Value, ref budget),
                SpreadExpr node => Of(node.Value, ref budget),
                AwaitExpr node => Of(node.Value, ref budget),
                YieldExpr node => Of(node.Value, ref budget),
                ImportCallExpr node => Of(node.Specifier, ref budget) | Of(node.Options, ref budget),
                _ => Effect.None,
            };
    }

    private static Effect Of(ReadOnlySpan<Expr> expressions, ref int budget)
    {
        var effect = Effect.None;
        for (var i = 0; i < expressions.Length && effect != Effect.All; i++)
            effect |= Of(expressions[i], ref budget);
        return effect;
    }

    private static Effect Of(Member[] members, ref int budget)
    {
        var effect = Effect.None;
        for (var i = 0; i < members.Length && effect != Effect.All; i++)
        {
            var member = members[i];
            if (member.Kind == MemberKind.Spread || (member.IsComputed && !IsQuietKey(member.Key!)))
                effect |= Effect.Acts;
            effect |= (member.IsComputed ? Of(member.Key, ref budget) : Effect.None) | Of(member.Value, ref budget);
        }
        return effect;
    }
}
