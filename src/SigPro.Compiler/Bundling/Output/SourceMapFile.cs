using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Printing;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>
/// The map of a chunk, with the users' texts inside. It has no <c>file</c>, because the chunk's name is hashed over the
/// map.
/// </summary>
internal sealed class SourceMapFile(ArrayBufferWriter<byte> buffer, Utf8JsonWriter json)
{
    /// <summary>Writes all that is known before the chunk is printed.</summary>
    public static SourceMapFile Start(Project project, IReadOnlyList<SourceText> sources)
    {
        // Room for escapes and mappings. What stays unwritten costs no memory.
        var size = sources.Sum(source => (source.Original.Text.Length * 2L) + source.Path.Length);
        var buffer = new ArrayBufferWriter<byte>((int)Math.Clamp(size, 1, Array.MaxLength));
        var map = new SourceMapFile(
            buffer,
            new(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
        );
        map.WriteSources(project, sources);
        return map;
    }

    public byte[] Finish(EmittedCode code)
    {
        using (json)
        {
            WriteList("names", code.Names);
            json.WriteString("mappings", code.Mappings);
            json.WriteEndObject();
        }
        return buffer.WrittenSpan.ToArray();
    }

    private void WriteSources(Project project, IReadOnlyList<SourceText> sources)
    {
        json.WriteStartObject();
        json.WriteNumber("version", 3);
        // As seen from the assets folder of the default output folder, wherever the output really goes: the bytes must
        // not depend on that.
        WriteList("sources", sources.Select(source => $"../../{project.NameOf(source.Path)}"));
        WriteList("sourcesContent", sources.Select(source => source.Original.Text));
    }

    private void WriteList(string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (var value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }
}
