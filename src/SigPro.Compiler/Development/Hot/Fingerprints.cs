using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>Hashes of what code says. Spacing, comments and the kind of quotes do not count, so running a formatter resets nothing.</summary>
internal sealed class Fingerprints
{
    // Calls and functions nest and each is asked for, which would take quadratic time without this.
    private readonly Dictionary<Node, ulong> known = [];

    public static ulong Of(string text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    public static ulong Mix(ulong first, ulong second) =>
        (ulong.RotateLeft(first, 23) ^ second) * 0x9E3779B97F4A7C15 + 1;

    public static string Format(ulong hash) => (hash >> 16).ToString("x", CultureInfo.InvariantCulture);

    public ulong Of(Node node)
    {
        var nests = node is CallExpression or IFunction;
        if (nests && known.TryGetValue(node, out var found))
            return found;
        var hash = Mix((ulong)node.Type, OwnPart(node));
        foreach (var child in node.ChildNodes)
            hash = Mix(hash, Of(child));
        if (nests)
            known[node] = hash;
        return hash;
    }

    /// <summary>A hash that stays the same when the variables that are declared in the code get other names.</summary>
    public static ulong ShapeOf(Node code, Bindings bindings)
    {
        Dictionary<int, ulong> numbers = [];
        var ownName = (code as IFunction)?.Id ?? (code as IClass)?.Id;
        return Shape(code);

        ulong Shape(Node node)
        {
            if (node is Identifier name && bindings.SymbolOf(name) is >= 0 and var symbol)
            {
                var start = bindings.Symbols[symbol].Declaration.Start;
                if (start >= code.Start && start < code.End)
                    return numbers.TryAdd(symbol, (ulong)numbers.Count) ? (ulong)numbers.Count - 1 : numbers[symbol];
            }
            // These repeat a variable's name as the name of a property or an export.
            if (node is Property { Shorthand: true } or ModuleSpecifier)
                return Shape((node as Property)?.Value ?? ((ModuleSpecifier)node).Local);
            var hash = Mix((ulong)node.Type, OwnPart(node));
            foreach (var child in node.ChildNodes)
                hash = child == ownName ? hash : Mix(hash, Shape(child));
            return hash;
        }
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
