namespace SigPro.DevServer.Tests.Hot;

public sealed class PageStateTests
{
    [Fact]
    public async Task Focus_selection_typed_text_and_scroll_stay()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                "import { Form } from './Form.js';\nexport default () => div({ title: 'v1' }, Form(), Form());"
            ),
            (
                "src/Form.js",
                """
                export const Form = () => {
                  const $bound = $('');
                  return form({ style: 'height: 2000px' }, p('v1 some text'),
                    input({ placeholder: 'Name', onblur: () => log.push('blur') }), input({ class: 'bound', $value: $bound }), textarea(),
                    input({ type: 'checkbox' }), select(option('a'), option('b')), details(summary('more')),
                    div({ class: 'pane', style: 'height: 50px; overflow: auto' }, div({ style: 'height: 500px' })));
                };
                """
            )
        );
        var form = app.Page.Locator("form").Last;
        await form.Locator(".bound").FillAsync("bound");
        await form.Locator("textarea").FillAsync("notes");
        await form.Locator("[type=checkbox]").CheckAsync();
        await form.Locator("select").SelectOptionAsync("b");
        await form.Locator("summary").ClickAsync();
        await form.Locator("[placeholder=Name]").FillAsync("Ada Lovelace");
        await app.Page.EvaluateAsync(
            "() => { document.activeElement.setSelectionRange(4, 8); document.querySelectorAll('.pane')[1].scrollTop = 120; scrollTo(0, 1900); }"
        );
        const string State = """
            (([first, form], $ = selector => form.querySelector(selector), active = document.activeElement) => [
              first.querySelector('[placeholder=Name]').value, active === $('[placeholder=Name]'), active.value, active.selectionStart, active.selectionEnd, $('.bound').value,
              $('textarea').value, $('[type=checkbox]').checked, $('select').value, $('details').open, $('.pane').scrollTop, scrollY, log])(document.forms)
            """;
        const string Expected = ",true,Ada Lovelace,4,8,bound,notes,true,b,true,120,1900,";

        await app.Edit("src/Form.js", "p('v1 some text'),", "p('v2 some text'), input({ placeholder: 'New' }),");
        await app.Becomes(State, Expected);
        await app.Edit("src/App.js", "v1", "v2");
        await app.Becomes(State, Expected);
        await app.Edit("src/main.js", "App, ", "() => section(App()), ");
        await app.Edit("src/main.js", "section(", "article(");
        await app.Edit("src/Form.js", "$('')", "$('new')");
        await app.Becomes("document.querySelectorAll('.bound')[1].value", "new");

        await app.Page.EvaluateAsync(
            "() => { document.activeElement.blur(); const text = document.querySelector('p').firstChild; getSelection().setBaseAndExtent(text, 3, text, 7); }"
        );
        await app.Edit("src/Form.js", "v2", "v3");
        await app.Becomes("getSelection()", "some");
    }

    [Fact]
    public async Task The_old_version_ends_exactly_once()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { onCleanup, onMount } from 'sigpro';
                const $tick = (window.$tick = $(0));
                $(() => { log.push(`top1 ${$tick()}`); });
                onCleanup(() => log.push('end top1'));
                addEventListener('ping', () => log.push('ping top1'));
                document.body.append(aside('top1'));
                export default () => {
                  $(() => { log.push(`view1 ${$tick()}`); });
                  onMount(() => { log.push('mount view1'); return () => log.push('end view1'); });
                  window.addEventListener('ping', () => log.push('ping view1'));
                  window.timers = [...window.timers ?? [], setInterval(() => (window.last = 'view1'), 1)];
                  return div();
                };
                """
            )
        );
        await app.Gives("log.splice(0)", "top1 0,view1 0,mount view1");

        await app.Save("src/App.js", app.Project.Read("src/App.js").Replace("top1", "top2").Replace("view1", "view2"));
        await app.Gives("log.splice(0)", "end top1,top2 0,end view1,view2 0,mount view2");
        await app.Gives(
            "($tick(1), dispatchEvent(new Event('ping')), log.splice(0))",
            "top2 1,view2 1,ping top2,ping view2"
        );
        await app.Gives(
            "(clearInterval(timers[1]), window.last = 'none', new Promise(resolve => setTimeout(() => resolve(last), 5)))",
            "none"
        );
        await app.Shows("aside", "top2");
    }

    [Fact]
    public async Task What_is_set_up_only_once_stays_and_so_does_an_open_dialog()
    {
        await using var app = await HotApp.Start(
            (
                "src/once.js",
                "let host;\nexport const ensureHost = () => (host ??= document.body.appendChild(aside('host')));"
            ),
            (
                "src/App.js",
                "import { ensureHost } from './once.js';\nexport default () => (ensureHost(), div(dialog('v1')));"
            )
        );
        await app.Gives("document.querySelector('dialog').showModal()", "undefined");

        await app.Edit("src/App.js", "v1", "v2");

        await app.Shows("dialog:modal, aside", "v2", "host");
    }

    [Fact]
    public async Task After_500_edits_no_old_subscriptions_or_nodes_remain()
    {
        static string Leaf(int version) =>
            $$"""
                import { $tick } from './store.js';
                const banner = p('top {{version}}');
                $(() => { $tick(); window.runs++; });
                export const Leaf = () => {
                  const $n = $(0);
                  $(() => { $tick(); window.runs++; });
                  const node = button({ onclick: () => $n(n => n + 1) }, 'leaf {{version}} ', $n, banner);
                  log.push(new WeakRef(node), new WeakRef(banner));
                  return node;
                };
                """;
        static string App(int version) =>
            $$"""
                import { Leaf } from './Leaf.js';
                const Card = (...children) => section(children);
                export default () => div({ title: '{{version}}' }, Card(Leaf()));
                """;
        await using var app = await HotApp.Start(
            ("src/store.js", "export const $tick = (window.$tick = $(0));"),
            ("src/Leaf.js", Leaf(0)),
            ("src/App.js", App(0))
        );
        await app.Click("button");

        for (var version = 1; version <= 500; version++)
        {
            await (version % 10 == 5 ? app.Save("src/App.js", App(version)) : app.Save("src/Leaf.js", Leaf(version)));
        }

        await app.Shows("button", "leaf 500 1top 500");
        await app.Gives("(window.runs = 0, $tick(n => n + 1), runs)", "2");
        await app.Becomes(
            "gc({ type: 'major', execution: 'async' }).then(() => log.filter(node => node.deref() && !node.deref().isConnected).length)",
            "0"
        );
    }

    [Fact]
    public async Task A_reload_keeps_focus_scroll_typed_text_and_instances_and_no_text_goes_to_another_field()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                class User { constructor(name) { this.name = name; } greet() { return `hi ${this.name}`; } }
                const $user = $(null);
                const Note = () => textarea({ style: 'margin-top: 3000px' });
                export default () => div(
                  button({ onclick: () => $user(new User('Ada')) }, () => $user() instanceof User && $user().greet()),
                  input({ name: 'email' }), input({ name: 'password' }), Note());
                """
            )
        );
        await app.Click("button");
        await app.Page.FillAsync("[name=email]", "a@b");
        await app.Page.FillAsync("[name=password]", "secret");
        await app.Page.FillAsync("textarea", "note");
        await app.Page.EvaluateAsync("scrollTo(0, 1500)");
        const string State =
            "[app.textContent, ...[...document.querySelectorAll('input')].map(one => one.value), document.activeElement.value, scrollY]";

        await app.Reloads(() => app.Project.Replace("index.html", "App", "Shop"));
        await app.Becomes(State, "hi Ada,a@b,secret,note,1500");
        await app.Edit("src/App.js", "password", "city");

        await app.Becomes(State, "hi Ada,a@b,,note,1500");
        await app.Logs("Reset what you entered in <input> (password)");
    }
}
