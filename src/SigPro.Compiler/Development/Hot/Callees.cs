using System.Collections.Frozen;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

internal enum CalleeKind
{
    /// <summary>It makes no state of its own: a tag, a signal that is read, a method of an array.</summary>
    Plain,

    /// <summary>A component, a helper or a constructor, which may make state.</summary>
    Call,

    /// <summary>The same, as a global that a plugin may replace.</summary>
    Global,

    /// <summary><c>$</c> and its kin.</summary>
    State,
    Mount,
}

/// <summary>
/// Sorts calls by the look of their callee. This only decides which calls get a name: the runtime itself reports
/// each signal that is made, so a function of the user's that happens to be called <c>$</c> works as before.
/// </summary>
internal sealed class Callees(Bindings bindings, ModuleImports imports)
{
    private static readonly FrozenSet<string> Makers = Set("$ store persisted resource context memo");

    /// <summary>Functions and methods that begin something or change the page. The tab looks at what they are called on.</summary>
    private static readonly FrozenSet<string> Effects = Set(
        "then catch finally setTimeout setInterval requestAnimationFrame requestIdleCallback queueMicrotask "
            + "clearTimeout clearInterval cancelAnimationFrame cancelIdleCallback addEventListener removeEventListener "
            + "append appendChild prepend before after insertBefore insertAdjacentHTML insertAdjacentElement "
            + "replaceChildren setAttribute removeAttribute toggleAttribute add remove toggle setProperty define"
    );

    private static readonly FrozenSet<string> Mutators = Set(
        "push pop shift unshift splice sort reverse fill set add delete clear"
    );

    /// <summary>Methods that run their callback before they return.</summary>
    private static readonly FrozenSet<string> Iterations = Set(
        "map flatMap forEach filter reduce find findIndex findLast some every sort toSorted replace replaceAll"
    );

    private static readonly FrozenSet<string> BuiltIns = Set(
        "Array BigInt Boolean Date Error Function Number Object RegExp String Symbol TypeError"
    );

    private static readonly FrozenSet<string> BuiltInMethods = Set(
        "map flatMap forEach filter reduce find findIndex some every sort toSorted reverse slice splice concat join push pop shift unshift at "
            + "includes indexOf keys values entries get set has add delete clear then catch finally call apply bind trim split replace replaceAll "
            + "startsWith endsWith toLowerCase toUpperCase toString toFixed charCodeAt test exec querySelector setAttribute preventDefault provide use"
    );

    /// <summary>Variables that are another name for <c>$</c> or its kin.</summary>
    private readonly Dictionary<int, string> aliases = [];

    public void NoteDeclaration(VariableDeclarator declarator)
    {
        if (declarator is { Id: Identifier alias, Init: { } value } && MakerOf(value) is { } maker)
            aliases[bindings.SymbolOf(alias)] = maker;
        if (declarator.Id is not ObjectPattern pattern)
            return;
        foreach (var property in pattern.Properties)
        {
            if (property is Property { Key: Identifier { Name: "$" }, Value: Identifier local })
                aliases[bindings.SymbolOf(local)] = "$";
        }
    }

    public string? MakerOf(Expression callee)
    {
        if (callee is Identifier alias && aliases.TryGetValue(bindings.SymbolOf(alias), out var maker))
            return maker;
        var name = RuntimeName(callee)
            ?? callee switch
            {
                Identifier identifier when imports.Symbols.TryGetValue(bindings.SymbolOf(identifier), out var import) =>
                    import.Name,
                Identifier { Name: "$" } or MemberExpression { Computed: false, Property: Identifier { Name: "$" } } =>
                    "$",
                _ => null,
            };
        return name is not null && Makers.Contains(name) ? name : null;
    }

    public bool IsJsx(CallExpression call) =>
        RuntimeName(call.Callee) is "jsx" or "jsxs" or "jsxDEV" && call.Arguments.Count > 0;

    public (CalleeKind Kind, string? Name) Classify(CallExpression call)
    {
        if (MakerOf(call.Callee) is { } maker)
            return (CalleeKind.State, maker);
        if (IsJsx(call))
        {
            return call.Arguments[0] is Literal || RuntimeName(call.Arguments[0]) == "Fragment"
                ? default
                : (CalleeKind.Call, NameOf(call.Arguments[0]));
        }
        if (RuntimeName(call.Callee) is { } exported)
            return exported == "each" || exported.StartsWith('_') ? (CalleeKind.Call, exported) : default;
        return call.Callee switch
        {
            Identifier identifier => (KindOf(identifier), identifier.Name),
            MemberExpression { Computed: false, Object: not Super, Property: Identifier method } member => (
                KindOf(member.Object, method.Name),
                NameOf(member)
            ),
            MemberExpression { Object: not Super } member => (CalleeKind.Call, NameOf(member)),
            _ => default,
        };
    }

    public static bool IsMap(CallExpression call) =>
        call
            is {
                Callee: MemberExpression
                {
                    Computed: false,
                    Property: Identifier { Name: "map" or "flatMap" or "forEach" }
                },
                Arguments: [IFunction or Identifier],
            };

    public static bool HasEffects(string name) => Effects.Contains(name);

    public static bool CallsAtOnce(CallExpression call) => Iterations.Contains(MethodOf(call));

    public static bool IsPromiseMethod(CallExpression call) => MethodOf(call) is "then" or "catch" or "finally";

    /// <summary>A global class whose instances go on calling back until they are closed.</summary>
    public static bool NeedsClosing(string type) =>
        type is "WebSocket" or "EventSource" or "BroadcastChannel" or "Worker"
        || type.EndsWith("Observer", StringComparison.Ordinal);

    /// <summary>The object that the call changes, if it is one of the language's own ways to change an object.</summary>
    public static Expression? ChangedBy(CallExpression call) =>
        call.Callee is not MemberExpression member ? null
        : NameOf(member) is "Object.assign" or "Object.defineProperty" ? FirstArgument(call)
        : Mutators.Contains(MethodOf(call)) ? member.Object
        : null;

    public static Expression? FirstArgument(CallExpression call) => call.Arguments.Count > 0 ? call.Arguments[0] : null;

    public static string NameOf(Node node) =>
        node switch
        {
            Identifier identifier => identifier.Name,
            PrivateIdentifier identifier => "#" + identifier.Name,
            Literal literal => literal is StringLiteral text ? text.Value : literal.Raw,
            MemberExpression { Object: Identifier owner } member => $"{owner.Name}.{NameOf(member.Property)}",
            MemberExpression member => NameOf(member.Property),
            AssignmentPattern pattern => NameOf(pattern.Left),
            _ => "",
        };

    private static string MethodOf(CallExpression call) =>
        call.Callee is MemberExpression { Computed: false, Property: Identifier method } ? method.Name : "";

    private static FrozenSet<string> Set(string names) => names.Split(' ').ToFrozenSet();

    private static bool LooksLikeSignal(string name) => name is ['$', not '$', ..];

    private CalleeKind KindOf(Identifier callee)
    {
        var name = callee.Name;
        if (!bindings.IsFree(callee))
            return LooksLikeSignal(name) ? CalleeKind.Plain : CalleeKind.Call;
        return name[0] == '_' || (char.IsUpper(name[0]) && !BuiltIns.Contains(name))
            ? CalleeKind.Global
            : CalleeKind.Plain;
    }

    private CalleeKind KindOf(Expression target, string method)
    {
        if (MakerOf(target) == "$")
            return method == "mount" ? CalleeKind.Mount : CalleeKind.Plain;
        if (BuiltInMethods.Contains(method) || Effects.Contains(method) || LooksLikeSignal(method))
            return CalleeKind.Plain;
        return target is Identifier owner && (bindings.IsFree(owner) || RuntimeName(owner) is not null)
            ? CalleeKind.Plain
            : CalleeKind.Call;
    }

    /// <summary>The runtime's own name for what the expression reads from it, if it does.</summary>
    private string? RuntimeName(Expression expression) =>
        expression switch
        {
            Identifier identifier when RuntimeImport(identifier) is { Name: { } name } => name == "default"
                ? "$"
                : name,
            MemberExpression { Computed: false, Object: Identifier owner, Property: Identifier member }
                when RuntimeImport(owner) is { Name: null } => member.Name,
            _ => null,
        };

    private ImportedName? RuntimeImport(Identifier identifier) =>
        imports.Symbols.TryGetValue(bindings.SymbolOf(identifier), out var import) && import.From.IsRuntime
            ? import
            : null;
}
