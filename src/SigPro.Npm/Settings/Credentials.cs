using System.Net.Http.Headers;
using System.Text;

namespace SigPro.Npm.Settings;

/// <summary>
/// Finds the credential for an address. A key such as <c>//host/feed/:_authToken</c> covers that host, port and path
/// and nothing else. Every request asks anew, so a redirect cannot carry a credential away.
/// </summary>
internal sealed class Credentials(NpmSettings settings)
{
    // Anything shorter could stand in an address by chance.
    private const int ShortestToken = 8;

    private readonly Uri[] registries =
    [
        .. settings
            .All.Where(setting =>
                setting.Key == "registry" || setting.Key.EndsWith(":registry", StringComparison.Ordinal)
            )
            .Select(setting => setting.RawValue)
            .Append(settings.Machine.DefaultRegistry)
            .Select(WebAddress.Parse)
            .OfType<Uri>(),
    ];

    /// <summary>How the keys of .npmrc spell an address.</summary>
    public static string PrefixOf(Uri address) => $"//{address.Authority}{address.AbsolutePath.TrimEnd('/')}";

    public AuthenticationHeaderValue? For(Uri address)
    {
        // A key names no scheme. It is sent unencrypted only where the user wrote http:// for that registry.
        var isAllowed =
            address.Scheme == "https"
            || registries.Any(registry => registry.Scheme == "http" && registry.Authority == address.Authority);
        if (!isAllowed)
            return null;

        for (var prefix = PrefixOf(address); prefix.Length > 1; prefix = prefix[..prefix.LastIndexOf('/')])
        {
            if ((FromKeys($"{prefix}/:") ?? FromKeys($"{prefix}:") ?? FromRegistryAddress(prefix)) is { } header)
                return header;
        }
        return null;
    }

    /// <summary>The text without the user's tokens. Some registries put one into the path of a download.</summary>
    public string Hide(string text) =>
        settings
            .All.Where(setting => setting.Key.EndsWith(":_authToken", StringComparison.Ordinal))
            .SelectMany(setting => new[] { setting.RawValue, Uri.EscapeDataString(setting.RawValue) })
            .Where(token => token.Length >= ShortestToken)
            .Aggregate(text, (rest, token) => rest.Replace(token, "***", StringComparison.Ordinal));

    private AuthenticationHeaderValue? FromKeys(string prefix)
    {
        if (HeaderText($"{prefix}_authToken") is { } token)
            return new("Bearer", token);
        if (HeaderText($"{prefix}_auth") is { } pair)
            return new("Basic", pair);
        if (
            settings.Text($"{prefix}username") is not { } user
            || settings.Text($"{prefix}_password") is not { } encoded
        )
            return null;

        var password = new byte[encoded.Length];
        if (
            !Convert.TryFromBase64String(
                encoded.TrimEnd('=').PadRight((encoded.TrimEnd('=').Length + 3) / 4 * 4, '='),
                password,
                out var length
            )
        )
        {
            throw settings.Find($"{prefix}_password")!.Fault("must be the password in Base64.");
        }
        return Basic($"{user}:{Encoding.UTF8.GetString(password, 0, length)}");
    }

    private string? HeaderText(string key)
    {
        var text = settings.Text(key);
        return text is null || text.All(character => character is >= ' ' and <= '~')
            ? text
            : throw settings.Find(key)!.Fault("holds a character that cannot be part of a credential.");
    }

    private AuthenticationHeaderValue? FromRegistryAddress(string prefix) =>
        registries.FirstOrDefault(registry => registry.UserInfo != "" && PrefixOf(registry) == prefix) is { } found
            ? Basic(Uri.UnescapeDataString(found.UserInfo))
            : null;

    private static AuthenticationHeaderValue Basic(string pair) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(pair)));
}
