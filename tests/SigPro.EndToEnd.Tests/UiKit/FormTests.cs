using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SigPro.EndToEnd.Tests.UiKit;

[Collection(nameof(Gallery))]
public class FormTests(Gallery gallery)
{
    [Fact]
    public async Task What_ASP_NET_Core_answers_is_shown_at_the_right_fields()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder.Services.AddCors().AddControllers().AddApplicationPart(typeof(OrdersController).Assembly);
        await using var api = builder.Build();
        api.UseCors(policy => policy.AllowAnyOrigin().AllowAnyHeader());
        api.MapControllers();
        await api.StartAsync();

        await using var tab = await gallery.Draw(
            $$"""
            const send = (_, data) => fetch('{{api.Urls.Single()}}/orders', {
              method: 'POST',
              headers: { 'content-type': 'application/json' },
              body: JSON.stringify({ email: data.get('email'), lines: [{ count: 1 }, { count: data.get('lines[1].count') }] }),
            });
            return _form(
              { onsubmit: send, onsuccess: response => (document.title = response.status) },
              _input({ label: 'Email', name: 'email' }),
              _input({ label: 'First', name: 'lines[0].count' }),
              _input({ label: 'Second', name: 'lines[1].count', value: 'many' }),
              _button('Send'),
            );
            """
        );
        var (email, second) = (tab.Labelled("Email"), tab.Labelled("Second"));
        await tab.Button("Send").ClickAsync();
        await Expect(second)
            .ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("could not be converted"));

        await second.FillAsync("0");
        await Expect(second).ToHaveAccessibleDescriptionAsync("");
        await tab.Press("Enter");
        await Expect(email).ToHaveAccessibleDescriptionAsync("The Email field is required.");
        await Expect(email).ToBeFocusedAsync();
        await Expect(second).ToHaveAccessibleDescriptionAsync("The field Count must be between 1 and 9.");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(2);

        await tab.Press("a Tab Tab 2 Enter");
        await Expect(tab.Page).ToHaveTitleAsync("204");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_failure_that_names_no_field_is_shown_above_them()
    {
        await using var tab = await gallery.Draw(
            """
            window.calls = 0;
            return _form({ onsubmit: () => (calls++, answer()) }, _input({ label: 'Name', name: 'Input.Name' }), _button('Send'));
            """
        );
        (string Answer, string Shown)[] cases =
        [
            ("Response.json({ title: 'Conflict', detail: 'Taken <b>' }, { status: 409 })", "Taken <b>"),
            ("new Response('<html>', { status: 502 })", "That did not work. Please try again."),
            ("({ errors: { '': ['Closed'], 'Other': ['Unknown'] } })", "ClosedUnknown"),
            ("Promise.reject(new Error('offline'))", "That did not work. Please try again."),
        ];
        foreach (var (answer, shown) in cases)
        {
            await tab.Page.EvaluateAsync($"() => {{ window.answer = () => {answer}; }}");
            await tab.Button("Send").ClickAsync();
            await tab.Expect("form > .alert").ToHaveTextAsync(shown);
        }
        await Wait.Until(() => tab.Errors.Any(error => error.Contains("offline")), () => "the error to be reported");

        await tab.Page.EvaluateAsync(
            "() => { calls = 0; window.answer = () => new Promise(resolve => (window.finish = resolve)); }"
        );
        await tab.Press("Enter Enter");
        await tab.Page.EvaluateAsync("finish(Response.json({ name: ['Too short'] }, { status: 400 }))");
        await Expect(tab.Labelled("Name")).ToHaveAccessibleDescriptionAsync("Too short");
        Assert.Equal("1", await tab.Json("calls"));
    }
}

public sealed record Order([Required] string Email, OrderLine[] Lines);

public sealed record OrderLine([Range(1, 9)] int Count);

[ApiController]
public sealed class OrdersController : ControllerBase
{
    [HttpPost("/orders")]
    public IActionResult Post(Order order) => NoContent();
}
