namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>
/// Where a node was written: which of a chunk's sources, and where in its text. The default is "generated".
/// </summary>
internal readonly struct Origin(int source, int offset)
{
    private readonly int sourcePlusOne = source + 1;

    public int Source => sourcePlusOne - 1;

    public int Offset { get; } = offset;

    public bool IsKnown => sourcePlusOne != 0;
}
