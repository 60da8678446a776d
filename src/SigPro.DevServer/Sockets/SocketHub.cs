using System.Buffers;
using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using SigPro.DevServer.Guards;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Sockets;

/// <summary>The open tabs. Each has a queue of its own, so one that stands in the debugger holds up no other.</summary>
internal sealed class SocketHub
{
    private const int LongestMessage = 16 << 20;

    // A tab this far behind is dropped. It catches up when it reconnects.
    private const int LongestQueue = 256;

    private readonly ConcurrentDictionary<Channel<byte[]>, WebSocket> tabs = [];
    private readonly Dictionary<string, string> standing = [];
    private readonly Lock gate = new();

    public Secret Token { get; } = Secret.Create();

    public void Broadcast(string message)
    {
        var bytes = Encoding.UTF8.GetBytes(message);
        foreach (var (queue, socket) in tabs)
        {
            if (!queue.Writer.TryWrite(bytes))
                socket.Abort();
        }
    }

    /// <summary>Broadcasts a message that also goes to tabs that connect later, until the next of its topic.</summary>
    public void Post(string topic, string message)
    {
        lock (gate)
        {
            standing[topic] = message;
            Broadcast(message);
        }
    }

    /// <summary>
    /// Serves one tab until it goes. <paramref name="answer"/> gives the reply to a message, if it has one.
    /// </summary>
    public async Task Accept(HttpContext context, Func<string, Task<string?>> answer)
    {
        if (!IsFromOwnPage(context.Request) || !context.WebSockets.IsWebSocketRequest)
        {
            await Responses.Text(
                context,
                StatusCodes.Status403Forbidden,
                "This socket is for the dev server's own pages."
            );
            return;
        }

        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        // The broadcasting thread writes to the socket itself, which saves a thread switch on every save.
        var queue = Channel.CreateBounded<byte[]>(
            new BoundedChannelOptions(LongestQueue) { SingleReader = true, AllowSynchronousContinuations = true }
        );
        lock (gate)
        {
            foreach (var message in standing.Values)
                queue.Writer.TryWrite(Encoding.UTF8.GetBytes(message));
            tabs[queue] = socket;
        }

        var sending = UntilDropped(Send(socket, queue.Reader));
        try
        {
            await UntilDropped(Receive(socket, queue.Writer, answer));
        }
        finally
        {
            tabs.TryRemove(queue, out _);
            queue.Writer.TryComplete();
            await sending;
        }
    }

    // Any site may open a socket to localhost; no same-origin rule stops it. Browsers always name the site, and other
    // clients need the token.
    private bool IsFromOwnPage(HttpRequest request)
    {
        var origin = request.Headers.Origin.ToString();
        var sameOrigin =
            origin.Length == 0
            || (
                Uri.TryCreate(origin, UriKind.Absolute, out var uri)
                && uri.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            );
        return sameOrigin && Token.Matches(request.Query["token"]);
    }

    private static async Task Send(WebSocket socket, ChannelReader<byte[]> queue)
    {
        await foreach (var message in queue.ReadAllAsync())
            await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None);
    }

    private static async Task Receive(
        WebSocket socket,
        ChannelWriter<byte[]> replies,
        Func<string, Task<string?>> answer
    )
    {
        while (await ReadMessage(socket) is { } message)
        {
            if (await answer(message) is { } reply && !replies.TryWrite(Encoding.UTF8.GetBytes(reply)))
                socket.Abort();
        }
    }

    private static async Task<string?> ReadMessage(WebSocket socket)
    {
        var buffer = new ArrayBufferWriter<byte>();
        while (buffer.WrittenCount <= LongestMessage)
        {
            var part = await socket.ReceiveAsync(buffer.GetMemory(1024), CancellationToken.None);
            if (part.MessageType == WebSocketMessageType.Close)
                break;
            buffer.Advance(part.Count);
            if (part.EndOfMessage)
                return Encoding.UTF8.GetString(buffer.WrittenSpan);
        }
        return null;
    }

    private static async Task UntilDropped(Task work)
    {
        try
        {
            await work;
        }
        catch (Exception error)
            when (error is WebSocketException or OperationCanceledException or IOException or ObjectDisposedException)
        {
            // Tabs close, sleep and crash without a goodbye.
        }
    }
}
