using Acornima;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>Short ways to build generated code.</summary>
internal static class Make
{
    public static NameExpr Name(Variable variable) => new(variable);

    public static NameExpr Global(string name) => new(Variable.Global(name));

    public static StringExpr Text(string value) => new(value);

    public static KeywordExpr Undefined() => new(Keyword.Undefined);

    public static KeywordExpr Boolean(bool value) => new(value ? Keyword.True : Keyword.False);

    public static MemberExpr Dot(Expr target, string name) => new(target, Text(name));

    public static CallExpr Call(Expr callee, params Expr[] arguments) => new(callee, arguments);

    public static UnaryExpr Not(Expr value) => new(Operator.LogicalNot, value);

    public static FunctionExpr Arrow(Expr result, params Expr[] parameters) =>
        new(parameters, [new ReturnStmt(result)]) { IsArrow = true };

    /// <summary>An own property, even when it is called <c>__proto__</c>.</summary>
    public static Member Property(string name, Expr value) =>
        new(MemberKind.Value, Text(name), value) { IsComputed = name == "__proto__" };

    public static Member Getter(string name, Expr result) =>
        new(MemberKind.Getter, Text(name), new FunctionExpr([], [new ReturnStmt(result)]));

    public static VarStmt Declare(BindingKind kind, Variable variable, Expr? value) =>
        new(kind, [new(Name(variable), value)]);

    /// <summary>Gives a node the place of the one that it replaces.</summary>
    public static T At<T>(this T expression, Origin origin)
        where T : Expr
    {
        expression.Origin = origin;
        return expression;
    }

    /// <summary>A function or class that takes its <c>name</c> from what it is assigned to.</summary>
    public static bool IsAnonymousDefinition(this Expr? value) =>
        value is FunctionExpr { Name: null } or ClassExpr { Name: null };
}
