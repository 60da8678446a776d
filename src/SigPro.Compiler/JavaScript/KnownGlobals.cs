namespace SigPro.Compiler.JavaScript;

/// <summary>
/// What a stage can tell of an argument from its code. Each stage works this out from its own kind of tree.
/// </summary>
[Flags]
internal enum ArgumentShape
{
    Unknown = 0,

    /// <summary>Converting it to a number or a string runs no code and cannot throw.</summary>
    Primitive = 1,
    Null = 2,

    /// <summary>A number for which <see cref="KnownGlobals.IsLength"/> holds.</summary>
    Length = 4,
    ObjectLiteral = 8,
    ArrayLiteral = 16,

    /// <summary>An array literal in which every item is a primitive.</summary>
    OfPrimitives = 32,

    /// <summary>An array literal in which every item is an array literal.</summary>
    OfArrays = 64,

    /// <summary>A read of a property called <c>prototype</c>.</summary>
    Prototype = 128,
    Spread = 256,
}

/// <summary>What a call does, once its arguments are evaluated.</summary>
internal enum CallPurity
{
    /// <summary>It may run the user's code, throw or change something.</summary>
    Impure,

    /// <summary>It can be dropped, but not moved.</summary>
    ReadsClock,

    /// <summary>It only makes its result.</summary>
    Pure,
}

/// <summary>
/// The one table of built-ins, and of the uses of them that only give a value. Tree shaking and the minifier both go by
/// it, and both assume that no one has replaced a built-in.
/// </summary>
internal static class KnownGlobals
{
    private static readonly HashSet<string> Errors =
    [
        "Error",
        "EvalError",
        "RangeError",
        "ReferenceError",
        "SyntaxError",
        "TypeError",
        "URIError",
    ];

    // Their constructors take a length or a list of values.
    private static readonly HashSet<string> Arrays =
    [
        "Array",
        "ArrayBuffer",
        "Float32Array",
        "Float64Array",
        "Int8Array",
        "Int16Array",
        "Int32Array",
        "Uint8Array",
        "Uint8ClampedArray",
        "Uint16Array",
        "Uint32Array",
    ];

    private static readonly HashSet<string> Constructors =
    [
        .. Errors,
        .. Arrays,
        "BigInt64Array",
        "BigUint64Array",
        "Boolean",
        "DataView",
        "Date",
        "Function",
        "Map",
        "Number",
        "Object",
        "Promise",
        "RegExp",
        "Set",
        "String",
        "WeakMap",
        "WeakRef",
        "WeakSet",
    ];

    private static readonly HashSet<string> OfLanguage =
    [
        .. Constructors,
        "BigInt",
        "Infinity",
        "Intl",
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
    ];

    private static readonly HashSet<string> OfBrowser =
    [
        "AbortController",
        "Event",
        "EventTarget",
        "HTMLElement",
        "TextDecoder",
        "TextEncoder",
        "URL",
        "URLSearchParams",
        "clearInterval",
        "clearTimeout",
        "console",
        "queueMicrotask",
        "setInterval",
        "setTimeout",
    ];

    private static readonly HashSet<string> MathConstants =
    [
        "E",
        "LN10",
        "LN2",
        "LOG10E",
        "LOG2E",
        "PI",
        "SQRT1_2",
        "SQRT2",
    ];

    private static readonly HashSet<string> MathFunctions =
    [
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
        "trunc",
    ];

    private static readonly HashSet<string> FixedProperties =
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
    ];

    /// <summary>Whether reading the global cannot throw.</summary>
    public static bool Exists(string name) => IsOfLanguage(name) || OfBrowser.Contains(name);

    /// <summary>
    /// Unlike those of the browser, which test tools and loggers swap at any time, these stay what they are.
    /// </summary>
    public static bool IsOfLanguage(string name) => OfLanguage.Contains(name);

    public static bool IsPrimitive(string name) => name is "undefined" or "NaN" or "Infinity";

    public static bool IsConstructor(string name) => Constructors.Contains(name);

    /// <summary>Whether it does the same with and without <c>new</c>.</summary>
    public static bool ConstructsWhenCalled(string name) => name == "Array" || Errors.Contains(name);

    public static bool IsMathConstant(string property) => MathConstants.Contains(property);

    public static bool IsMathFunction(string property) => MathFunctions.Contains(property);

    /// <summary>Whether an array of this length can surely be made.</summary>
    public static bool IsLength(double value) => value is >= 0 and < 1 << 24 && double.IsInteger(value);

    /// <summary>
    /// Whether a dotted name, such as <c>Object.prototype.toString</c>, can be read with no effect, so that the read
    /// can be dropped.
    /// </summary>
    public static bool IsSafeToRead(ReadOnlySpan<string> path) =>
        Exists(path[0])
        && !IsPrimitive(path[0])
        && path switch
        {
            ["globalThis", var name] => Exists(name),
            [_, not ("caller" or "arguments")] => true,
            [
                "Object"
                or "Array"
                or "String"
                or "Number"
                or "Date"
                or "Promise"
                or "Function",
                "prototype",
                not ("caller" or "arguments"),
            ] => true,
            _ => false,
        };

    /// <summary>
    /// Whether a dotted name also gives the same value every time, so that the read can be moved. <c>RegExp.$1</c> does
    /// not.
    /// </summary>
    public static bool IsFixed(ReadOnlySpan<string> path) =>
        FixedProperties.Contains(path[^1])
        && path switch
        {
            [not ("globalThis" or "undefined") and var name, _] => IsOfLanguage(name),
            [var type, "prototype", _] => IsConstructor(type),
            _ => false,
        };

    /// <param name="name">The global that is called, or whose method is.</param>
    /// <param name="method">Null when the global itself is called.</param>
    /// <param name="isNew">Whether it is called with <c>new</c>.</param>
    /// <param name="arguments">What is known of each.</param>
    public static CallPurity PurityOf(string name, string? method, bool isNew, ArgumentShape[] arguments)
    {
        if ((name, method, isNew) is ("Date", null, true) or ("Date", "now", false))
            return arguments is [] ? CallPurity.ReadsClock : CallPurity.Impure;
        var isPure = isNew ? method is null && IsPureNew(name, arguments) : IsPureCall(name, method, arguments);
        return isPure ? CallPurity.Pure : CallPurity.Impure;
    }

    private static bool IsPureNew(string name, ArgumentShape[] arguments) =>
        name switch
        {
            "WeakMap" or "WeakSet" or "Object" or "TextEncoder" or "TextDecoder" => arguments is [],
            "Set" => arguments is [] || IsOne(arguments, ArgumentShape.ArrayLiteral),
            "Map" => arguments is [] || IsOne(arguments, ArgumentShape.OfArrays),
            // A buffer would take a list for a length, which may be out of range.
            "ArrayBuffer" => arguments is [] || IsOne(arguments, ArgumentShape.Length),
            _ when Arrays.Contains(name) => arguments is []
                || IsOne(arguments, ArgumentShape.Length | ArgumentShape.OfPrimitives),
            _ => Errors.Contains(name) && ArePrimitives(arguments),
        };

    private static bool IsPureCall(string name, string? method, ArgumentShape[] arguments) =>
        (name, method) switch
        {
            ("Symbol" or "String" or "Number" or "parseInt" or "parseFloat", null) => ArePrimitives(arguments),
            ("Symbol", "for") or ("String", "fromCharCode") => ArePrimitives(arguments),
            ("Math", not (null or "random")) => IsMathFunction(method) && ArePrimitives(arguments),
            ("Boolean", null) or ("Array", "isArray") => !arguments.Contains(ArgumentShape.Spread),
            ("Number", "isInteger" or "isFinite" or "isNaN") => !arguments.Contains(ArgumentShape.Spread),
            ("Object", "freeze" or "seal") => IsOne(
                arguments,
                ArgumentShape.ObjectLiteral | ArgumentShape.ArrayLiteral
            ),
            ("Object", "create") => IsOne(arguments, ArgumentShape.Null | ArgumentShape.Prototype),
            (_, null) => Errors.Contains(name) && ArePrimitives(arguments),
            _ => false,
        };

    private static bool IsOne(ArgumentShape[] arguments, ArgumentShape anyOf) =>
        arguments is [var only] && (only & anyOf) != 0;

    private static bool ArePrimitives(ArgumentShape[] arguments) =>
        Array.TrueForAll(arguments, shape => shape.HasFlag(ArgumentShape.Primitive));
}
