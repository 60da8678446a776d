using System.Text;
using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>Gives printed chunks their final names.</summary>
internal static class ScriptFiles
{
    /// <summary>
    /// Hashes the chunks, and writes the hashes over the placeholders in their code. Each script is followed by its
    /// map.
    /// </summary>
    public static OutputFile[] Name(Bundle bundle, IReadOnlyList<ChunkCode> codes)
    {
        // Two modules with the same text are still two, each with its own state.
        string SaltOf(Chunk chunk, ChunkCode code) =>
            $"{bundle.Sources.Of(chunk.MainUnit.Module.Id)} {chunk.Root?.Kind} {ContentHash.Of(code.Map)}";

        var chunks = bundle.Plan.Chunks;
        bundle.Names.Settle([.. codes.Select(code => code.Bytes)], [.. chunks.Zip(codes, SaltOf)]);
        return
        [
            .. Workers
                .Map([.. chunks.Zip(codes)], pair => FilesOf(bundle, pair.First, pair.Second))
                .SelectMany(files => files),
        ];
    }

    private static OutputFile[] FilesOf(Bundle bundle, Chunk chunk, ChunkCode code)
    {
        bundle.Names.FillIn(code.Bytes);
        var script = new OutputFile(bundle.Names[chunk], OutputKind.Script, code.Bytes)
        {
            IsHashed = bundle.Names.IsHashed(chunk),
            Shares = [.. chunk.Units.Zip(code.BytesBySource, bundle.Sources.ShareOf)],
        };
        if (code.Map is null)
            return [script];
        var map = new OutputFile($"{script.Name}.map", OutputKind.SourceMap, code.Map);
        var comment = Encoding.UTF8.GetBytes($"//# sourceMappingURL={FilePath.Name(map.Name)}\n");
        return [script with { Bytes = [.. code.Bytes, .. comment] }, map];
    }
}
