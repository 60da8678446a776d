using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>Asks <see cref="KnownGlobals"/> about the minifier's expressions.</summary>
internal static class Builtins
{
    /// <summary>The name of the language's built-in that the expression is, or null.</summary>
    public static string? NameOf(Expr expression) =>
        expression is NameExpr { Variable: { IsGlobal: true, IsAliased: false, Name: var name } }
        && KnownGlobals.IsOfLanguage(name)
            ? name
            : null;

    public static bool IsConstructor(Expr expression) =>
        NameOf(expression) is { } name && KnownGlobals.IsConstructor(name);

    public static bool ConstructsWhenCalled(Expr callee) =>
        NameOf(callee) is { } name && KnownGlobals.ConstructsWhenCalled(name);

    public static bool IsNumberConstant(MemberExpr access) =>
        NameOf(access.Target) == "Math" && access.Key is StringExpr key && KnownGlobals.IsMathConstant(key.Value);

    /// <summary>
    /// A property such as <c>Math.floor</c> or <c>Object.prototype.toString</c>, which no getter stands behind.
    /// </summary>
    public static bool IsPlainProperty(MemberExpr access)
    {
        if (access.Key is not StringExpr key)
            return false;
        if (access.Target is MemberExpr { Key: StringExpr middle } holder)
            return NameOf(holder.Target) is { } type && KnownGlobals.IsFixed([type, middle.Value, key.Value]);
        return NameOf(access.Target) is { } name && KnownGlobals.IsFixed([name, key.Value]);
    }

    public static JsType ResultOf(CallExpr call) =>
        CalleeOf(call) switch
        {
            ("Math", { } name) when KnownGlobals.IsMathFunction(name) => JsType.Number,
            ("Number" or "parseFloat" or "parseInt", null) => JsType.Number,
            ("String", null) => JsType.String,
            ("Boolean" or "isNaN" or "isFinite", null) or ("Array", "isArray") => JsType.Boolean,
            ("Number", "isFinite" or "isInteger" or "isNaN") => JsType.Boolean,
            _ => JsType.Unknown,
        };

    /// <summary>Whether the call does nothing but make its result, once its arguments are evaluated.</summary>
    public static bool IsPureCall(CallExpr call) =>
        CalleeOf(call) is ({ } name, var method)
        && KnownGlobals.PurityOf(name, method, call.IsNew, Array.ConvertAll(call.Arguments, ShapeOf))
            == CallPurity.Pure;

    private static (string? Global, string? Property) CalleeOf(CallExpr call) =>
        call.Callee is MemberExpr { Key: StringExpr key } method
            ? (NameOf(method.Target), key.Value)
            : (NameOf(call.Callee), null);

    private static ArgumentShape ShapeOf(Expr argument) =>
        argument switch
        {
            SpreadExpr => ArgumentShape.Spread,
            ObjectExpr => ArgumentShape.ObjectLiteral,
            ArrayExpr array => ArgumentShape.ArrayLiteral
                | (Array.TrueForAll(array.Items, Values.IsSimple) ? ArgumentShape.OfPrimitives : 0)
                | (Array.TrueForAll(array.Items, item => item is ArrayExpr) ? ArgumentShape.OfArrays : 0),
            KeywordExpr { Keyword: Keyword.Null } => ArgumentShape.Primitive | ArgumentShape.Null,
            NumberExpr number when KnownGlobals.IsLength(number.Value) => ArgumentShape.Primitive
                | ArgumentShape.Length,
            MemberExpr { Key: StringExpr { Value: "prototype" } } => ArgumentShape.Prototype,
            _ => Values.IsSimple(argument) ? ArgumentShape.Primitive : ArgumentShape.Unknown,
        };
}
