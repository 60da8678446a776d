using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Assets;

namespace SigPro.Compiler.Sources.WebWorkers;

/// <summary>
/// <c>?worker</c> and <c>?sharedworker</c>: a function that starts the script, or with <c>&amp;url</c> its address.
/// </summary>
internal sealed class WorkerKind : ISourceKind
{
    public bool Claims(ModuleId id, FileTypes types) => id.Has(Queries.Worker) || id.Has(Queries.SharedWorker);

    public Module? Load(ModuleId id, LoadContext context)
    {
        if (id.Has(Queries.Url))
            return AssetKind.LoadUrl(id, ImportKind.Worker, context);
        var type = id.Has(Queries.Worker) ? "Worker" : "SharedWorker";
        var start = $$"""
            function (options) {
              return new {{type}}(new URL({{GeneratedCode.Self(
                id.Path
            )}}, import.meta.url), { type: "module", ...options });
            }
            """;
        return context.Generate(id, GeneratedCode.DefaultExport(start));
    }
}
