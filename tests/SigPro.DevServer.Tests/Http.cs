using System.Globalization;
using System.Net.Sockets;
using System.Text;

namespace SigPro.DevServer.Tests;

internal sealed record Answer(int Status, string Body, Dictionary<string, string> Headers)
{
    public string? this[string header] => Headers.GetValueOrDefault(header);
}

/// <summary>
/// Requests to a server that a test started, sent exactly as written: HttpClient would tidy the URLs.
/// </summary>
internal static class Http
{
    public const string AsPage = "Accept: text/html";

    public static Task<Answer> Get(this RunningServer server, string target, params string[] headers) =>
        server.Send("GET", target, headers);

    public static async Task<Answer> Send(
        this RunningServer server,
        string method,
        string target,
        params string[] headers
    )
    {
        string[] host = headers.Any(header => header.StartsWith("Host:", StringComparison.Ordinal))
            ? []
            : [$"Host: {server.Address.Authority}"];
        // HTTP/1.0 answers are not chunked, and end with the connection.
        var text = await server.Exchange(
            string.Join("\r\n", [$"{method} {target} HTTP/1.0", .. host, .. headers, "Content-Length: 0", "", ""])
        );
        var parts = text.Split("\r\n\r\n", 2);
        var lines = parts[0].Split("\r\n");
        var fields = lines
            .Skip(1)
            .Select(line => line.Split(": ", 2))
            .DistinctBy(field => field[0])
            .ToDictionary(field => field[0], field => field[1], StringComparer.OrdinalIgnoreCase);
        return new(int.Parse(lines[0].Split(' ')[1], CultureInfo.InvariantCulture), parts[1], fields);
    }

    public static async Task<string> Exchange(this RunningServer server, string request)
    {
        using var client = new TcpClient();
        await client.ConnectAsync("127.0.0.1", server.Address.Port);
        await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(request));
        using var reader = new StreamReader(client.GetStream());
        return await reader.ReadToEndAsync().WaitAsync(Wait.Deadline);
    }

    public static async Task<Answer> GetWhen(
        this RunningServer server,
        string target,
        Func<Answer, bool> condition,
        params string[] headers
    )
    {
        Answer? answer = null;
        await Wait.Until(
            async () => condition(answer = await server.Get(target, headers)),
            () => $"another answer to {target} than {answer}\n{server.Process.Output}"
        );
        return answer!;
    }
}
