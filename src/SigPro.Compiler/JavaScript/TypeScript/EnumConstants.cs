using System.Globalization;
using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// Works out the initializers of enum members. A value is a double or a string; null means that only running it tells.
/// </summary>
internal sealed class EnumConstants(NameResolver names)
{
    // Longer initializers are left to run time, which bounds both the depth of their trees and strings that double.
    private const int LongestText = 2_000;
    private const double TwoToThe32 = 4294967296;

    public static string? StringValue(string literal) =>
        Parse(literal) switch
        {
            StringLiteral text => text.Value,
            TemplateLiteral { Quasis: [var only] } => only.Value.Cooked,
            _ => null,
        };

    public static string Print(object value) =>
        value is double number ? number.ToString("R", CultureInfo.InvariantCulture) : Json.Quote((string)value);

    public object? Evaluate(ReadOnlySpan<char> code, int scope)
    {
        if (code is not ['0', _, ..] && int.TryParse(code, NumberStyles.None, null, out var plain))
            return (double)plain;
        var value =
            code.Length <= LongestText && Parse(code.ToString()) is { } expression ? Evaluate(expression, scope) : null;
        return value is string { Length: <= LongestText } || (value is double number && double.IsFinite(number))
            ? value
            : null;
    }

    private static Expression? Parse(string code)
    {
        try
        {
            return new Acornima.Parser().ParseExpression(code, strict: true);
        }
        catch (ParseErrorException)
        {
            // Left as it is, the code is reported at its place when the whole file is parsed.
            return null;
        }
    }

    private object? Evaluate(Node node, int scope) =>
        node switch
        {
            NumericLiteral literal => literal.Value,
            StringLiteral literal => literal.Value,
            Identifier or MemberExpression => Find(node, scope)?.Constant,
            TemplateLiteral template => Join(
                template.Quasis.SelectMany(
                    (quasi, i) =>
                        quasi.Tail
                            ? [quasi.Value.Cooked]
                            : new[] { quasi.Value.Cooked, Evaluate(template.Expressions[i], scope) }
                )
            ),
            UnaryExpression unary when Evaluate(unary.Argument, scope) is double value => unary.Operator switch
            {
                Operator.UnaryPlus => value,
                Operator.UnaryNegation => -value,
                Operator.BitwiseNot => (double)~ToInt32(value),
                _ => null,
            },
            BinaryExpression binary => (Evaluate(binary.Left, scope), Evaluate(binary.Right, scope)) switch
            {
                (double left, double right) => Calculate(binary.Operator, left, right),
                var (left, right) when binary.Operator == Operator.Addition => Join([left, right]),
                _ => null,
            },
            _ => null,
        };

    private Symbol? Find(Node node, int scope) =>
        node switch
        {
            Identifier identifier => names.Resolve(identifier.Name, scope, out _),
            MemberExpression { Computed: false, Property: Identifier key } member => Find(member.Object, scope)
                ?.Members?.GetValueOrDefault(key.Name),
            MemberExpression { Property: StringLiteral key } member => Find(member.Object, scope)
                ?.Members?.GetValueOrDefault(key.Value),
            _ => null,
        };

    // Only whole numbers are sure to be spelled alike by .NET and JavaScript.
    private static string? Join(IEnumerable<object?> parts)
    {
        var texts = parts
            .Select(part =>
                part is double number && number == (int)number ? Print((double)(int)number) : part as string
            )
            .ToList();
        return texts.Contains(null) ? null : string.Concat(texts);
    }

    private static double? Calculate(Operator kind, double left, double right) =>
        kind switch
        {
            Operator.Addition => left + right,
            Operator.Subtraction => left - right,
            Operator.Multiplication => left * right,
            Operator.Division => left / right,
            Operator.Remainder => left % right,
            // Beyond exact integers, the last digit of a power differs between systems.
            Operator.Exponentiation
                when double.IsInteger(left)
                    && double.IsInteger(right)
                    && right >= 0
                    && Math.Pow(left, right) is var power
                    && Math.Abs(power) <= TwoToThe32 * (1 << 21) => power,
            Operator.BitwiseAnd => ToInt32(left) & ToInt32(right),
            Operator.BitwiseOr => ToInt32(left) | ToInt32(right),
            Operator.BitwiseXor => ToInt32(left) ^ ToInt32(right),
            Operator.LeftShift => ToInt32(left) << ToInt32(right),
            Operator.RightShift => ToInt32(left) >> ToInt32(right),
            Operator.UnsignedRightShift => (uint)ToInt32(left) >> ToInt32(right),
            _ => null,
        };

    private static int ToInt32(double value) => double.IsFinite(value) ? (int)(long)(value % TwoToThe32) : 0;
}
