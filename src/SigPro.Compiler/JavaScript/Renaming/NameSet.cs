namespace SigPro.Compiler.JavaScript.Renaming;

/// <summary>
/// Numbers of <see cref="ShortNames"/>. Exact for the first 64; of the rest it holds every number up to the highest
/// added.
/// </summary>
internal readonly record struct NameSet(ulong First, int End)
{
    public bool Contains(int number) => number < 64 ? (First & (1UL << number)) != 0 : number < End;

    public NameSet With(int number) =>
        number < 64 ? new(First | (1UL << number), End) : new(First, Math.Max(End, number + 1));

    public NameSet With(NameSet other) => new(First | other.First, Math.Max(End, other.End));
}
