using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Renaming;

/// <summary>Numbers the valid names from short to long, leaving out the reserved ones.</summary>
internal sealed class ShortNames(IReadOnlySet<string> reserved)
{
    // Letters that are common in JavaScript anyway come first, since they get the shortest codes when the file is
    // compressed. The order is fixed, so an edit in one place does not rename the whole chunk.
    private const string Starts = "tenrisaoclhudfpmgxy_vbwSTMCAEDPRILNOFkBzUVGjHWXYZqKJQ$";
    private const string Parts = Starts + "0123456789";

    private readonly List<string> names = [];
    private int candidate;

    public string this[int index]
    {
        get
        {
            while (names.Count <= index)
            {
                var name = Spell(candidate++);
                if (!reserved.Contains(name) && !Identifiers.IsReserved(name) && name is not ("NaN" or "async" or "of"))
                    names.Add(name);
            }
            return names[index];
        }
    }

    public static string Label(int depth) => depth < Starts.Length ? Spell(depth) : "$" + Spell(depth);

    private static string Spell(int number)
    {
        var name = Starts[number % Starts.Length].ToString();
        for (number /= Starts.Length; number > 0; number /= Parts.Length)
            name += Parts[--number % Parts.Length];
        return name;
    }
}
