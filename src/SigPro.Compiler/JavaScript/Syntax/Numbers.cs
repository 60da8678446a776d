using System.Globalization;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>Writes finite numbers.</summary>
internal static class Numbers
{
    /// <summary>What JavaScript's <c>String(value)</c> gives.</summary>
    public static string ToJsString(double value)
    {
        if (value < 0)
            return "-" + ToJsString(-value);
        if (value < 1e9 && value == Math.Floor(value))
            return Integer((int)value);
        var (digits, exponent) = Decompose(value);
        var point = digits.Length + exponent;
        if (point is > -6 and <= 21)
            return (point <= 0 ? "0" : "") + Positional(digits, exponent);
        return digits[..1]
            + (digits.Length > 1 ? "." + digits[1..] : "")
            + (point > 0 ? "e+" : "e")
            + Integer(point - 1);
    }

    /// <summary>The shortest literal of a number that is not negative.</summary>
    public static string Shortest(double value)
    {
        if (value < 1000 && value == Math.Floor(value))
            return Integer((int)value);
        var (digits, exponent) = Decompose(value);
        var scientific = digits + "e" + Integer(exponent);
        var positional = Positional(digits, exponent);
        return positional.Length <= scientific.Length ? positional : scientific;
    }

    private static string Integer(int value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Positional(string digits, int exponent)
    {
        var point = digits.Length + exponent;
        if (exponent >= 0)
            return digits + new string('0', exponent);
        return point > 0 ? digits.Insert(point, ".") : "." + new string('0', -point) + digits;
    }

    /// <summary>
    /// The fewest digits that read back as the value, and the power of ten that they are multiplied by.
    /// </summary>
    private static (string Digits, int Exponent) Decompose(double value)
    {
        var text = value.ToString("R", CultureInfo.InvariantCulture);
        var exponent = 0;
        if (text.IndexOf('E', StringComparison.Ordinal) is >= 0 and var mark)
        {
            exponent = int.Parse(text.AsSpan(mark + 1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
            text = text[..mark];
        }
        if (text.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point)
        {
            exponent -= text.Length - point - 1;
            text = text.Remove(point, 1);
        }
        var significant = text.TrimEnd('0');
        return (significant.TrimStart('0'), exponent + text.Length - significant.Length);
    }
}
