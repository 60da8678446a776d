using Microsoft.Playwright;

namespace SigPro.DevServer.Tests.Hot;

/// <summary>Saves that come while old code waits for an answer, which the test holds back.</summary>
public sealed class InFlightTests
{
    [Fact]
    public async Task A_late_answer_does_not_reach_old_code()
    {
        await using var app = await HotApp.Start(("src/App.js", "export default () => div();"));
        var requests = await HoldRequests(app);
        await app.Save(
            "src/App.js",
            """
            export default () => {
              const $text = $('...');
              fetch('/slow').then(response => response.text()).then(text => $text(`v1 ${text}`));
              return div($text);
            };
            """
        );
        await app.Edit("src/App.js", "v1", "v2");

        await Answer(requests, 1, "new");
        await app.Shows("#app", "v2 new");
        await Answer(requests, 0, "old");

        await app.Gives("app.textContent", "v2 new");
    }

    [Fact]
    public async Task An_action_that_is_cut_off_is_taken_back_and_the_rest_stays()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                export default () => {
                  const $busy = $(false), $count = $(0);
                  const save = async () => {
                    $busy(true);
                    try { await fetch('/slow'); } finally { log.push('old code'); $busy(false); }
                  };
                  return div('v1 ', button({ onclick: save }, () => ($busy() ? 'saving' : 'save')), a({ onclick: () => $count(1) }, $count));
                };
                """
            )
        );
        var requests = await HoldRequests(app);
        await app.Click("button", "a");

        await app.Edit("src/App.js", "v1", "v2");
        await Answer(requests, 0, "");

        await app.Gives("[app.textContent, log]", "v2 save1,");
        await app.Logs("Reset $busy (default, src/App.js): the action that changed it was still running");
    }

    [Fact]
    public async Task An_action_goes_on_in_a_module_that_stays()
    {
        await using var app = await HotApp.Start(
            (
                "src/auth.js",
                "export const $user = $('none');\nexport const signIn = async () => $user(await (await fetch('/slow')).text());"
            ),
            (
                "src/App.js",
                "import { $user, signIn } from './auth.js';\nexport default () => button({ onclick: signIn }, 'v1 ', $user);"
            )
        );
        var requests = await HoldRequests(app);
        await app.Click("button");

        await app.Edit("src/App.js", "v1", "v2");
        await Answer(requests, 0, "Ada");

        await app.Shows("button", "v2 Ada");
    }

    [Fact]
    public async Task The_users_changes_outlast_saves_that_come_before_the_program_has_loaded_again()
    {
        await using var app = await HotApp.Start(("src/App.js", "export default () => div();"));
        var requests = await HoldRequests(app);
        await app.Save(
            "src/App.js",
            """
            export default () => {
              const $rows = $([]);
              fetch('/slow').then(response => response.json()).then($rows);
              return button({ onclick: () => $rows(rows => [...rows.slice(1), 'mine']) }, 'v1 ', () => $rows().join());
            };
            """
        );
        await Answer(requests, 0, """["a", "b"]""");
        await app.Shows("button", "v1 a,b");
        await app.Click("button");

        await app.Edit("src/App.js", "v1", "v2");
        await app.Edit("src/App.js", "v2", "v3");
        await Answer(requests, 2, """["a", "b", "c"]""");

        await app.Shows("button", "v3 b,c,mine");
    }

    private static async Task<List<IRoute>> HoldRequests(HotApp app)
    {
        List<IRoute> requests = [];
        await app.Page.RouteAsync("**/slow", requests.Add);
        return requests;
    }

    private static async Task Answer(List<IRoute> requests, int index, string body)
    {
        await Wait.Until(() => requests.Count > index, () => $"request {index}");
        await requests[index].FulfillAsync(new() { Body = body });
    }
}
