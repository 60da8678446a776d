using Microsoft.Playwright;

namespace SigPro.DevServer.Tests.Hot;

/// <summary>Tells when a page has nothing more under way: no request, no import and no short timer.</summary>
internal static class Rest
{
    /// <summary>Runs in the page before anything else.</summary>
    public const string Script = """
        {
          const under = new Set();
          const { setTimeout: set, clearTimeout: clear } = window;
          for (const [owner, name] of [[window, 'fetch'], [Response.prototype, 'json'], [Response.prototype, 'text']]) {
            const original = owner[name];
            owner[name] = function (...args) {
              const promise = original.apply(this, args);
              under.add(promise);
              promise.then(() => under.delete(promise), () => under.delete(promise));
              return promise;
            };
          }
          const { send } = XMLHttpRequest.prototype;
          XMLHttpRequest.prototype.send = function (body) {
            under.add(this);
            this.addEventListener('loadend', () => under.delete(this));
            send.call(this, body);
          };
          window.setTimeout = (callback, delay = 0, ...args) => {
            const id = set(() => { under.delete(id); callback(...args); }, delay);
            if (delay < 500) under.add(id);
            return id;
          };
          window.clearTimeout = id => { under.delete(id); clear(id); };
          const isBusy = () => under.size > 0 || document.body?.textContent.includes('Loading...');
          window.atRest = async () => {
            for (let quiet = 0; quiet < 2; quiet = isBusy() ? 0 : quiet + 1) await new Promise(resolve => set(resolve));
          };
        }
        """;

    public static Task Await(IPage page) => page.EvaluateAsync("atRest()").WaitAsync(Wait.Deadline);

    /// <summary>Clicks each element in turn, and lets the page come to rest before and after.</summary>
    public static async Task Click(IPage page, IEnumerable<string> selectors)
    {
        foreach (var selector in selectors)
        {
            await Await(page);
            await page.Locator(selector).First.DispatchEventAsync("click");
        }
        await Await(page);
    }
}
