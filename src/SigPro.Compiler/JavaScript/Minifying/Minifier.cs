using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Statements;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying;

/// <param name="Size">The number of nodes.</param>
/// <param name="NameReads">Whose names the chunk reads.</param>
internal sealed record FirstAnalysis(int Size, NameReads NameReads);

/// <summary>
/// Makes the statements of a chunk smaller. Each round learns how the variables are used, then rewrites with that
/// knowledge.
/// </summary>
internal static class Minifier
{
    private const int MostRounds = 6;

    /// <summary>Another round is worth its time if it can remove or move one variable for this many nodes.</summary>
    private const int NodesPerFind = 4_000;

    /// <summary>
    /// The first round does nearly all of the work, so a chunk with more nodes than this gets no other.
    /// </summary>
    private const int HugeChunk = 1_000_000;

    public static void Minify(List<Stmt> statements, bool isScript)
    {
        var first = Start(statements, isScript);
        if (first.NameReads.ReadsOwnClass)
            first.NameReads.MarkHeirsOfUnknownParents();
        Finish(statements, isScript, first);
    }

    /// <summary>
    /// The first analysis. Before <see cref="Finish"/>, the caller can add what other chunks know about names.
    /// </summary>
    public static FirstAnalysis Start(List<Stmt> statements, bool isScript)
    {
        var nameReads = new NameReads();
        return new(UsageAnalysis.Run(statements, isScript, nameReads).Size, nameReads);
    }

    public static void Finish(List<Stmt> statements, bool isScript, FirstAnalysis first)
    {
        new Simplifier(isScript).SimplifyTopLevel(statements);

        var lastSize = first.Size;
        for (var round = 1; round < MostRounds && lastSize <= HugeChunk; round++)
        {
            var (size, finds) = UsageAnalysis.Run(statements, isScript, nameReads: null);
            if (size == lastSize || finds < (size + NodesPerFind / 2) / NodesPerFind)
                break;
            new Simplifier(isScript).SimplifyTopLevel(statements);
            lastSize = size;
        }
        DefaultExport.Inline(statements);
    }
}
