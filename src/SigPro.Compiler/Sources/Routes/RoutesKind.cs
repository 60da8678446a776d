using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Routes;

/// <summary><c>virtual:sigpro-routes</c>: the table of the pages folder.</summary>
internal sealed class RoutesKind : ISourceKind
{
    public IReadOnlyList<VirtualModule> VirtualModules { get; } = [new("virtual:sigpro-routes", "/@sigpro/routes.js")];

    public Module? Load(ModuleId id, LoadContext context) => context.Generate(id, RouteTable.Scan(context).ToModule());

    public void Check(Module module, LoadContext context) => RouteTable.CheckDefaultExport(module.Script, context);
}
