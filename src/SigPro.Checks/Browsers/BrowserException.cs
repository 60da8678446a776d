namespace SigPro.Checks.Browsers;

/// <summary>The browser cannot be found or started, has refused a command, or has gone.</summary>
internal sealed class BrowserException(string message, string? hint = null) : Exception(message)
{
    public string? Hint { get; } = hint;
}
