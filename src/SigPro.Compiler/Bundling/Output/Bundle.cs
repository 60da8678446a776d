using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The chunks that some entries gave, and the output names of their files.</summary>
/// <param name="Roots">The entries in their order, then the lazy roots.</param>
/// <param name="Plan">Which chunks each root loads.</param>
/// <param name="Names">The name of each script.</param>
/// <param name="StyleNames">The name of each group of style sheets.</param>
/// <param name="Sources">The names of the modules.</param>
internal sealed record Bundle(
    IReadOnlyList<Root> Roots,
    ChunkPlan Plan,
    ChunkNames Names,
    IReadOnlyDictionary<Chunk, string> StyleNames,
    SourceNames Sources
)
{
    /// <summary>By the module that an <c>import()</c> names.</summary>
    public Dictionary<Unit, Root> LazyRoots { get; } =
        Roots.Where(root => root.Kind == RootKind.Lazy).ToDictionary(root => root.Unit);

    public string FileOf(Root root) => Names[Plan.Roots[root].File];

    /// <summary>The scripts that the root's own file imports, directly or not.</summary>
    public IEnumerable<string> PreloadsOf(Root root) =>
        Plan.Roots[root].File.Closure().SkipLast(1).Select(chunk => Names[chunk]);

    public IEnumerable<string> StylesOf(Root root) => Plan.Roots[root].Styles.Select(group => StyleNames[group]);
}

/// <summary>Modules as the manifest and the size report name them.</summary>
internal sealed class SourceNames(Project project, ModuleGraph graph)
{
    public string Of(ModuleId id) =>
        (id with { Path = project.NameOf(id.Path), Query = id.Has(Queries.Page) ? "" : id.Query }).ToString();

    public Share ShareOf(Unit unit, int bytes) =>
        new(Of(unit.Module.Id), bytes, () => graph.ChainTo(unit.Module.Id).SkipLast(1).Select(Of));
}
