using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace SigPro.DevServer.Guards;

/// <summary>The one reading of a URL that files are looked up by.</summary>
internal static class RequestPath
{
    /// <summary>
    /// The path decoded exactly once, or null when it could not be a plain list of file names. Kestrel's own
    /// <c>Path</c> will not do: it shows both <c>%2F</c> and <c>%252F</c> as <c>%2F</c>.
    /// </summary>
    public static string? Of(HttpContext context)
    {
        var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var query = target.IndexOf('?');
        var raw = query < 0 ? target : target[..query];
        if (!raw.StartsWith('/') || raw.Contains("%2F", StringComparison.OrdinalIgnoreCase))
            return null;

        var path = Uri.UnescapeDataString(raw);
        if (path.AsSpan().ContainsAny('\\', '\0') || path.Contains("//", StringComparison.Ordinal))
            return null;
        foreach (var segment in path.AsSpan().Split('/'))
        {
            if (path.AsSpan(segment) is "." or "..")
                return null;
        }
        return path;
    }

    /// <summary>
    /// What follows <paramref name="basePath"/>, which starts and ends with a slash; null for a path outside it.
    /// </summary>
    public static string? Under(string basePath, string? path)
    {
        var prefix = Uri.UnescapeDataString(basePath);
        return path is not null && path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..] : null;
    }
}
