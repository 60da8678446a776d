using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Acornima.Ast;

namespace SigPro.Compiler.Development.Hot;

/// <summary>Hashes of what code says. Spacing, comments and the kind of quotes do not count, so running a formatter resets nothing.</summary>
internal sealed class Fingerprints
{
    // Calls nest and each is asked for, which would take quadratic time without this.
    private readonly Dictionary<Node, ulong> calls = [];

    public static ulong Of(string text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    public static ulong Mix(ulong first, ulong second) =>
        (ulong.RotateLeft(first, 23) ^ second) * 0x9E3779B97F4A7C15 + 1;

    public static string Format(ulong hash) => (hash >> 16).ToString("x", CultureInfo.InvariantCulture);

    public ulong Of(Node node)
    {
        var isCall = node.Type == NodeType.CallExpression;
        if (isCall && calls.TryGetValue(node, out var known))
            return known;
        var hash = Mix((ulong)node.Type, OwnPart(node));
        foreach (var child in node.ChildNodes)
            hash = Mix(hash, Of(child));
        if (isCall)
            calls[node] = hash;
        return hash;
    }

    private static ulong OwnPart(Node node) =>
        node switch
        {
            Identifier identifier => Of(identifier.Name),
            PrivateIdentifier identifier => Of(identifier.Name),
            StringLiteral literal => Of(literal.Value) + 1,
            NumericLiteral literal => BitConverter.DoubleToUInt64Bits(literal.Value),
            Literal literal => Of(literal.Raw),
            TemplateElement element => Of(element.Value.Raw),
            BinaryExpression binary => (ulong)binary.Operator,
            UnaryExpression unary => Mix((ulong)unary.Operator, Bits(unary.Prefix)),
            AssignmentExpression assignment => (ulong)assignment.Operator,
            MemberExpression member => Bits(member.Computed, member.Optional),
            CallExpression call => Bits(call.Optional),
            ArrayExpression array => Holes(array.Elements),
            ArrayPattern array => Holes(array.Elements),
            IFunction function => Bits(function.Async, function.Generator),
            IProperty property => Mix(
                (ulong)property.Kind,
                Bits(property.Computed, property is ClassProperty { Static: true })
            ),
            VariableDeclaration declaration => (ulong)declaration.Kind,
            YieldExpression yield => Bits(yield.Delegate),
            ForOfStatement loop => Bits(loop.Await),
            ForStatement loop => Bits(loop.Init is null, loop.Test is null),
            _ => 0,
        };

    private static ulong Holes<T>(in NodeList<T> elements)
        where T : Node?
    {
        var hash = 0UL;
        foreach (var element in elements.AsSpan())
            hash = Mix(hash, Bits(element is null));
        return hash;
    }

    private static ulong Bits(bool first, bool second = false) => (first ? 1UL : 0) | (second ? 2UL : 0);
}
