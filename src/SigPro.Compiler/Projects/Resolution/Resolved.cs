using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>The module that a specifier means, or why there is none.</summary>
internal readonly record struct Resolved(ModuleId? Id, int Error = 0, string Message = "", string? Hint = null)
{
    /// <summary>It names a package that the tool provides, and that could not be fetched.</summary>
    public bool IsUnfetched { get; init; }

    public static implicit operator Resolved(ModuleId id) => new(id);

    public static Resolved Failure(int error, string message, string? hint = null) => new(null, error, message, hint);

    public Diagnostic ToDiagnostic(Place place, Severity severity = Severity.Error) =>
        new(severity, Error, place, Message, Hint);
}
