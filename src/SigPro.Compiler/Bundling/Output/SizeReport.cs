using System.IO.Compression;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>A file's size, and for text its size as a server would send it.</summary>
internal sealed record FileSize(OutputFile File, int? Gzip);

/// <summary>The sizes of a build, and the page that shows what makes them.</summary>
internal static class SizeReport
{
    public const string FileName = "sigpro-report.html";

    public static FileSize[] Measure(IEnumerable<OutputFile> files) =>
        Workers.Map(
            [.. files.Where(file => file.Kind != OutputKind.SourceMap && file.Name != Manifest.FileName)],
            file => new FileSize(file, file.Kind == OutputKind.Asset ? null : GzipLength(file.Bytes))
        );

    /// <summary>One page that needs no other file. Names reach it only as JSON.</summary>
    public static OutputFile Page(IEnumerable<FileSize> sizes)
    {
        static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";
        static string Module(Share share) =>
            $$"""{"name":{{Json.Quote(share.Module)}},"bytes":{{share.Bytes}},"chain":{{List(share.Chain().Select(Json.Quote))}}}""";
        static string Part(string name) =>
            new FileTree(EmbeddedRuntime.Files).ReadText($"{EmbeddedRuntime.Root}/bundle/{name}", new())!.Text;

        static string Chunk(FileSize size)
        {
            var modules = List(size.File.Shares.Select(Module));
            return $$"""{"name":{{Json.Quote(size.File.Name)}},"bytes":{{size.File.Bytes.Length}},"gzip":{{size.Gzip}},"modules":{{modules}}}""";
        }

        var chunks = sizes.Where(size => size.File.Shares.Count > 0).Select(Chunk);
        return new(
            FileName,
            OutputKind.Index,
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Bundle report</title>
            <style>{Part("report.css")}</style>
            <header><h1>Bundle report</h1><p id="total"></p></header>
            <main id="map"></main>
            <aside id="details" aria-live="polite">Point at a module to see which imports brought it.</aside>
            <script id="data" type="application/json">{List(chunks)}</script>
            <script type="module">{Part("report.js")}</script>
            </html>

            """
        );
    }

    private static int GzipLength(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(bytes);
        return (int)packed.Length;
    }
}
