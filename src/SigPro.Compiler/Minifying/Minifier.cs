using SigPro.Compiler.Minifying.Analysis;
using SigPro.Compiler.Minifying.Statements;
using SigPro.Compiler.Syntax;

namespace SigPro.Compiler.Minifying;

/// <summary>Makes the statements of a chunk smaller. Each round learns how the variables are used, then rewrites with that knowledge.</summary>
internal static class Minifier
{
    private const int MostRounds = 6;

    /// <summary>Later rounds find little, so a huge chunk gets only as many as visit about this many nodes in all.</summary>
    private const int NodeBudget = 2_000_000;

    public static void Minify(List<Stmt> statements, bool isScript)
    {
        var lastSize = int.MaxValue;
        var visited = 0;
        for (var round = 0; round < MostRounds && (round < 2 || visited < NodeBudget); round++)
        {
            var size = UsageAnalysis.Run(statements, isScript, findNameReads: round == 0);
            if (size == lastSize && round > 2) break;
            new Simplifier(isScript).SimplifyTopLevel(statements);
            visited += lastSize = size;
        }
        DefaultExport.Inline(statements);
    }
}
