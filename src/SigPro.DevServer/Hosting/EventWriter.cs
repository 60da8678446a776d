using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using SigPro.Build;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.DevServer.Hosting;

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(CliEvent))]
internal sealed partial class EventJson : JsonSerializerContext;

/// <summary>
/// Prints <see cref="CliEvent"/>s, one a line and in plain ASCII, from any thread. It stands in for the console: each
/// line of text that is written to it becomes an event too, so that a reader sees nothing else.
/// </summary>
internal sealed class EventWriter(TextWriter output) : TextWriter
{
    private readonly Lock gate = new();
    private readonly StringBuilder line = new();
    private readonly string directory = FilePath.FromSystem(".");

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        lock (gate)
        {
            if (value == '\n')
            {
                Send(new() { Type = CliEvent.LogType, Text = line.ToString().TrimEnd('\r') });
                line.Clear();
            }
            else
            {
                line.Append(value);
            }
        }
    }

    public void SendAddress(string url, int port) =>
        Send(
            new()
            {
                Type = CliEvent.AddressType,
                Url = url,
                Port = port,
            }
        );

    public void SendDiagnostic(Diagnostic diagnostic)
    {
        var place = diagnostic.Place;
        var fields = new CliDiagnostic
        {
            Severity = diagnostic.Severity == Severity.Error ? "error" : "warning",
            Code = diagnostic.Code,
            File = place.File is "" or "sigpro" ? null : new Place(place.File).Describe(directory),
            Line = place.Line,
            Column = place.Column,
            Message = Diagnostic.Printable(diagnostic.Message.ReplaceLineEndings(" ")),
            Frame = place.CodeFrame(),
            Hint = diagnostic.Hint is null ? null : Diagnostic.Printable(diagnostic.Hint.ReplaceLineEndings("\n")),
        };
        Send(
            new()
            {
                Type = CliEvent.DiagnosticType,
                Diagnostic = fields,
                Text = diagnostic.Format(directory),
            }
        );
    }

    public void SendBuilt(IReadOnlyList<Input> inputs, IEnumerable<WrittenFile> outputs)
    {
        // That a file was read says that it was there.
        var read = inputs.Where(input => input.Kind == InputKind.File).Select(input => input.Path).ToHashSet();
        var needed = inputs.Where(input => input.Kind != InputKind.Present || !read.Contains(input.Path));
        Send(
            new()
            {
                Type = CliEvent.BuiltType,
                Inputs =
                [
                    .. needed.Select(input => new CliInput
                    {
                        Kind = input.Kind.ToString().ToLowerInvariant(),
                        Path = input.Path,
                    }),
                ],
                Outputs =
                [
                    .. outputs.Select(file => new CliOutput
                    {
                        Name = file.Name,
                        Hashed = file.IsHashed,
                        CopyOf = file.CopyOf,
                    }),
                ],
            }
        );
    }

    private void Send(CliEvent message)
    {
        var json = JsonSerializer.Serialize(message, EventJson.Default.CliEvent);
        lock (gate)
            output.WriteLine(json);
    }
}
