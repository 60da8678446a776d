namespace SigPro.Compiler.Development;

internal static class DevErrors
{
    /// <summary>
    /// The port or address cannot be listened on. Stop the program that holds it, or give another <c>--port</c> or
    /// <c>--host</c>.
    /// </summary>
    public const int CannotListen = 6001;

    /// <summary>
    /// <c>--https</c> found no ASP.NET Core development certificate. Run <c>dotnet dev-certs https --trust</c>.
    /// </summary>
    public const int NoCertificate = 6002;

    /// <summary>
    /// The backend project is missing or ambiguous, or <c>dotnet</c> cannot be started. Name the project under
    /// <c>backend</c> in sigpro.json.
    /// </summary>
    public const int CannotStartBackend = 6003;

    /// <summary>The backend ended or failed to build. Its own output in the terminal gives the cause.</summary>
    public const int BackendStopped = 6004;

    /// <summary><c>sigpro preview</c> found no build. Run <c>sigpro build</c> first.</summary>
    public const int NothingToPreview = 6005;

    /// <summary>The dev server failed on a file through a fault of its own. Please report it, with the file.</summary>
    public const int Internal = 6006;

    /// <summary>
    /// The backend does not compile. The message starts with the compiler's own code, such as CS1002.
    /// </summary>
    public const int BackendBuild = 6007;
}
