using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;

namespace SigPro.DevServer.Hosting;

/// <summary>The one terminal that the server and the backend share.</summary>
/// <param name="output">Takes the lines for people.</param>
/// <param name="error">Takes the diagnostics.</param>
/// <param name="events">
/// When a program has started us, it gets the address and the diagnostics this way instead.
/// </param>
internal sealed class ServerLog(TextWriter output, TextWriter error, EventWriter? events = null)
{
    private readonly string directory = FilePath.FromSystem(".");

    public void Address(string banner, string url, int port)
    {
        if (events is null)
            output.WriteLine(banner);
        else
            events.SendAddress(url, port);
    }

    public void Info(string text) => output.WriteLine($"[sigpro] {Diagnostic.Printable(text)}");

    public void Backend(string line) => output.WriteLine($"[backend] {line}");

    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            if (events is null)
                error.WriteLine(diagnostic.Format(directory));
            else
                events.SendDiagnostic(diagnostic);
        }
    }

    public void Fault(Exception fault) =>
        error.WriteLine(
            $"sigpro: error SIG{DevErrors.Internal}: The server failed through a fault of its own. {fault}"
        );
}
