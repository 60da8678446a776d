using System.Buffers;
using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using SigPro.Npm.Text;

namespace SigPro.Checks.Browsers;

/// <summary>A connection in the Chrome DevTools Protocol: numbered commands, their answers, and the events of each page.</summary>
internal sealed class DevTools : IDisposable
{
    private static readonly TimeSpan LongestAnswer = TimeSpan.FromSeconds(60);

    private readonly ClientWebSocket socket = new() { Options = { Proxy = null, KeepAliveInterval = TimeSpan.Zero } };
    private readonly SemaphoreSlim sending = new(1);
    private readonly ConcurrentDictionary<string, TaskCompletionSource<JsonObject>> answers = [];
    private readonly ConcurrentDictionary<string, Channel<JsonObject>> sessions = [];
    private Task receiving = Task.CompletedTask;
    private int lastId;

    public bool IsOpen => !receiving.IsCompleted;

    public async Task Connect(Uri address)
    {
        await socket.ConnectAsync(address, CancellationToken.None);
        receiving = Receive();
    }

    /// <summary>The events of a page. The list ends when the browser does.</summary>
    public ChannelReader<JsonObject> Listen(string session) =>
        sessions.GetOrAdd(session, _ => Channel.CreateUnbounded<JsonObject>());

    public void StopListening(string session) => sessions.TryRemove(session, out _);

    public async Task<JsonNode?> Send(string method, JsonObject? parameters = null, string? session = null)
    {
        var command = new JsonObject
        {
            ["id"] = Interlocked.Increment(ref lastId),
            ["method"] = method,
            ["params"] = parameters ?? [],
        };
        if (session is not null)
            command["sessionId"] = session;
        var answer = answers[command["id"]!.ToString()] = new(TaskCreationOptions.RunContinuationsAsynchronously);

        await sending.WaitAsync();
        try
        {
            await socket.SendAsync(
                Encoding.UTF8.GetBytes(command.ToJsonString()),
                WebSocketMessageType.Text,
                endOfMessage: true,
                CancellationToken.None
            );
        }
        catch (Exception error) when (error is WebSocketException or ObjectDisposedException)
        {
            throw new BrowserException("The browser has ended.");
        }
        finally
        {
            sending.Release();
        }

        await Task.WhenAny(answer.Task, receiving, Task.Delay(LongestAnswer));
        if (!answer.Task.IsCompleted)
            throw new BrowserException(IsOpen ? $"The browser does not answer {method}." : "The browser has ended.");
        var reply = await answer.Task;
        return reply["error"] is { } refusal
            ? throw new BrowserException($"The browser refused {method}: {refusal.Text("message")}")
            : reply["result"];
    }

    public void Dispose()
    {
        socket.Dispose();
        sending.Dispose();
    }

    private async Task Receive()
    {
        var buffer = new ArrayBufferWriter<byte>();
        try
        {
            while (
                await socket.ReceiveAsync(buffer.GetMemory(4096), CancellationToken.None)
                    is { MessageType: not WebSocketMessageType.Close } part
            )
            {
                buffer.Advance(part.Count);
                if (!part.EndOfMessage)
                    continue;
                if (JsonValues.ParseObject(buffer.WrittenMemory) is { } message)
                    Deliver(message);
                buffer.ResetWrittenCount();
            }
        }
        catch (Exception error)
            when (error is WebSocketException or ObjectDisposedException or OperationCanceledException)
        {
            // Whoever waits for an answer or an event learns of it next.
        }
        foreach (var events in sessions.Values)
            events.Writer.TryComplete();
    }

    private void Deliver(JsonObject message)
    {
        if (message["id"] is { } id && answers.TryRemove(id.ToString(), out var answer))
            answer.SetResult(message);
        else if (sessions.TryGetValue(message.Text("sessionId") ?? "", out var events))
            events.Writer.TryWrite(message);
    }
}
