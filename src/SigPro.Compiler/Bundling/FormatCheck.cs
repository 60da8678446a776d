using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling;

/// <summary>Reports the live code that cannot run in the output's format.</summary>
internal static class FormatCheck
{
    public static void Run(IReadOnlyList<Unit> units, ChunkPlan plan, BuildOptions options, DiagnosticBag bag)
    {
        var live = units.Where(UnitFacts.HasCode).ToList();
        foreach (var module in live.Select(unit => unit.Module).Where(module => module.Bindings.Scopes[0].ContainsWith))
        {
            bag.Error(
                ParseErrors.Syntax,
                new(module.Id.Path),
                "The file has a \"with\" statement, which cannot run in an ES module.",
                "Put it in public/, and load it with a script tag."
            );
        }
        if (!options.IsScript)
            return;
        var hasSharedChunk = plan.Chunks.Count > options.Entries.Count;
        if ((live.Find(NeedsModule) ?? (hasSharedChunk ? plan.Chunks[0].MainUnit : null)) is not { } cause)
            return;
        bag.Error(
            LinkErrors.NeedsModule,
            new(cause.Module.Id.Path),
            "A classic script is one file, with no import(), top-level await, external import or import.meta.url, "
                + "and shares no code with other entries."
        );
    }

    private static bool NeedsModule(Unit unit) =>
        unit.Module.Syntax.HasTopLevelAwait
        || unit.Externals.Length > 0
        || unit.LiveParts.Any(part => part.Records.Count > 0);
}
