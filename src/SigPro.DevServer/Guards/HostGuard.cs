using System.Net;
using Microsoft.AspNetCore.Http;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Guards;

/// <summary>
/// Stops DNS rebinding, in which a foreign site points its own name at this machine and so becomes "same origin".
/// Addresses and <c>localhost</c> cannot be pointed anywhere.
/// </summary>
internal static class HostGuard
{
    /// <summary>An allowed name that starts with a dot stands for the domain and all below it.</summary>
    public static bool Allows(HostString host, IEnumerable<string> allowed)
    {
        var name = host.Host;
        return Matches(name, ".localhost")
            || IPAddress.TryParse(name, out _)
            || allowed.Any(pattern => Matches(name, pattern));
    }

    public static Task Refuse(HttpContext context) =>
        Responses.Text(
            context,
            StatusCodes.Status403Forbidden,
            $"The host \"{context.Request.Host.Host}\" is not allowed. If it is yours, add it to \"allowedHosts\" in sigpro.json."
        );

    private static bool Matches(string name, string pattern) =>
        pattern.StartsWith('.')
            ? name.EndsWith(pattern, StringComparison.OrdinalIgnoreCase)
                || name.AsSpan().Equals(pattern.AsSpan(1), StringComparison.OrdinalIgnoreCase)
            : name.Equals(pattern, StringComparison.OrdinalIgnoreCase);
}
