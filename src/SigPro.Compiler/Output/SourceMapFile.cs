using SigPro.Compiler.Text;

namespace SigPro.Compiler.Output;

internal static class SourceMapFile
{
    /// <summary>The map of a chunk, with the users' texts inside. It has no <c>file</c>, because the chunk's name is hashed over the map.</summary>
    public static string Write(Project project, ChunkCode code) => Json.Write(json =>
    {
        void List(string key, IEnumerable<string> values)
        {
            json.WriteStartArray(key);
            foreach (var value in values) json.WriteRawValue(Json.Quote(value), skipInputValidation: true);
            json.WriteEndArray();
        }

        json.WriteStartObject();
        json.WriteNumber("version", 3);
        // As seen from the assets folder of the default output folder, wherever the output really goes: the bytes must not depend on that.
        List("sources", code.Sources.Select(source => $"../../{project.NameOf(source.Path)}"));
        List("sourcesContent", code.Sources.Select(source => source.Original.Text));
        List("names", code.Emitted.Names);
        json.WriteString("mappings", code.Emitted.Mappings);
        json.WriteEndObject();
    });
}
