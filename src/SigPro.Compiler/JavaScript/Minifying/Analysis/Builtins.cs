using System.Collections.Frozen;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>What the language's own globals are known to do. The minifier assumes that no one has replaced them.</summary>
internal static class Builtins
{
    private static readonly FrozenSet<string> Errors = FrozenSet.Create(
        StringComparer.Ordinal,
        "Error",
        "EvalError",
        "RangeError",
        "ReferenceError",
        "SyntaxError",
        "TypeError",
        "URIError"
    );

    private static readonly FrozenSet<string> Constructors = FrozenSet.Create(
        StringComparer.Ordinal,
        [
            .. Errors,
            "Array",
            "ArrayBuffer",
            "Boolean",
            "DataView",
            "Date",
            "Float32Array",
            "Float64Array",
            "Function",
            "Int8Array",
            "Int16Array",
            "Int32Array",
            "Map",
            "Number",
            "Object",
            "Promise",
            "RegExp",
            "Set",
            "String",
            "Uint8Array",
            "Uint8ClampedArray",
            "Uint16Array",
            "Uint32Array",
            "WeakMap",
            "WeakSet",
        ]
    );

    private static readonly FrozenSet<string> Globals = FrozenSet.Create(
        StringComparer.Ordinal,
        [
            .. Constructors,
            "BigInt",
            "Infinity",
            "JSON",
            "Math",
            "NaN",
            "Proxy",
            "Reflect",
            "Symbol",
            "decodeURI",
            "decodeURIComponent",
            "encodeURI",
            "encodeURIComponent",
            "globalThis",
            "isFinite",
            "isNaN",
            "parseFloat",
            "parseInt",
            "undefined",
        ]
    );

    private static readonly FrozenSet<string> MathConstants = FrozenSet.Create(
        StringComparer.Ordinal,
        "E",
        "LN10",
        "LN2",
        "LOG10E",
        "LOG2E",
        "PI",
        "SQRT1_2",
        "SQRT2"
    );

    private static readonly FrozenSet<string> MathFunctions = FrozenSet.Create(
        StringComparer.Ordinal,
        "abs",
        "acos",
        "asin",
        "atan",
        "atan2",
        "cbrt",
        "ceil",
        "cos",
        "exp",
        "floor",
        "hypot",
        "imul",
        "log",
        "log10",
        "log2",
        "max",
        "min",
        "pow",
        "random",
        "round",
        "sign",
        "sin",
        "sqrt",
        "tan",
        "trunc"
    );

    private static readonly FrozenSet<string> PlainProperties = FrozenSet.Create(
        StringComparer.Ordinal,
        [
            .. MathConstants,
            .. MathFunctions,
            "EPSILON",
            "MAX_SAFE_INTEGER",
            "MAX_VALUE",
            "MIN_SAFE_INTEGER",
            "MIN_VALUE",
            "assign",
            "asyncIterator",
            "create",
            "defineProperties",
            "defineProperty",
            "entries",
            "for",
            "freeze",
            "from",
            "fromCharCode",
            "fromEntries",
            "getOwnPropertyDescriptor",
            "getOwnPropertyNames",
            "getOwnPropertySymbols",
            "getPrototypeOf",
            "hasInstance",
            "hasOwn",
            "hasOwnProperty",
            "is",
            "isArray",
            "isFinite",
            "isInteger",
            "isNaN",
            "iterator",
            "keys",
            "now",
            "parse",
            "propertyIsEnumerable",
            "prototype",
            "setPrototypeOf",
            "slice",
            "stringify",
            "toPrimitive",
            "toString",
            "toStringTag",
            "values",
        ]
    );

    /// <summary>The name of the built-in that the expression is, or null.</summary>
    public static string? NameOf(Expr expression) =>
        expression is NameExpr { Variable: { IsGlobal: true, IsAliased: false, Name: var name } }
        && Globals.Contains(name)
            ? name
            : null;

    public static bool IsConstructor(Expr expression) => NameOf(expression) is { } name && Constructors.Contains(name);

    public static bool ConstructsWhenCalled(Expr callee) =>
        NameOf(callee) is { } name && (name == "Array" || Errors.Contains(name));

    public static bool IsNumberConstant(MemberExpr access) =>
        NameOf(access.Target) == "Math" && access.Key is StringExpr key && MathConstants.Contains(key.Value);

    /// <summary>A property such as <c>Math.floor</c> or <c>Object.prototype.toString</c>, which no getter stands behind.</summary>
    public static bool IsPlainProperty(MemberExpr access)
    {
        var isOnBuiltin =
            NameOf(access.Target) is not (null or "globalThis" or "undefined")
            || (
                access.Target is MemberExpr { Key: StringExpr { Value: "prototype" }, Target: var type }
                && IsConstructor(type)
            );
        return isOnBuiltin && access.Key is StringExpr key && PlainProperties.Contains(key.Value);
    }

    public static JsType ResultOf(CallExpr call) =>
        CalleeOf(call) switch
        {
            ("Math", var name) when name is not null && MathFunctions.Contains(name) => JsType.Number,
            ("Number" or "parseFloat" or "parseInt", null) => JsType.Number,
            ("String", null) => JsType.String,
            ("Boolean" or "isNaN" or "isFinite", null) or ("Array", "isArray") => JsType.Boolean,
            ("Number", "isFinite" or "isInteger" or "isNaN") => JsType.Boolean,
            _ => JsType.Unknown,
        };

    /// <summary>Whether the call does nothing but make its result, once its arguments are evaluated.</summary>
    public static bool IsPureCall(CallExpr call) =>
        (CalleeOf(call), call.IsNew) switch
        {
            (("Map" or "Set" or "WeakMap" or "WeakSet", null), true) when call.Arguments.Length == 0 => true,
            (("Set", null), true) => call.Arguments is [ArrayExpr],
            (("Symbol", null) or ("Symbol", "for"), false) => call.Arguments.All(argument => Values.IsSimple(argument)),
            (("Math", not (null or "random")), false) => ResultOf(call) == JsType.Number
                && call.Arguments.All(argument => Values.IsSimple(argument)),
            (("Object", "freeze"), false) => call.Arguments is [ObjectExpr or ArrayExpr],
            (("Object", "create"), false) => call.Arguments is [KeywordExpr { Keyword: Keyword.Null }],
            _ => false,
        };

    private static (string? Global, string? Property) CalleeOf(CallExpr call) =>
        call.Callee is MemberExpr { Key: StringExpr key } method
            ? (NameOf(method.Target), key.Value)
            : (NameOf(call.Callee), null);
}
