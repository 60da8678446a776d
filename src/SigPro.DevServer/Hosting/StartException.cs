using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.DevServer.Hosting;

/// <summary>The server cannot start, for a cause that the user can mend.</summary>
internal sealed class StartException(int number, string message, string? hint = null) : Exception(message)
{
    public Diagnostic Diagnostic { get; } = new(Severity.Error, number, new("sigpro"), message, hint);
}
