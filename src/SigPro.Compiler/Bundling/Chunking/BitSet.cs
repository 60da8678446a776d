using System.Runtime.InteropServices;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>A set of indexes that never changes. Two with the same members are equal, so it can be a key.</summary>
internal sealed class BitSet : IEquatable<BitSet>
{
    private const int WordBits = 64;

    // The last word is never zero.
    private readonly ulong[] words;
    private readonly int hash;

    public BitSet(params IReadOnlyCollection<int> members)
    {
        words = members.Count == 0 ? [] : new ulong[(members.Max() / WordBits) + 1];
        foreach (var member in members)
            words[member / WordBits] |= 1UL << (member % WordBits);
        var hasher = new HashCode();
        hasher.AddBytes(MemoryMarshal.AsBytes(words.AsSpan()));
        hash = hasher.ToHashCode();
    }

    public static BitSet Empty { get; } = new();

    public bool Equals(BitSet? other) =>
        other is not null && hash == other.hash && words.AsSpan().SequenceEqual(other.words);

    public override bool Equals(object? other) => Equals(other as BitSet);

    public override int GetHashCode() => hash;
}
