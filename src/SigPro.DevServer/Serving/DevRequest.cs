using Microsoft.AspNetCore.Http;

namespace SigPro.DevServer.Serving;

/// <summary>A request for something under the site's base.</summary>
/// <param name="Context">The request and its response.</param>
/// <param name="Path">Decoded and checked, from the base and without a leading slash.</param>
/// <param name="Prefix">What the URLs in an answer start with; it has no closing slash.</param>
/// <param name="IsFromApp">SigPro.AspNetCore sent it, with the key.</param>
internal readonly record struct DevRequest(HttpContext Context, string Path, string Prefix, bool IsFromApp);
