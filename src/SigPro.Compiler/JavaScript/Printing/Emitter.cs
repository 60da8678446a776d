using System.Runtime.InteropServices;
using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

/// <param name="IsScript">
/// The output is a classic script, where code is sloppy unless it says otherwise. Its top level must declare nothing.
/// </param>
internal readonly record struct EmitOptions(bool Minify = false, bool SourceMap = false, bool IsScript = false);

/// <param name="Mappings">
/// For the source map, whose <c>sources</c> are the ones given, in their order. Null unless asked for.
/// </param>
/// <param name="BytesBySource">How much of the code, as UTF-8, each source accounts for.</param>
internal sealed record EmittedCode(byte[] Utf8, string? Mappings, IReadOnlyList<string> Names, int[] BytesBySource)
{
    public string Code => Encoding.UTF8.GetString(Utf8);
}

/// <summary>Prints the statements of one chunk, on all cores.</summary>
internal static class Emitter
{
    /// <summary>
    /// Top-level statements that are printed as one piece. It does not depend on the number of cores, and neither does
    /// the output.
    /// </summary>
    private const int PieceLength = 256;

    /// <summary>
    /// Each <see cref="Origin.Source"/> in the statements is an index into <paramref name="sources"/>.
    /// </summary>
    public static EmittedCode Print(List<Stmt> statements, IReadOnlyList<SourceText> sources, EmitOptions options)
    {
        var map = options.SourceMap ? new SourceMapBuilder(sources) : null;
        var pieces = Workers.Map([.. statements.Chunk(PieceLength)], piece =>
        {
            var writer = new CodeWriter(options.Minify, options.SourceMap);
            new Printer(writer, options).PrintTopLevel(piece);
            return (Writer: writer, Segments: map?.Locate(writer));
        });

        var bytes = new int[sources.Count];
        foreach (var (writer, segments) in pieces)
        {
            map?.Add(writer.Text, segments!);
            CountBytes(writer, bytes);
        }
        var ending = options.Minify && pieces.Length > 0 ? "\n"u8 : [];
        var code = new byte[pieces.Sum(piece => Encoding.UTF8.GetByteCount(piece.Writer.Text)) + ending.Length];
        var rest = code.AsSpan();
        foreach (var (writer, _) in pieces)
        {
            using (writer)
                rest = rest[Encoding.UTF8.GetBytes(writer.Text, rest)..];
        }
        ending.CopyTo(rest);
        return new(code, map?.Mappings, map?.Names ?? [], bytes);
    }

    private static void CountBytes(CodeWriter writer, int[] bytes)
    {
        var marks = CollectionsMarshal.AsSpan(writer.Marks);
        for (var first = 0; first < marks.Length; )
        {
            var source = marks[first].Origin.Source;
            var next = first + 1;
            while (next < marks.Length && marks[next].Origin.Source == source)
                next++;
            bytes[source] += Encoding.UTF8.GetByteCount(
                writer.Text[marks[first].Offset..(next < marks.Length ? marks[next].Offset : writer.Length)]
            );
            first = next;
        }
    }
}
