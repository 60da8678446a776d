using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;

namespace SigPro.DevServer.Hosting;

/// <summary>The one terminal that the server and the backend share.</summary>
internal sealed class ServerLog(TextWriter output, TextWriter error)
{
    private readonly string directory = FilePath.FromSystem(".");

    public void Plain(string text) => output.WriteLine(text);

    public void Info(string text) => output.WriteLine($"[sigpro] {Printable(text)}");

    public void Backend(string line) => output.WriteLine($"[backend] {line}");

    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
            error.WriteLine(Printable(diagnostic.Format(directory)));
    }

    public void Fault(Exception fault) =>
        error.WriteLine(
            $"sigpro: error SIG{DevErrors.Internal}: The server failed through a fault of its own. {fault}"
        );

    // URLs and file names must not send commands to the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
