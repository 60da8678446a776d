using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Npm;

/// <summary>
/// A fault that ends an install. Code that talks to a registry does not know which line of the user's asked for the
/// package, so it leaves the place out and a caller fills it in.
/// </summary>
internal sealed class PackageException(int number, string message, string? hint = null, Place? place = null)
    : Exception(message)
{
    public int Number { get; } = number;

    public string? Hint { get; } = hint;

    public Place? Place { get; } = place;

    public static Place PlaceOf(string path) => new(FilePath.FromSystem(path));

    public static bool IsDiskFault(Exception error) => error is IOException or UnauthorizedAccessException;

    public static PackageException OfDisk(Exception error) =>
        new(
            PackageErrors.Unwritable,
            $"The packages cannot be written. {error.Message}",
            "Make room or close the program that holds the file, then run the command again. SIGPROTOOL_CACHE moves the download cache."
        );

    /// <summary>The same fault with a place, if it had none, and with one more sentence.</summary>
    public PackageException At(Place fallback, string? detail = null) =>
        new(Number, detail is null ? Message : $"{Message} {detail}", Hint, Place ?? fallback);

    public Diagnostic ToDiagnostic(string fallbackFile, Severity severity = Severity.Error) =>
        new(severity, Number, Place ?? PlaceOf(fallbackFile), Message, Hint);
}
