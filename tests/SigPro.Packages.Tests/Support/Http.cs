using System.Net;

namespace SigPro.Packages.Tests.Support;

public static class Http
{
    /// <summary>What a browser sends when it opens a page.</summary>
    public static readonly (string, string) Navigation = ("Accept", "text/html,application/xhtml+xml,*/*;q=0.8");

    private static readonly HttpClient Client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
        }
    );

    public static Task<HttpResponseMessage> Get(
        this RunningServer server,
        string path,
        params (string Name, string Value)[] headers
    ) => server.Send(HttpMethod.Get, path, headers);

    public static async Task<HttpResponseMessage> Send(
        this RunningServer server,
        HttpMethod method,
        string path,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, server.Url(path));
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        return await Client.SendAsync(request);
    }

    public static async Task<string> Text(
        this RunningServer server,
        string path,
        params (string Name, string Value)[] headers
    )
    {
        using var response = await server.Get(path, headers);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(
            response.StatusCode == HttpStatusCode.OK,
            $"{path} answered {response.StatusCode}: {text}\n{server.Process.Output}"
        );
        return text;
    }
}
