using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Development.Hot;

/// <summary>Answers what a tab asks of the dev server.</summary>
internal static class HotRequests
{
    private const int LongestMessage = 2000;

    /// <summary>The reply for the tab that sent the message, if there is one. A malformed message gets none.</summary>
    public static string? Answer(
        string message,
        Func<string, string?> hashOf,
        Func<string, HotScript?> scriptOf,
        string root,
        Action<Diagnostic> report,
        Action<string> broadcast
    )
    {
        try
        {
            using var document = JsonDocument.Parse(message);
            var request = document.RootElement;
            if (Text(request, "type") == "custom")
                broadcast(message);
            var error = Text(request, "type") switch
            {
                "thrown" => Thrown(request, scriptOf),
                "missing" => Missing(request, scriptOf),
                _ => null,
            };
            if (error is null)
                return Text(request, "type") == "have" ? Outdated(request.GetProperty("modules"), hashOf) : null;
            report(error);
            return HotMessages.Located(request.GetProperty("id").GetInt32(), error, root);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return null;
        }
    }

    private static string? Outdated(JsonElement held, Func<string, string?> hashOf)
    {
        var changed = new List<(string Url, string? Hash)>();
        foreach (var module in held.EnumerateObject())
        {
            var hash = hashOf(module.Name);
            if (hash != module.Value.GetString())
                changed.Add((module.Name, hash));
        }
        return changed.Count > 0 ? HotMessages.Update(changed, []) : null;
    }

    // The place is the innermost frame of the stack that lies in one of the user's modules.
    private static Diagnostic? Thrown(JsonElement request, Func<string, HotScript?> scriptOf)
    {
        foreach (var frame in request.GetProperty("frames").EnumerateArray())
        {
            if (scriptOf(Text(frame, "url")) is not { } script)
                continue;
            var offset = OffsetOf(
                script.Text,
                frame.GetProperty("line").GetInt32(),
                frame.GetProperty("column").GetInt32()
            );
            if (script.Text.OriginalOffset(offset) >= script.Text.Original.Text.Length)
                continue;
            return new(Severity.Error, HotErrors.Thrown, script.Text.Locate(offset), Text(request, "message"));
        }
        return null;
    }

    private static Diagnostic? Missing(JsonElement request, Func<string, HotScript?> scriptOf)
    {
        if (scriptOf(Text(request, "url")) is not { } script)
            return null;
        var (name, offset) = (Text(request, "name"), Math.Max(0, request.GetProperty("offset").GetInt32()));
        var hint = Spelling.Suggest(
            name,
            request.GetProperty("exports").EnumerateArray().Select(export => export.GetString() ?? "")
        );
        var place = script.Text.Original.Locate(offset, name == "default" ? 0 : offset + name.Length);
        return new(Severity.Error, HotErrors.MissingExport, place, Text(request, "message"), hint);
    }

    private static int OffsetOf(SourceText script, int line, int column)
    {
        var at = 0;
        for (; line > 1 && at < script.Text.Length; line--)
        {
            at = Trivia.LineEnd(script.Text, at);
            at += script.Text.AsSpan(at).StartsWith("\r\n") ? 2 : 1;
        }
        return (int)Math.Clamp((long)at + column - 1, 0, script.Text.Length);
    }

    // The text may end up in a terminal, which must not be sent escape sequences.
    private static string Text(JsonElement element, string name) =>
        string.Concat(
            (element.GetProperty(name).GetString() ?? "").Take(LongestMessage).Select(c => char.IsControl(c) ? ' ' : c)
        );
}
