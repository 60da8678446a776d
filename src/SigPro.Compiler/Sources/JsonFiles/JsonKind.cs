using System.Text.Json;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.JsonFiles;

/// <summary>JSON files, with comments or without.</summary>
internal sealed class JsonKind : ISourceKind
{
    public IReadOnlyList<FileType> FileTypes { get; } =
    [new(".json") { ImportOrder = 70, RequireOrder = 20 }, new(".jsonc")];

    public Module? Load(ModuleId id, LoadContext context)
    {
        if (JsonFile.Read(context.Files, id.Path, context.Bag) is not { } json)
            return null;
        // The reader takes an empty text for {}, which suits settings but would hide a damaged data file.
        if (json.End == 0)
        {
            context.Bag.Error(FileErrors.BadJson, json.Place, "This is not valid JSON. The file holds no value.");
            return null;
        }
        var code =
            json.Kind == JsonValueKind.Object
                ? GeneratedCode.Members(json.Items.Select(item => (item.Key, Literal(item))))
                : GeneratedCode.DefaultExport(Literal(json));
        return context.Generate(id, code);
    }

    // JSON is JavaScript as it stands, but for the key __proto__.
    private static string Literal(JsonItem item)
    {
        var text = item.RawText;
        if (!text.Contains("__proto__", StringComparison.Ordinal))
            return text;
        return item.Kind switch
        {
            JsonValueKind.Object => $"{{{string.Join(", ", item.Items.Select(Member))}}}",
            JsonValueKind.Array => $"[{string.Join(", ", item.Items.Select(Literal))}]",
            _ => text,
        };
    }

    private static string Member(JsonItem member) => $"{GeneratedCode.Key(member.Key)}: {Literal(member)}";
}
