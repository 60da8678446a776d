using Microsoft.AspNetCore.Http;

namespace SigPro.AspNetCore;

/// <summary>Settings for <c>UseSigPro</c>.</summary>
public sealed class SigProOptions
{
    /// <summary>
    /// Paths under which an unknown URL stays a 404 and never gets index.html. Starts with <c>/api</c>.
    /// </summary>
    public IList<PathString> ServerPaths { get; } = ["/api"];

    /// <summary>
    /// Gives the request's Content-Security-Policy nonce, for the script and style tags of index.html and of the tag
    /// helpers.
    /// </summary>
    public Func<HttpContext, string?>? Nonce { get; set; }

    /// <summary>
    /// Whether the Development environment runs the dev server. Set it to false to serve the bundle there too, as in
    /// integration tests.
    /// </summary>
    public bool UseDevServer { get; set; } = true;
}
