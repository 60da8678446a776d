namespace SigPro.AspNetCore;

internal static class HostingErrors
{
    /// <summary>
    /// A tag helper ran in a request that did not pass through the middleware. Call app.UseSigPro() in Program.cs.
    /// </summary>
    public const int MiddlewareMissing = 7101;

    /// <summary>
    /// A tag helper names a file that is not an entry. Correct the path; if it is computed, list the file in "entries"
    /// of sigpro.json.
    /// </summary>
    public const int UnknownEntry = 7102;

    /// <summary>
    /// The dev server did not start. The message holds its output; mend what that names and reload the page.
    /// </summary>
    public const int DevServerFailed = 7103;

    public static InvalidOperationException Exception(int number, string message) => new($"SIG{number}: {message}");
}
