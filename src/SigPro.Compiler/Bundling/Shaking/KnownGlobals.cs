using Acornima.Ast;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.Compiler.Bundling.Shaking;

/// <summary>Built-ins that every engine has, and the uses of them that do nothing but give a value.</summary>
internal static class KnownGlobals
{
    private static readonly HashSet<string> TypedArrays =
    [
        "Int8Array",
        "Uint8Array",
        "Uint8ClampedArray",
        "Int16Array",
        "Uint16Array",
        "Int32Array",
        "Uint32Array",
        "Float32Array",
        "Float64Array",
        "ArrayBuffer",
        "Array",
    ];

    private static readonly HashSet<string> Errors =
    [
        "Error",
        "TypeError",
        "RangeError",
        "SyntaxError",
        "ReferenceError",
        "EvalError",
        "URIError",
    ];

    private static readonly HashSet<string> Names =
    [
        .. TypedArrays,
        .. Errors,
        "BigInt",
        "BigInt64Array",
        "BigUint64Array",
        "Boolean",
        "DataView",
        "Date",
        "Function",
        "Intl",
        "JSON",
        "Map",
        "Math",
        "Number",
        "Object",
        "Promise",
        "Proxy",
        "Reflect",
        "RegExp",
        "Set",
        "String",
        "Symbol",
        "WeakMap",
        "WeakRef",
        "WeakSet",
        "globalThis",
        "isFinite",
        "isNaN",
        "parseFloat",
        "parseInt",
        "decodeURI",
        "decodeURIComponent",
        "encodeURI",
        "encodeURIComponent",
        "console",
        "setTimeout",
        "clearTimeout",
        "setInterval",
        "clearInterval",
        "queueMicrotask",
        "TextEncoder",
        "TextDecoder",
        "URL",
        "URLSearchParams",
        "AbortController",
        "Event",
        "EventTarget",
        "HTMLElement",
        "undefined",
        "NaN",
        "Infinity",
    ];

    public static bool Contains(string name) => Names.Contains(name);

    public static bool IsPrimitive(string name) => name is "undefined" or "NaN" or "Infinity";

    /// <summary>Whether a dotted name, such as <c>Object.prototype.toString</c>, can be read with no getter running or throwing.</summary>
    public static bool IsPlainProperty(string[] path) =>
        Contains(path[0])
        && !IsPrimitive(path[0])
        && path switch
        {
            ["globalThis", var name] => Contains(name),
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

    /// <summary>Whether the call is harmless, given that evaluating its arguments is.</summary>
    public static bool IsPureCall(
        string[] callee,
        bool isNew,
        IReadOnlyList<Expression> arguments,
        Func<Node?, bool> isPrimitive
    ) =>
        (callee, isNew) switch
        {
            (["Map" or "Set" or "WeakMap" or "WeakSet" or "Date" or "Object" or "TextEncoder" or "TextDecoder"], true)
                when arguments.Count == 0 => true,
            (["Set"], true) => arguments is [ArrayExpression],
            (["Map"], true) => arguments is [ArrayExpression entries]
                && entries.Elements.All(entry => entry is ArrayExpression),
            ([var name], true) when TypedArrays.Contains(name) => arguments switch
            {
                [NumericLiteral { Value: var length }] => length < 1 << 24 && double.IsInteger(length),
                [ArrayExpression values] => values.Elements.All(isPrimitive),
                _ => arguments.Count == 0,
            },
            ([var name], _) when Errors.Contains(name) => arguments.All(isPrimitive),
            (["Symbol" or "String" or "Number" or "parseInt" or "parseFloat"], false) => arguments.All(isPrimitive),
            (["Symbol", "for"] or ["Date", "now"] or ["String", "fromCharCode"], false) => arguments.All(isPrimitive),
            (["Math", "abs" or "ceil" or "floor" or "max" or "min" or "round"], false) => arguments.All(isPrimitive),
            (["Math", "cos" or "exp" or "log" or "log2" or "log10" or "pow" or "sin" or "sqrt" or "tan"], false) =>
                arguments.All(isPrimitive),
            (["Boolean"] or ["Array", "isArray"] or ["Number", "isInteger" or "isFinite" or "isNaN"], false) =>
                arguments.All(argument => argument is not SpreadElement),
            (["Object", "freeze" or "seal"], false) => arguments is [ObjectExpression or ArrayExpression],
            (["Object", "create"], false) => arguments is [NullLiteral]
                || (arguments is [MemberExpression prototype] && Nodes.PropertyOf(prototype) == "prototype"),
            _ => false,
        };
}
