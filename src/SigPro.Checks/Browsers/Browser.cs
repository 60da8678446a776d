using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Net.WebSockets;
using SigPro.Npm.Disk;

namespace SigPro.Checks.Browsers;

/// <summary>A headless browser with an empty profile of its own. The user's open windows are not touched.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private const string Announcement = "DevTools listening on ";

    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(60);
    private static readonly string[] Switches =
    [
        "--headless",
        "--remote-debugging-port=0",
        "--no-first-run",
        "--no-default-browser-check",
        "--mute-audio",
        "--window-size=1280,720",
        // It should talk to nobody, and ask for no password.
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-extensions",
        "--disable-quic",
        "--password-store=basic",
        "--use-mock-keychain",
        // Pages that run side by side must not be slowed as if they were hidden.
        "--disable-background-timer-throttling",
        "--disable-backgrounding-occluded-windows",
        "--disable-renderer-backgrounding",
        // On Windows it would otherwise start itself anew, and this process would end.
        "--do-not-de-elevate",
        "--edge-skip-compat-layer-relaunch",
        // A container has no graphics card, and little shared memory.
        "--disable-gpu",
        "--disable-dev-shm-usage",
    ];

    private readonly string profile = Directory.CreateTempSubdirectory("sigpro-browser-").FullName;
    private Process? process;

    private Browser() { }

    public DevTools DevTools { get; } = new();

    public static async Task<Browser> Start()
    {
        var program = BrowserFinder.Find();
        var browser = new Browser();
        try
        {
            await browser.DevTools.Connect(await browser.Launch(program));
            return browser;
        }
        catch (Exception error) when (error is BrowserException or Win32Exception or WebSocketException)
        {
            await browser.DisposeAsync();
            throw error as BrowserException ?? new($"{program} cannot be started. {error.Message}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        DevTools.Dispose();
        if (process is not null)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeSpan.FromSeconds(5));
            process.Dispose();
        }
        // Its other processes let go of their files a moment later.
        for (var tries = 0; tries < 20 && Directory.Exists(profile); tries++)
        {
            await Task.Delay(tries * 10);
            SafeFiles.TryDelete(profile);
        }
    }

    private async Task<Uri> Launch(string program)
    {
        var start = new ProcessStartInfo(program, [.. Switches, $"--user-data-dir={profile}", "about:blank"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        // Chromium refuses to start its sandbox as root, which is the usual user in a container.
        if (OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess)
            start.ArgumentList.Insert(0, "--no-sandbox");

        var address = new TaskCompletionSource<Uri?>();
        var complaints = new ConcurrentQueue<string>();
        process = Process.Start(start)!;
        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is null)
                address.TrySetResult(null);
            else if (line.Data.StartsWith(Announcement, StringComparison.Ordinal))
                address.TrySetResult(new(line.Data[Announcement.Length..]));
            else if (!address.Task.IsCompleted)
                complaints.Enqueue(line.Data);
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();

        await Task.WhenAny(address.Task, Task.Delay(LongestStart));
        return (address.Task.IsCompleted ? await address.Task : null)
            ?? throw new BrowserException(
                $"{program} did not start.",
                string.Join('\n', complaints.TakeLast(10).Append($"{BrowserFinder.Variable} can name another browser."))
            );
    }
}
