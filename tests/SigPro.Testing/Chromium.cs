using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace SigPro.Testing;

/// <summary>One Chromium from PATH for a whole test run. It ends with the test process.</summary>
public static class Chromium
{
    // The headless shell opens a tab with far less work, because it draws no browser window around it.
    private static readonly string[] Names =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome.exe",
    ];

    // Where macOS and Windows keep a browser of this family, which they do not put on PATH.
    private static readonly string[] Installed =
    [
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    private static readonly Lazy<Task<IBrowser>> Shared = new(Launch);

    /// <summary>A tab with storage of its own.</summary>
    public static async Task<Tab> Open(string? url = null, BrowserNewContextOptions? options = null)
    {
        var context = await (await Shared.Value).NewContextAsync(options);
        context.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);
        var tab = new Tab(await context.NewPageAsync());
        if (url is not null)
            await tab.Page.GotoAsync(url);
        return tab;
    }

    private static async Task<IBrowser> Launch()
    {
        Assertions.SetDefaultExpectTimeout((float)Wait.Deadline.TotalMilliseconds / 2);
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM")
                    ?? Names
                        .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
                        .Concat(Installed)
                        .FirstOrDefault(File.Exists)
                    ?? throw new FileNotFoundException(
                        "Chromium is not on PATH. Run ./build.sh test, or set CHROMIUM to its file."
                    ),
                // No name but localhost resolves, so nothing can leave this machine.
                Args =
                [
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
                    "--no-proxy-server",
                    "--disable-quic",
                    "--js-flags=--expose-gc",
                ],
            }
        );
    }
}

/// <summary>A page, with what it logged, threw and fetched.</summary>
public sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.Console += (_, message) => Console.Enqueue(message.Text);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Console { get; } = [];

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(Page.Locator(selector));

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();
}
