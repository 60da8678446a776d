using System.Globalization;
using System.Text;

namespace SigPro.Compiler.Core.Files;

/// <summary>
/// macOS may store "é" in a file name as "e" and an accent, while people type it as one character.
/// <see cref="string.Normalize()"/> needs ICU, which the CLI leaves out so that it starts fast on any machine.
/// </summary>
internal static class Accents
{
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Tails = 28;

    private static readonly Lazy<Dictionary<(char Letter, char Mark), char>> Pairs = new(ReadPairs);

    /// <summary>The name with each letter and its marks joined into one character, where Unicode has one.</summary>
    public static string Compose(string name)
    {
        if (Ascii.IsValid(name))
            return name;
        var text = new StringBuilder(name.Length);
        foreach (var c in name)
        {
            if (text.Length > 0 && Join(text[^1], c) is { } joined)
                text[^1] = joined;
            else
                text.Append(c);
        }
        return text.ToString();
    }

    private static char? Join(char letter, char mark)
    {
        if (letter - FirstLead is >= 0 and < Leads && mark - FirstVowel is >= 0 and < Vowels)
        {
            return (char)(FirstSyllable + ((letter - FirstLead) * Vowels + mark - FirstVowel) * Tails);
        }
        if (
            letter - FirstSyllable is >= 0 and < Leads * Vowels * Tails and var syllable
            && syllable % Tails == 0
            && mark - NoTail is > 0 and < Tails
        )
        {
            return (char)(letter + mark - NoTail);
        }
        return Pairs.Value.TryGetValue((letter, mark), out var joined) ? joined : null;
    }

    private static Dictionary<(char, char), char> ReadPairs() =>
        Encoding
            .ASCII.GetString(EmbeddedRuntime.ReadResource("Decompositions.txt"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Skip(1)
            .SelectMany(line => line.Split(','))
            .Select(row =>
                row.Split(' ')
                    .Select(hex => (char)int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
                    .ToArray()
            )
            .Where(row => row.Length == 3)
            .ToDictionary(row => (row[1], row[2]), row => row[0]);
}
