namespace SigPro.Compiler.Projects.Configuration;

internal static class ConfigErrors
{
    /// <summary>sigpro.json has a key that means nothing. The error suggests the nearest.</summary>
    public const int UnknownKey = 1101;

    /// <summary>A setting has a value of the wrong kind.</summary>
    public const int BadValue = 1102;

    /// <summary>A line of an env file is not <c>NAME=value</c>, or a quote is never closed.</summary>
    public const int BadEnvLine = 1103;

    /// <summary>The project's folder does not exist.</summary>
    public const int MissingRoot = 1104;

    /// <summary>A warning: an env value or a page names a variable that is not set.</summary>
    public const int UnsetVariable = 1105;

    /// <summary>
    /// A warning: code reads a variable that never reaches the browser, from <c>VITE_</c> or <c>process.env</c>.
    /// </summary>
    public const int HiddenVariable = 1106;
}
