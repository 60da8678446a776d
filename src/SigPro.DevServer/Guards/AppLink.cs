namespace SigPro.DevServer.Guards;

/// <summary>
/// The names by which SigPro.AspNetCore and the dev server know each other. Variables that start with SIGPRO_ would
/// reach the browser.
/// </summary>
internal static class AppLink
{
    /// <summary>Tells an app that <c>sigpro dev</c> started it, and where that answers.</summary>
    public const string UrlVariable = "SIGPRODEV_URL";

    /// <summary>The secret that the app and the dev server share. Whichever starts the other makes it.</summary>
    public const string KeyVariable = "SIGPRODEV_KEY";

    /// <summary>Marks a request as the app's. Such a request is never forwarded back to the app.</summary>
    public const string KeyHeader = "SigPro-Key";

    /// <summary>The app's PathBase.</summary>
    public const string PrefixHeader = "X-Forwarded-Prefix";

    /// <summary>On a 404: the URL is not the dev server's, and the app should answer it.</summary>
    public const string PassHeader = "SigPro-Pass";
}
