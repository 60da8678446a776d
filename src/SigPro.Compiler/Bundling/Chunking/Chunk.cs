using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>Modules that go into one file.</summary>
internal sealed class Chunk(List<Unit> units)
{
    /// <summary>In the order in which they run.</summary>
    public List<Unit> Units { get; } = units;

    /// <summary>The root whose file this is.</summary>
    public Root? Root { get; set; }

    /// <summary>The chunks that it imports, in order, with the symbols that it takes from each.</summary>
    public OrderedDictionary<Chunk, List<SymbolRef>> Imports { get; } = [];

    /// <summary>The symbols that other chunks take from it, with their export names.</summary>
    public Dictionary<SymbolRef, string> Exports { get; } = [];

    /// <summary>The module that it is named after.</summary>
    public Unit MainUnit => Root?.Unit ?? Units[^1];

    /// <summary>Everything that loading it loads, imports first and itself last.</summary>
    public List<Chunk> Closure()
    {
        var ordered = new List<Chunk>();
        var seen = new HashSet<Chunk>();
        Visit(this);
        return ordered;

        void Visit(Chunk chunk)
        {
            if (!seen.Add(chunk))
                return;
            foreach (var import in chunk.Imports.Keys)
                Visit(import);
            ordered.Add(chunk);
        }
    }
}

/// <summary>What a root loads.</summary>
/// <param name="File">The script to import.</param>
/// <param name="Styles">Groups of style sheets, one file each, in order.</param>
/// <param name="Dominators">The roots that are sure to have loaded before it.</param>
internal sealed record RootFiles(Chunk File, IReadOnlyList<Chunk> Styles, IReadOnlyList<Root> Dominators);

internal sealed record ChunkPlan(IReadOnlyList<Chunk> Chunks, IReadOnlyDictionary<Root, RootFiles> Roots);
