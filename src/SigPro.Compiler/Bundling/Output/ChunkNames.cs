using System.Globalization;
using System.IO.Hashing;
using System.Text;
using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>
/// Chunks name each other, even in circles, and each name holds a hash. So they are printed with placeholders as long
/// as the hashes, and a chunk's hash is then taken over its own content and that of every chunk that it leads to.
/// </summary>
internal sealed class ChunkNames
{
    private const string Prefix = "!~(~";

    private static readonly byte[] Opening = Encoding.ASCII.GetBytes($"-{Prefix}");

    private readonly IReadOnlyList<Chunk> chunks;
    private readonly Dictionary<Chunk, int> indexOf;
    private readonly IReadOnlyDictionary<ModuleId, string>? fixedNames;
    private string[] hashes;

    public ChunkNames(IReadOnlyList<Chunk> chunks, IReadOnlyDictionary<ModuleId, string>? fixedNames)
    {
        this.chunks = chunks;
        this.fixedNames = fixedNames;
        indexOf = chunks.Index().ToDictionary(item => item.Item, item => item.Index);
        hashes = [.. chunks.Select((_, index) => $"{Prefix}{index:x4}")];
    }

    /// <summary>The output name: with a placeholder until <see cref="Settle"/> has run.</summary>
    public string this[Chunk chunk] =>
        FixedName(chunk) is { } name
            ? OutputFile.AssetsFolder + name
            : OutputFile.NameFor(StemOf(chunk), hashes[indexOf[chunk]], OutputFile.ScriptExtension);

    public static string StemOf(Chunk chunk)
    {
        var path = chunk.MainUnit.Module.Id.Path;
        if (chunk.Root is null && !chunk.MainUnit.Module.Id.IsInPackage)
            return "shared";
        // Many files are called index, and their folders tell more.
        var isIndex =
            FilePath.Stem(path) == "index"
            && chunk.Root?.Kind is null or RootKind.Lazy
            && FilePath.Name(FilePath.Directory(path)) is not "pages";
        return Accents.Compose(isIndex ? FilePath.Name(FilePath.Directory(path)) : FilePath.Stem(path));
    }

    public bool IsHashed(Chunk chunk) => FixedName(chunk) is null;

    public string SpecifierOf(Chunk chunk) => $"./{this[chunk][OutputFile.AssetsFolder.Length..]}";

    /// <summary>Fixes every name.</summary>
    /// <param name="codes">Each chunk's code.</param>
    /// <param name="salts">For each chunk, whatever else its name must stand for.</param>
    public void Settle(IReadOnlyList<byte[]> codes, IReadOnlyList<string> salts)
    {
        var own = Workers.Map([.. codes.Index()], item =>
        {
            var code = item.Item;
            var places = PlaceholdersIn(item.Item);
            // The numbers in the placeholders change with other chunks, so they are left out.
            var hash = new XxHash3();
            var start = 0;
            foreach (var (at, _) in places)
            {
                hash.Append(code.AsSpan(start..(at + Prefix.Length)));
                start = at + ContentHash.Length;
            }
            hash.Append(code.AsSpan(start));
            return (
                Hash: $"{hash.GetCurrentHashAsUInt64():x16}{ContentHash.Of(salts[item.Index])}",
                Named: places.ConvertAll(place => place.Chunk)
            );
        });

        hashes = Workers.Map([.. Enumerable.Range(0, chunks.Count)], start =>
        {
            var reached = new List<int> { start };
            var places = new Dictionary<int, int> { [start] = 0 };
            var text = new StringBuilder();
            for (var i = 0; i < reached.Count; i++)
            {
                text.Append(own[reached[i]].Hash);
                foreach (var next in own[reached[i]].Named)
                {
                    if (places.TryAdd(next, reached.Count))
                        reached.Add(next);
                    text.Append(places[next]).Append(',');
                }
            }
            return ContentHash.Of(text.ToString());
        });
    }

    /// <summary>Writes the hashes over their placeholders.</summary>
    public void FillIn(byte[] code)
    {
        foreach (var (at, chunk) in PlaceholdersIn(code))
            Encoding.ASCII.GetBytes(hashes[chunk], code.AsSpan(at));
    }

    private string? FixedName(Chunk chunk) =>
        chunk.Root is { Kind: RootKind.Library } root ? fixedNames?.GetValueOrDefault(root.Unit.Module.Id) : null;

    private List<(int At, int Chunk)> PlaceholdersIn(ReadOnlySpan<byte> code)
    {
        var found = new List<(int, int)>();
        for (var at = 0; code[at..].IndexOf(Opening) is >= 0 and var distance; )
        {
            at += distance + 1;
            var rest = code[(at + Prefix.Length)..];
            if (rest.Length < 7 || !rest[4..].StartsWith(".js"u8))
                continue;
            if (int.TryParse(rest[..4], NumberStyles.AllowHexSpecifier, null, out var index) && index < chunks.Count)
                found.Add((at, index));
        }
        return found;
    }
}
