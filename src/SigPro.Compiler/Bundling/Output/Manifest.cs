using System.Text.Json;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>
/// One record of the manifest, in the shape of Vite's. The lists of imports hold keys; the others hold files.
/// </summary>
internal sealed record ManifestRecord(string File)
{
    public string? Name { get; init; }

    public string? Source { get; init; }

    public bool IsEntry { get; init; }

    public bool IsDynamicEntry { get; init; }

    /// <summary>For an entry, the base that the build was made for, unless that is relative.</summary>
    public string? Base { get; init; }

    /// <summary>For a file of the pages folder, its route. A server tells by it a page that ends like a file.</summary>
    public string? Route { get; init; }

    public IReadOnlyList<string> Imports { get; init; } = [];

    public IReadOnlyList<string> DynamicImports { get; init; } = [];

    public IReadOnlyList<string> Css { get; init; } = [];

    public IReadOnlyList<string> Assets { get; init; } = [];
}

internal sealed class Manifest
{
    public const string FileName = "sigpro.manifest.json";

    public SortedDictionary<string, ManifestRecord> Records { get; } = new(StringComparer.Ordinal);

    public OutputFile ToFile() => new(FileName, OutputKind.Index, Json.Write(Write, indented: true) + "\n");

    private void Write(Utf8JsonWriter json)
    {
        void Text(string key, string? value)
        {
            if (value is not null)
                json.WriteString(key, value);
        }

        void List(string key, IReadOnlyList<string> values)
        {
            if (values.Count == 0)
                return;
            json.WriteStartArray(key);
            foreach (var value in values)
                json.WriteStringValue(value);
            json.WriteEndArray();
        }

        json.WriteStartObject();
        foreach (var (key, record) in Records)
        {
            json.WriteStartObject(key);
            Text("file", record.File);
            Text("name", record.Name);
            Text("src", record.Source);
            if (record.IsEntry)
                json.WriteBoolean("isEntry", true);
            if (record.IsDynamicEntry)
                json.WriteBoolean("isDynamicEntry", true);
            Text("base", record.Base);
            Text("route", record.Route);
            List("imports", record.Imports);
            List("dynamicImports", record.DynamicImports);
            List("css", record.Css);
            List("assets", record.Assets);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }
}
