using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.JavaScript.Parsing;

/// <summary>Small questions about a syntax tree that several stages ask.</summary>
internal static class Nodes
{
    /// <summary>The value of a string, or of a template with no holes.</summary>
    public static string? TextOf(Node? node) =>
        node switch
        {
            StringLiteral literal => literal.Value,
            TemplateLiteral { Expressions.Count: 0 } template => template.Quasis[0].Value.Cooked,
            _ => null,
        };

    /// <summary>The name of an import or export, or a key that is not computed.</summary>
    public static string NameOf(Node node) =>
        node is Identifier identifier ? identifier.Name : (node as Literal)?.Value?.ToString() ?? "";

    /// <summary>The name in <c>a.name</c> or <c>a["name"]</c>.</summary>
    public static string? PropertyOf(MemberExpression member) =>
        member.Computed ? TextOf(member.Property) : (member.Property as Identifier)?.Name;

    public static string? KeyOf(IProperty property) => property.Computed ? TextOf(property.Key) : NameOf(property.Key);

    /// <summary>The value that an object literal gives a key.</summary>
    public static Node? ValueOf(Node? literal, string key) =>
        (literal as ObjectExpression)
            ?.Properties.OfType<Property>()
            .LastOrDefault(property => KeyOf(property) == key)
            ?.Value;

    public static bool IsImportMeta(Node node) => node is MetaProperty { Meta.Name: "import" };

    public static bool IsImportMeta(Node node, string property) =>
        node is MemberExpression member && IsImportMeta(member.Object) && PropertyOf(member) == property;

    public static bool IsGlobal(this Bindings bindings, Node node, string name) =>
        node is Identifier identifier && identifier.Name == name && bindings.IsFree(identifier);

    /// <summary>The first argument of <c>new URL(…, import.meta.url)</c>.</summary>
    public static Expression? RelativeUrlOf(this Bindings bindings, Node node) =>
        node is NewExpression { Arguments: [var path, var from] } call
        && bindings.IsGlobal(call.Callee, "URL")
        && IsImportMeta(from, "url")
            ? path
            : null;

    /// <summary>Whether a comment before the argument asks bundlers to leave the call alone.</summary>
    public static bool IsIgnored(string text, Node call, Node argument) =>
        text.AsSpan(call.Start, argument.Start - call.Start) is var before
        && (
            before.Contains("-ignore", StringComparison.Ordinal)
            || before.Contains("webpackIgnore", StringComparison.Ordinal)
        );
}
