using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Statements;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying;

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
        var lastSize = int.MaxValue;
        for (var round = 0; round < MostRounds; round++)
        {
            var (size, finds) = UsageAnalysis.Run(statements, isScript, findNameReads: round == 0);
            if (round > 0 && (size == lastSize || finds < (size + NodesPerFind / 2) / NodesPerFind))
                break;
            new Simplifier(isScript).SimplifyTopLevel(statements);
            lastSize = size;
            if (size > HugeChunk)
                break;
        }
        DefaultExport.Inline(statements);
    }
}
