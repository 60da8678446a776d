using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace SigPro.Npm.Settings;

/// <summary>Sets up HTTP as .npmrc asks: the proxy, and the certificates to trust beside the system's.</summary>
internal static class Connection
{
    public static SocketsHttpHandler CreateHandler(NpmSettings settings)
    {
        var handler = new SocketsHttpHandler
        {
            // The downloader follows redirects itself, to choose the credential for each step.
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.GZip,
            ConnectTimeout = TimeSpan.FromSeconds(15),
            Proxy = new ConfiguredProxy(settings),
        };
        var roots = ExtraRoots(settings);
        if (roots.Count > 0)
        {
            handler.SslOptions.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                errors == SslPolicyErrors.None
                || (errors == SslPolicyErrors.RemoteCertificateChainErrors && IsSignedBy(roots, certificate, chain));
        }
        return handler;
    }

    private static X509Certificate2Collection ExtraRoots(NpmSettings settings)
    {
        var roots = new X509Certificate2Collection();
        // npm, too, passes over a file that does not exist.
        foreach (
            var file in new[] { settings.FilePath("cafile"), settings.Machine.Variable("NODE_EXTRA_CA_CERTS") }.Where(
                File.Exists
            )
        )
        {
            try
            {
                roots.ImportFromPemFile(file!);
            }
            catch (CryptographicException error)
            {
                throw new PackageException(
                    PackageErrors.BadSetting,
                    $"The certificates cannot be read. {error.Message}",
                    place: PackageException.PlaceOf(file!)
                );
            }
        }
        return roots;
    }

    private static bool IsSignedBy(X509Certificate2Collection roots, X509Certificate? certificate, X509Chain? chain)
    {
        if (certificate is not X509Certificate2 server || chain is null)
            return false;
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(roots);
        return chain.Build(server);
    }

    /// <summary>The proxy of .npmrc, or else the system's, which includes HTTPS_PROXY and NO_PROXY.</summary>
    private sealed class ConfiguredProxy : IWebProxy
    {
        private readonly Uri? proxy;
        private readonly bool isOff;
        private readonly string[] exceptions;

        public ConfiguredProxy(NpmSettings settings)
        {
            var key = settings.Text("https-proxy") is null or "false" ? "proxy" : "https-proxy";
            var text = settings.Text(key);
            isOff = text == "false";
            if (text is not null && !isOff)
            {
                var hasScheme = text.Contains("://", StringComparison.Ordinal);
                if (!Uri.TryCreate(hasScheme ? text : $"http://{text}", UriKind.Absolute, out proxy))
                {
                    throw settings.Find(key)!.Fault("must be an address, such as http://HOST:8080.");
                }
            }
            Credentials = proxy is null
                ? HttpClient.DefaultProxy.Credentials ?? CredentialCache.DefaultCredentials
                : LoginOf(proxy);
            var list = settings.Text("noproxy")
                ?? settings.Machine.Variable("NO_PROXY")
                ?? settings.Machine.Variable("no_proxy")
                ?? "";
            exceptions = list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        }

        public ICredentials? Credentials { get; set; }

        // The framework puts this address into its error messages, so it goes without the password.
        public Uri? GetProxy(Uri destination) =>
            proxy is null ? HttpClient.DefaultProxy.GetProxy(destination) : new(WebAddress.Show(proxy));

        public bool IsBypassed(Uri host) =>
            isOff
            || exceptions.Any(domain => Covers(domain, host))
            || (proxy is null && HttpClient.DefaultProxy.IsBypassed(host));

        private static bool Covers(string domain, Uri address) =>
            domain == "*"
            || $".{address.Host}".EndsWith($".{domain.TrimStart('*', '.')}", StringComparison.OrdinalIgnoreCase);

        private static ICredentials LoginOf(Uri proxy) =>
            proxy.UserInfo.Split(':', 2) is [var user, var password]
                ? new NetworkCredential(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password))
                : CredentialCache.DefaultCredentials;
    }
}
