namespace SigPro.Npm.Text;

/// <summary>
/// The order in which npm sorts names: English collation, where punctuation comes before digits and letter case only
/// breaks ties. The CLI carries no culture data, so the ASCII part of it is spelled out here.
/// </summary>
internal sealed class NameOrder : IComparer<string>
{
    private const string Punctuation = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

    public static NameOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        var left = x.AsSpan();
        var right = y.AsSpan();
        for (var i = left.CommonPrefixLength(right); i < left.Length && i < right.Length; i++)
        {
            var difference = Rank(left[i]) - Rank(right[i]);
            if (difference != 0)
                return difference;
        }
        // Lower case comes first, which is the reverse of the ordinal order.
        return left.Length != right.Length ? left.Length - right.Length : right.SequenceCompareTo(left);
    }

    private static int Rank(char character)
    {
        var index = Punctuation.IndexOf(character, StringComparison.Ordinal);
        return index >= 0 ? index : Punctuation.Length + char.ToLowerInvariant(character);
    }
}
