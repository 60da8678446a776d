using System.Collections.Concurrent;
using System.Net;
using System.Security.Authentication;
using SigPro.Npm.Disk;
using SigPro.Npm.Settings;

namespace SigPro.Npm.Registry;

/// <summary>Fetches addresses, many at once. It follows redirects, and tries again after a fault that may pass.</summary>
internal sealed class Downloader(NpmSettings settings) : IDisposable
{
    private const int MostAtOnce = 16;
    private const int MostRedirects = 10;
    private const long MostBytes = 1L << 30;

    private readonly Lazy<HttpClient> client = new(() =>
        new(Connection.CreateHandler(settings)) { Timeout = Timeout.InfiniteTimeSpan }
    );
    private readonly Credentials credentials = new(settings);
    private readonly SemaphoreSlim slots = new(MostAtOnce);

    // Without a network, each of a thousand packages must not wait through retries of its own.
    private readonly ConcurrentDictionary<string, string> unreachableServers = new();

    private TimeSpan LongestSilence =>
        Milliseconds("fetch-timeout") is { Ticks: > 0 } time ? time : TimeSpan.FromMinutes(5);

    /// <summary>Writes what is at the address to a stream that can be rewound.</summary>
    public async Task Fetch(Uri address, string accept, Stream target, CancellationToken cancel)
    {
        if (settings.IsOffline)
            throw Unreachable(address, "It is not in the cache, and the npm setting \"offline\" is on.");

        await slots.WaitAsync(cancel);
        try
        {
            await FetchWithRetries(address, accept, target, cancel);
        }
        finally
        {
            slots.Release();
        }
    }

    /// <summary>An address as a message may show it.</summary>
    public string Show(Uri address) => credentials.Hide(WebAddress.Show(address));

    public void Dispose()
    {
        if (client.IsValueCreated)
            client.Value.Dispose();
    }

    private async Task FetchWithRetries(Uri address, string accept, Stream target, CancellationToken cancel)
    {
        var retries = settings.Number("fetch-retries") ?? 3;
        var pause = Milliseconds("fetch-retry-mintimeout") ?? TimeSpan.FromMilliseconds(250);
        for (var attempt = 0; ; attempt++)
        {
            if (unreachableServers.TryGetValue(address.Authority, out var known))
                throw Unreachable(address, known);

            target.SetLength(0);
            if (await TryFetch(address, accept, target, cancel) is not { } setback)
                return;
            if (attempt >= retries)
            {
                if (setback.IsNoConnection)
                    unreachableServers[address.Authority] = setback.Cause;
                throw Unreachable(address, setback.Cause);
            }
            var seconds = Math.Max(pause.TotalSeconds * Math.Pow(3, attempt), setback.RetryAfter?.TotalSeconds ?? 0);
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(seconds, 60)), cancel);
        }
    }

    private async Task<Setback?> TryFetch(Uri address, string accept, Stream target, CancellationToken cancel)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        silence.CancelAfter(LongestSilence);
        try
        {
            using var response = await FollowRedirects(address, accept, silence.Token);
            var status = (int)response.StatusCode;
            if (status is 408 or 429 or >= 500)
                return new(
                    $"The server answered with status {status}.",
                    RetryAfter: response.Headers.RetryAfter?.Delta
                );
            if (status != 200)
                throw Refusal(response);

            return await CopyBody(response, target, silence);
        }
        catch (HttpRequestException error) when (error.InnerException is AuthenticationException cause)
        {
            throw new PackageException(
                PackageErrors.Unreachable,
                $"There is no secure connection to {Show(address)}. {cause.Message}",
                "If your network has a certificate authority of its own, name its file in .npmrc: cafile=PATH"
            );
        }
        catch (HttpRequestException error)
        {
            var isNoConnection =
                error.HttpRequestError
                is HttpRequestError.ConnectionError
                    or HttpRequestError.NameResolutionError
                    or HttpRequestError.ProxyTunnelError;
            // The framework's text for a refused tunnel quotes the proxy's address, which can hold a password.
            var isProxy = error.HttpRequestError == HttpRequestError.ProxyTunnelError;
            return new(
                isProxy
                    ? $"The proxy refused the connection with status {(int?)error.StatusCode}."
                    : $"{error.Message.TrimEnd('.')}.",
                isNoConnection
            );
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return new("The server did not answer in time.", IsNoConnection: !silence.IsCancellationRequested);
        }
    }

    private async Task<HttpResponseMessage> FollowRedirects(Uri start, string accept, CancellationToken cancel)
    {
        var address = start;
        for (var step = 0; step <= MostRedirects; step++)
        {
            var request = new HttpRequestMessage(HttpMethod.Get, address);
            request.Headers.Authorization = credentials.For(address);
            request.Headers.Add("Accept", accept);
            request.Headers.Add("User-Agent", "sigpro");
            var response = await client.Value.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            if (
                (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Location is not { } location
            )
                return response;

            response.Dispose();
            var next = new Uri(address, location);
            if (next.Scheme != "https" && next.Scheme != address.Scheme)
                throw Unreachable(start, "It redirects to an address that is not secure.");
            address = next;
        }
        throw Unreachable(start, "It redirects too often.");
    }

    private async Task<Setback?> CopyBody(HttpResponseMessage response, Stream target, CancellationTokenSource silence)
    {
        await using var body = new BoundedStream(await response.Content.ReadAsStreamAsync(silence.Token), MostBytes);
        var buffer = new byte[1 << 16];
        while (true)
        {
            int count;
            // Only a failed read is worth another try. A failed write is the disk's fault, and is passed on.
            try
            {
                count = await body.ReadAsync(buffer, silence.Token);
            }
            catch (Exception error) when (error is IOException or InvalidDataException)
            {
                return new($"The download broke off. {error.Message}");
            }
            if (count == 0)
                return null;
            target.Write(buffer, 0, count);
            silence.CancelAfter(LongestSilence);
        }
    }

    private PackageException Refusal(HttpResponseMessage response)
    {
        var request = response.RequestMessage!;
        var shown = Show(request.RequestUri!);
        var status = (int)response.StatusCode;
        var wasAnonymous = request.Headers.Authorization is null;
        return response.StatusCode switch
        {
            HttpStatusCode.NotFound or HttpStatusCode.Gone => new(
                PackageErrors.NotFound,
                $"There is nothing at {shown}."
            ),
            HttpStatusCode.ProxyAuthenticationRequired => new(
                PackageErrors.Refused,
                "The proxy asks for a user name and password.",
                "Write them in .npmrc: proxy=http://USER:PASSWORD@HOST:PORT"
            ),
            // Azure Artifacts answers 203 with its sign-in page.
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden or HttpStatusCode.NonAuthoritativeInformation =>
                new(
                    PackageErrors.Refused,
                    $"The request for {shown} was refused with status {status}.",
                    wasAnonymous
                        ? $"No credential covers this address. If it needs one, add a line to your .npmrc:\n//{request.RequestUri!.Authority}/:_authToken=TOKEN"
                        : "The credential in .npmrc was sent. It may have expired, or may not cover this package."
                ),
            _ => new(PackageErrors.Refused, $"The request for {shown} was answered with status {status}."),
        };
    }

    private PackageException Unreachable(Uri address, string cause) =>
        new(PackageErrors.Unreachable, $"{Show(address)} cannot be fetched. {cause}");

    private TimeSpan? Milliseconds(string key) =>
        settings.Number(key) is { } number ? TimeSpan.FromMilliseconds(Math.Min(number, int.MaxValue)) : null;

    private sealed record Setback(string Cause, bool IsNoConnection = false, TimeSpan? RetryAfter = null);
}
