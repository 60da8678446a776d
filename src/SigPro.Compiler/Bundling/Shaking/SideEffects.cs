using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.Compiler.Bundling.Shaking;

/// <summary>
/// Judges what a module's top-level code does when it runs. Whatever is not known to be harmless writes: a getter, a
/// conversion or a throw may hide in it.
/// </summary>
internal sealed class SideEffects(Unit unit, LiveCodeVisitor constants)
{
    // How far values are followed from one constant to the next.
    private const int Reach = 6;

    private readonly Bindings bindings = unit.Module.Bindings;
    private readonly HashSet<string> testedGlobals = [];
    private IClass? inClass;

    public void Judge()
    {
        foreach (var part in unit.Parts)
        {
            testedGlobals.Clear();
            if (
                bindings.ContainsEval
                || part.Declaration?.Kind is VariableDeclarationKind.Using or VariableDeclarationKind.AwaitUsing
            )
                part.EffectLevel = EffectLevel.Writes;
            else if (
                part.Node is ExpressionStatement { Expression: AssignmentExpression write }
                && OwnerOf(write) is { } owner
                && Of(write.Right) is var level and not EffectLevel.Writes
            )
            {
                // Nobody can see the change unless they use what it changes.
                unit.Attach(owner, part);
                part.EffectLevel = level;
            }
            else
                part.EffectLevel = Of(part.Node);
        }
    }

    private static EffectLevel Max(EffectLevel a, EffectLevel b) => a > b ? a : b;

    private static bool IsPrimitive(Unit owner, Node? node, int reach = Reach) =>
        node switch
        {
            Literal => node is not (RegExpLiteral or BigIntLiteral),
            TemplateLiteral or UnaryExpression { Operator: Operator.LogicalNot or Operator.TypeOf or Operator.Void } =>
                true,
            NonUpdateUnaryExpression unary => IsPrimitive(owner, unary.Argument, reach),
            // Judging the expression itself has looked at its left side, and doing so again would make a long sum
            // quadratic.
            NonLogicalBinaryExpression binary => IsPrimitive(owner, binary.Right, reach),
            LogicalExpression either => reach > 0
                && IsPrimitive(owner, either.Right, reach - 1)
                && IsPrimitive(owner, either.Left, reach - 1),
            ConditionalExpression choice => reach > 0
                && IsPrimitive(owner, choice.Consequent, reach - 1)
                && IsPrimitive(owner, choice.Alternate, reach - 1),
            CallExpression call => GlobalPath(owner, call.Callee) is ["Math", _],
            Identifier or MemberExpression when GlobalPath(owner, node) is { } path => path
                is ["Math" or "Number", [>= 'A' and <= 'Z', ..]]
                || (path is [var name] && KnownGlobals.IsPrimitive(name)),
            Identifier or MemberExpression => reach > 0
                && owner.ValueOf(node) is var (other, value)
                && IsPrimitive(other, value, reach - 1),
            _ => false,
        };

    private static string[]? GlobalPath(Unit owner, Node node, int reach = 3) =>
        node switch
        {
            Identifier name when owner.Module.Bindings.IsFree(name) => [name.Name],
            MemberExpression member
                when reach > 0
                    && Nodes.PropertyOf(member) is { } name
                    && GlobalPath(owner, member.Object, reach - 1) is { } path => [.. path, name],
            _ => null,
        };

    // Whether setting this property of the value, or of its prototype, can neither run a setter nor throw.
    private static bool TakesProperty(Unit owner, Node value, string name, int reach = Reach) =>
        name is not ("name" or "length" or "__proto__" or "caller" or "arguments")
        && value switch
        {
            IFunction => true,
            ObjectExpression literal => literal.Properties.All(item =>
                item is Property { Kind: PropertyKind.Init } property && Nodes.KeyOf(property) != "__proto__"
            ),
            IClass type => name != "prototype"
                && !type.Body.Body.Any(item =>
                    item is MethodDefinition { Kind: PropertyKind.Get or PropertyKind.Set } accessor
                    && (Nodes.KeyOf(accessor) ?? name) == name
                )
                && (
                    type.SuperClass is null
                    || (
                        reach > 0
                        && owner.ValueOf(type.SuperClass) is (var other, IClass parent)
                        && TakesProperty(other, parent.Node, name, reach - 1)
                    )
                ),
            _ => false,
        };

    private bool IsPrimitive(Node? node) => IsPrimitive(unit, node);

    private EffectLevel All(IEnumerable<Node?> nodes) =>
        nodes.Aggregate(EffectLevel.None, (level, node) => level == EffectLevel.Writes ? level : Max(level, Of(node)));

    private EffectLevel Of(Node? node) =>
        node switch
        {
            null or Literal or IFunction or ThisExpression or MetaProperty or EmptyStatement => EffectLevel.None,
            Identifier name => OfName(name),
            MemberExpression member => OfMember(member),
            CallExpression call => OfCall(call, call.Callee, call.Arguments),
            NewExpression call => OfCall(call, call.Callee, call.Arguments),
            IClass type => OfClass(type),
            ArrayExpression array => All(array.Elements),
            ObjectExpression literal => All(literal.Properties),
            SpreadElement { Argument: ArrayExpression } spread => Of(spread.Argument),
            Property property => Max(OfKey(property), Of(property.Value)),
            TemplateLiteral template when template.Expressions.All(IsPrimitive) => All(template.Expressions),
            SequenceExpression sequence => All(sequence.Expressions),
            ChainExpression chain => Of(chain.Expression),
            UnaryExpression { Operator: Operator.TypeOf, Argument: Identifier name } when bindings.IsFree(name) =>
                NoteTested(name),
            UnaryExpression { Operator: Operator.TypeOf or Operator.LogicalNot or Operator.Void } unary => Of(
                unary.Argument
            ),
            NonUpdateUnaryExpression { Operator: not Operator.Delete } unary
                when IsPrimitive(unary.Argument) || unary.Argument is BigIntLiteral => Of(unary.Argument),
            LogicalExpression { Operator: Operator.LogicalAnd } both => OfChoice(both.Left, both.Right, null),
            LogicalExpression { Operator: Operator.LogicalOr } either => OfChoice(either.Left, null, either.Right),
            BinaryExpression binary when !Converts(binary) => Max(Of(binary.Left), Of(binary.Right)),
            ConditionalExpression choice => OfChoice(choice.Test, choice.Consequent, choice.Alternate),
            IfStatement choice => OfChoice(choice.Test, choice.Consequent, choice.Alternate),
            ExpressionStatement statement => Of(statement.Expression),
            NestedBlockStatement block => All(block.Body),
            VariableDeclaration
            {
                Kind: not (VariableDeclarationKind.Using or VariableDeclarationKind.AwaitUsing)
            } declaration => All(declaration.Declarations),
            VariableDeclarator { Id: Identifier } declarator => Of(declarator.Init),
            VariableDeclarator { Id: ObjectPattern pattern, Init: { } from }
                when GlobalPath(unit, from) is { } path
                    && pattern.Properties.All(item =>
                        item is Property { Value: Identifier, Computed: false } pick
                        && KnownGlobals.IsSafeToRead([.. path, Nodes.NameOf(pick.Key)])
                    ) => EffectLevel.Reads,
            ExportDefaultDeclaration export => Of(export.Declaration),
            _ => EffectLevel.Writes,
        };

    private bool Converts(BinaryExpression binary) =>
        binary.Operator switch
        {
            Operator.StrictEquality or Operator.StrictInequality or Operator.NullishCoalescing => false,
            Operator.In or Operator.InstanceOf => true,
            Operator.Equality or Operator.Inequality when binary.Right is NullLiteral => false,
            _ => !IsPrimitive(binary.Right) || !IsPrimitive(binary.Left),
        };

    private EffectLevel OfChoice(Node test, Node? whenTrue, Node? whenFalse) =>
        Max(
            Of(test),
            constants.Truth(test) switch
            {
                true => Of(whenTrue),
                false => Of(whenFalse),
                null => Max(Of(whenTrue), Of(whenFalse)),
            }
        );

    // After "typeof window", the statement is taken to read window only if it exists.
    private EffectLevel NoteTested(Identifier name)
    {
        testedGlobals.Add(name.Name);
        return EffectLevel.Reads;
    }

    private EffectLevel OfName(Identifier name)
    {
        if (bindings.IsFree(name))
        {
            return KnownGlobals.IsPrimitive(name.Name) ? EffectLevel.None
                : KnownGlobals.Exists(name.Name) || testedGlobals.Contains(name.Name) ? EffectLevel.Reads
                : EffectLevel.Writes;
        }
        return IsUninitialized(name) ? EffectLevel.Writes : OfVariable(name);
    }

    private EffectLevel OfVariable(Node node) => unit.ValueOf(node) is null ? EffectLevel.Reads : EffectLevel.None;

    private bool IsUninitialized(Identifier name)
    {
        var symbol = bindings.SymbolOf(name);
        if (
            bindings.Symbols[symbol] is not { Kind: SymbolKind.Let or SymbolKind.Const or SymbolKind.Class } declared
            || inClass?.Id == declared.Declaration
        )
            return false;
        var readyAt =
            bindings.IsTopLevel(symbol) && unit.PartsBySymbol[symbol] is [var first, ..]
                ? first.Node.End
                : declared.Declaration.End;
        return name.Start < readyAt;
    }

    private EffectLevel OfMember(MemberExpression member)
    {
        if (unit.Members.ContainsKey(member))
            return OfVariable(member);
        if (GlobalPath(unit, member) is { } path)
            return KnownGlobals.IsSafeToRead(path) ? EffectLevel.Reads : EffectLevel.Writes;
        var name = Nodes.PropertyOf(member);
        var isPlain =
            Nodes.IsImportMeta(member.Object)
            || (name == "href" && unit.RecordByNode.ContainsKey(member.Object))
            || (name == "prototype" && unit.ValueOf(member.Object) is (_, IClass or IFunction));
        return isPlain && name is not null ? Max(EffectLevel.Reads, Of(member.Object)) : EffectLevel.Writes;
    }

    private EffectLevel OfCall(Expression call, Expression callee, in NodeList<Expression> arguments)
    {
        if (unit.RecordByNode.ContainsKey(call))
            return call is NewExpression ? EffectLevel.None : EffectLevel.Writes;
        var isPure =
            unit.Module.Script.Text.PureOffsets.Contains(call.Start)
            || (unit.VariableOf(callee) is { } function && IsDeclaredPure(function))
            || IsHarmlessBuiltin(callee, call is NewExpression, arguments);
        return isPure ? Max(EffectLevel.Reads, All(arguments)) : EffectLevel.Writes;
    }

    private bool IsHarmlessBuiltin(Expression callee, bool isNew, in NodeList<Expression> arguments) =>
        GlobalPath(unit, callee) is { Length: <= 2 } path
        && KnownGlobals.Exists(path[0])
        && KnownGlobals.PurityOf(path[0], path.ElementAtOrDefault(1), isNew, [.. arguments.Select(ShapeOf)])
            != CallPurity.Impure;

    private ArgumentShape ShapeOf(Expression argument) =>
        argument switch
        {
            SpreadElement => ArgumentShape.Spread,
            ObjectExpression => ArgumentShape.ObjectLiteral,
            ArrayExpression array => ArgumentShape.ArrayLiteral
                | (array.Elements.All(IsPrimitive) ? ArgumentShape.OfPrimitives : 0)
                | (array.Elements.All(item => item is ArrayExpression) ? ArgumentShape.OfArrays : 0),
            NullLiteral => ArgumentShape.Primitive | ArgumentShape.Null,
            NumericLiteral number when KnownGlobals.IsLength(number.Value) => ArgumentShape.Primitive
                | ArgumentShape.Length,
            MemberExpression member when Nodes.PropertyOf(member) == "prototype" => ArgumentShape.Prototype,
            _ => IsPrimitive(argument) ? ArgumentShape.Primitive : ArgumentShape.Unknown,
        };

    private static bool IsDeclaredPure(SymbolRef function)
    {
        var owner = function.Unit;
        var marks = function.Unit.Module.Script.Text.NoSideEffectsOffsets;
        if (marks.Count == 0 || owner.Values[function.Symbol] is not IFunction { Node: var value })
            return false;
        // The comment stands before the function, or before the statement that declares it.
        return marks.Contains(value.Start)
            || marks.Contains(owner.Module.Program.Body.First(statement => statement.End >= value.End).Start);
    }

    private EffectLevel OfKey(IProperty property)
    {
        if (!property.Computed)
            return EffectLevel.None;
        var isSymbol =
            GlobalPath(unit, property.Key) is ["Symbol", _]
            || (
                unit.ValueOf(property.Key) is (var owner, CallExpression made)
                && GlobalPath(owner, made.Callee) is ["Symbol", ..]
            );
        return isSymbol || IsPrimitive(property.Key) ? Of(property.Key) : EffectLevel.Writes;
    }

    private EffectLevel OfClass(IClass type)
    {
        if (!MayBeParent(type.SuperClass))
            return EffectLevel.Writes;
        var level = type
            .Body.Body.OfType<IProperty>()
            .Aggregate(Of(type.SuperClass), (sum, member) => Max(sum, OfKey(member)));
        var outer = inClass;
        inClass = type;
        foreach (var member in type.Body.Body)
        {
            if (member is PropertyDefinition { Static: true } field)
                level = Max(level, Of(field.Value));
            else if (member is StaticBlock block)
                level = Max(level, All(block.Body.Select(statement => OwnValue(type, statement) ?? (Node)statement)));
        }
        inClass = outer;
        return level;
    }

    // Extending what is no constructor throws.
    private bool MayBeParent(Expression? parent) =>
        parent switch
        {
            Identifier => !IsPrimitive(parent)
                && unit.ValueOf(parent)?.Value
                    is not (
                        ObjectExpression
                        or ArrayExpression
                        or ArrowFunctionExpression
                        or IFunction { Async: true }
                        or IFunction { Generator: true }
                    ),
            _ => parent is null or NullLiteral or MemberExpression or CallExpression or IClass,
        };

    // In a static block, the value that a statement only stores on the class itself.
    private Expression? OwnValue(IClass type, Statement statement) =>
        statement
            is ExpressionStatement
            {
                Expression: AssignmentExpression { Operator: Operator.Assignment, Left: MemberExpression target } write
            }
        && IsClassItself(type, HolderOf(target))
        && Nodes.PropertyOf(target) is { } property
        && TakesProperty(unit, type.Node, property)
            ? write.Right
            : null;

    private bool IsClassItself(IClass type, Expression holder) =>
        holder is ThisExpression
        || (holder is Identifier name && type.Id is not null && bindings.SymbolOf(name) == bindings.SymbolOf(type.Id));

    private static Expression HolderOf(MemberExpression target) =>
        target.Object is MemberExpression inner && Nodes.PropertyOf(inner) == "prototype"
            ? inner.Object
            : target.Object;

    // The module's own symbol that is all an assignment changes: "name = …", "name.key = …" or "name.prototype.key =
    // …".
    private int? OwnerOf(AssignmentExpression write)
    {
        var target = write.Left as MemberExpression;
        if (
            write.Operator != Operator.Assignment
            || (target is null ? write.Left : HolderOf(target)) is not Identifier name
        )
            return null;
        var symbol = bindings.SymbolOf(name);
        if (!bindings.IsTopLevel(symbol) || IsUninitialized(name))
            return null;
        if (target is null)
            return bindings.Symbols[symbol].Kind is SymbolKind.Var or SymbolKind.Let ? symbol : null;

        if (
            unit.Values[symbol] is not { } value
            || (value.Start > write.Start && value is not FunctionDeclaration)
            || Nodes.PropertyOf(target) is not { } property
        )
            return null;
        // A prototype that is another's would show later changes to others.
        if (property == "prototype" && write.Right is not (ObjectExpression or CallExpression))
            return null;
        var hasHolder =
            target.Object is Identifier
            || value is IClass or FunctionDeclaration { Async: false } or FunctionExpression { Async: false };
        return hasHolder && TakesProperty(unit, value, property) ? symbol : null;
    }
}
