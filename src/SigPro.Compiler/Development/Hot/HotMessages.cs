using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Development.Hot;

/// <summary>What the dev server tells its tabs. The runtime's <c>hot/client.js</c> reads these.</summary>
internal static class HotMessages
{
    /// <summary>Modules with their new hashes (none for one that is gone), and linked style sheets that changed.</summary>
    public static string Update(IEnumerable<(string Url, string? Hash)> modules, IEnumerable<string> styleUrls) =>
        Message("update", json =>
        {
            json.WriteStartObject("modules");
            foreach (var (url, hash) in modules)
                json.WriteString(url, hash);
            json.WriteEndObject();
            json.WriteStartArray("styles");
            foreach (var url in styleUrls)
                json.WriteStringValue(url);
            json.WriteEndArray();
        });

    /// <summary>Has the tabs load the page again, and take their state along.</summary>
    public static string Reload(string reason) => Message("reload", json => json.WriteString("reason", reason));

    /// <summary>A browser has asked for a source map, so its debugger is open.</summary>
    public static string Debugging() => Message("debugging", _ => { });

    /// <summary>Replaces the errors that the overlay shows for one source, such as the backend.</summary>
    public static string Errors(string source, IReadOnlyList<Diagnostic> errors, string root) =>
        Message("errors", json =>
        {
            json.WriteString("source", source);
            WriteErrors(json, errors, root);
        });

    /// <summary>The answer to a tab that asked where in the user's files a fault lies.</summary>
    public static string Located(int id, Diagnostic error, string root) => Message("located", json =>
        {
            json.WriteNumber("id", id);
            WriteErrors(json, [error], root);
        });

    public static void WriteErrors(Utf8JsonWriter json, IReadOnlyList<Diagnostic> errors, string root)
    {
        json.WriteStartArray("errors");
        foreach (var error in errors.Where(error => error.Severity == Severity.Error))
        {
            json.WriteStartObject();
            json.WriteString("code", error.Code);
            json.WriteString("place", error.Place.Describe(root));
            json.WriteString("message", error.Message);
            json.WriteString("frame", error.Place.CodeFrame());
            json.WriteString("hint", error.Hint);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static string Message(string type, Action<Utf8JsonWriter> write) =>
        Json.Write(json =>
        {
            json.WriteStartObject();
            json.WriteString("type", type);
            write(json);
            json.WriteEndObject();
        });
}
