namespace SigPro.DevServer.Tests.Hot;

public sealed class SignalTests
{
    [Fact]
    public async Task A_module_level_signal_stays_the_same_object()
    {
        await using var app = await HotApp.Start(
            (
                "src/store.js",
                "import { $ } from 'sigpro';\nexport const $n = $(1);\nexport const $double = $(() => $n() * 2);\nexport const add = () => $n(n => n + 1);"
            ),
            (
                "src/App.js",
                """
                import { $n, $double, add } from './store.js';
                window.first = [$n, $double];
                window.now = () => [$n, $double];
                log.push('ran');
                export default () => button({ id: 'b', onclick: add }, $n, ' ', $double);
                """
            )
        );
        await app.Click("#b");
        await app.MarkNodes();

        await app.Save("src/store.js", app.Project.Read("src/store.js").Replace("* 2", "* 3").Replace("+ 1", "+ 10"));
        await app.Shows("#b", "2 6");
        await app.Click("#b");

        await app.Shows("#b", "12 36");
        await app.Becomes("[now().every((signal, index) => signal === first[index]), log]", "true,ran");
        await app.Becomes("import('/src/store.js').then(store => store.$n === first[0])", "true");
        await app.NewNodes("");
    }

    [Fact]
    public async Task Signals_stay_in_helpers_objects_arrays_patterns_and_classes_with_any_value()
    {
        await using var app = await HotApp.Start(
            (
                "src/use.js",
                "export function useCount(step) { const $count = $(0); return { $count, add: () => $count(n => n + step) }; }"
            ),
            (
                "src/App.js",
                """
                import { useCount } from './use.js';
                class Point { x = 0; show() { return `p${this.x}`; } }
                class Model { $size = $(0); }
                export default function () {
                  const one = useCount(1);
                  const { $count, add } = useCount(2);
                  const form = { $a: $(0), nested: { $a: $(0) } };
                  const pair = [$(0), $(0)];
                  const [$x, $y] = [$(0), $(0)];
                  const local = () => $(0);
                  const $l = local(), $m = local();
                  const model = new Model();
                  const $map = $(new Map()), $set = $(new Set()), $point = $(new Point());
                  const signals = [form.$a, form.nested.$a, ...pair, $x, $y, $l, $m, model.$size];
                  const change = () => {
                    one.add();
                    add();
                    signals.forEach((signal, index) => signal(index + 3));
                    $map(new Map([['k', 'm']]));
                    $set(new Set(['s']));
                    $point(Object.assign(new Point(), { x: 7 }));
                  };
                  return button({ onclick: change }, () => ['v1', one.$count(), $count(), ...signals.map(signal => signal()),
                    $map().get('k'), ...$set(), $point().show(), $point() instanceof Point].join(' '));
                }
                """
            )
        );
        await app.Click("button");

        await app.Edit("src/App.js", "v1", "v2");
        await app.Shows("button", "v2 1 2 3 4 5 6 7 8 9 10 11 m s p7 true");
        await app.Edit("src/App.js", "const one =", "const zero = useCount(1), $k = $(0);\n const one =");
        await app.Edit("src/App.js", "[$x, $y] = [$(0),", "[$w, $x, $y] = [$(0), $(0),");
        await app.Edit("src/App.js", "const $l =", "const $j = local(), $l =");
        await app.Edit("src/App.js", "`p${", "`q${");
        await app.Edit("src/use.js", "n + step", "n + step * 100");
        await app.Shows("button", "v2 1 2 3 4 5 6 7 8 9 10 11 m s q7 true");
        await app.Click("button");
        await app.Shows("button", "v2 101 202 3 4 5 6 7 8 9 10 11 m s q7 true");
    }

    [Fact]
    public async Task Other_signals_come_and_go_and_only_an_edited_initial_value_resets()
    {
        static string Source(string declarations, string start = "0") =>
            $$"""
                import { LIMIT } from './limits.js';
                const START = {{start}};
                const $top = $(START);
                export default () => {
                  {{declarations}}
                  const $limit = $(LIMIT), $time = $(performance.now());
                  const change = () => [$a, $b, $top, $limit, $time].forEach((signal, index) => signal(`x${index}`));
                  return button({ onclick: change }, () => [$a(), $b(), $top(), $limit(), $time()].join(' '));
                };
                """;
        await using var app = await HotApp.Start(
            ("src/limits.js", "export const LIMIT = 5;"),
            ("src/App.js", Source("const $a = $('a'), $gone = $(0), $b = $([1,2]);"))
        );
        await app.Click("button");

        await app.Save(
            "src/App.js",
            Source("const $new = $('a'); const $b = $( [1, 2, /* formatted */] ); const $a = $(\"a\");")
        );
        await app.Shows("button", "x0 x1 x2 x3 x4");
        Assert.Equal(0, app.Count("Reset"));

        await app.Save("src/App.js", Source("const $a = $('A'), $b = $([1, 2]);"));
        await app.Shows("button", "A x1 x2 x3 x4");
        await app.Logs("Reset $a (default, src/App.js): its initial value changed from \"a\" to 'A'.");

        await app.Save("src/App.js", Source("const $a = $('A'), $b = $([1, 2]);", start: "9"));
        await app.Shows("button", "A x1 9 x3 x4");
        await app.Edit("src/limits.js", "5", "6");
        await app.Shows("button", "A x1 9 6 x4");
        await app.Logs("Reset $limit (default, src/App.js): its initial value changed from 5 to 6.");
        Assert.Equal(3, app.Count("Reset"));
    }

    [Fact]
    public async Task The_signal_function_may_go_by_any_name_and_its_name_may_mean_something_else()
    {
        await using var app = await HotApp.Start(
            ("src/lib.js", "export { $ as state } from 'sigpro';"),
            (
                "src/App.js",
                """
                import * as sigpro from 'sigpro';
                import { $ as signal } from 'sigpro/core';
                import { state } from './lib.js';
                const alias = $;
                const shadowed = $ => $('own');
                export default () => {
                  const a = sigpro.$(0), b = signal(0), c = alias(0), d = window.$(0), e = state(0);
                  const all = [a, b, c, d, e];
                  return button({ onclick: () => all.forEach((one, index) => one(index + 1)) }, 'v1 ', shadowed(text => `${text} `), all);
                };
                """
            )
        );
        await app.Click("button");

        await app.Edit("src/App.js", "const a =", "const z = signal(0), y = state(0), a =");
        await app.Edit("src/App.js", "'own'", "'mine'");
        await app.Shows("button", "v1 mine 12345");
        await app.Edit(
            "src/App.js",
            "c = alias(0), d = window.$(0), e = state(0)",
            "c = alias(8), d = window.$(0), e = state(9)"
        );
        await app.Shows("button", "v1 mine 12849");
    }

    [Fact]
    public async Task Stores_persisted_values_and_contexts_stay()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { context, persisted, store } from 'sigpro';
                const Theme = context('none');
                const cart = store({ items: [] });
                const $saved = persisted(0, 'saved');
                const Inner = () => {
                  const local = store({ n: 0 }), $keyed = $(0, 'keyed'), $theme = Theme.use();
                  const change = () => { cart.items.push('a'); local.n++; $saved(3); $keyed(4); $theme('dark'); };
                  return button({ onclick: change }, () => ['v1', cart.items, local.n, $saved(), $keyed(), $theme()].join(' '));
                };
                export default () => Theme.provide($('light'), () => div({ title: 'v1' }, Inner()));
                """
            )
        );
        await app.Click("button");

        await app.Edit("src/App.js", "['v1'", "['v2'");
        await app.Edit("src/App.js", "title: 'v1'", "title: 'v2'");
        await app.Shows("button", "v2 a 1 3 4 dark");
        await app.Edit("src/App.js", "items: []", "items: ['z']");
        await app.Edit("src/App.js", "persisted(0", "persisted(7");
        await app.Shows("button", "v2 z,a 1 3 4 dark");
    }

    [Fact]
    public async Task A_resource_keeps_its_data_and_asks_again_only_when_its_question_changes()
    {
        await using var app = await HotApp.Start(
            ("src/api.js", "export const ask = async id => `user ${id} #${log.push(id)}`;"),
            (
                "src/App.js",
                """
                import { resource } from 'sigpro';
                import { ask } from './api.js';
                const User = ({ suffix }) => {
                  const $id = $(1);
                  const user = resource(() => ask($id() + suffix));
                  $(() => { if (user.loading()) window.loadings = (window.loadings ?? 0) + 1; });
                  return button({ onclick: () => $id(id => id + 1) }, 'v1 ', user);
                };
                export default () => div(User({ suffix: 'a' }));
                """
            )
        );
        await app.Shows("button", "v1 user 1a #1");

        await app.Edit("src/App.js", "v1", "v2");
        await app.Shows("button", "v2 user 1a #1");
        await app.Becomes("[log.length, loadings]", "1,1");
        await app.Click("button");
        await app.Shows("button", "v2 user 2a #2");
        await app.Edit("src/App.js", "v2", "v3");
        await app.Edit("src/api.js", "user $", "person $");
        await app.Shows("button", "v3 person 2a #3");
        await app.Edit("src/App.js", "'a'", "'ab'");
        await app.Shows("button", "v3 person 2ab #4");
        await app.Becomes("loadings", "2");
    }

    [Fact]
    public async Task What_kept_values_hold_goes_on_working_and_ids_are_not_handed_out_twice()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { Counter } from './Counter.js';
                let nextId = 1;
                class Cart { $items = $([]); $size = $(() => this.$items().length); }
                export default () => {
                  const $cart = $(new Cart()), $view = $(Counter('held'));
                  return div(a({ onclick: () => $cart().$items(items => [...items, nextId++]) }, 'v1 ', () => `${$cart().$items()} of ${$cart().$size()}`), $view);
                };
                """
            )
        );
        await app.Click("a", "a", "#held");

        await app.Edit("src/App.js", "v1", "v2");
        await app.Click("a", "#held");

        await app.Shows("a, button", "v2 1,2,3 of 3", "v1 held 2");
    }

    [Fact]
    public async Task State_made_after_an_await_stays()
    {
        await using var app = await HotApp.Start(
            (
                "src/store.js",
                "await new Promise(resolve => setTimeout(resolve));\nexport const $n = $(0);\nexport const label = 's1';"
            ),
            (
                "src/main.js",
                """
                import 'sigpro';
                import { $n, label } from './store.js';
                import { Slow } from './Slow.js';
                const view = await Slow();
                $.mount(() => div(button({ id: 'n', onclick: () => $n(5) }, label, ' ', $n), view), '#app');
                """
            ),
            (
                "src/Slow.js",
                """
                import { Counter } from './Counter.js';
                export const Slow = async () => {
                  await new Promise(resolve => setTimeout(resolve));
                  const $own = $(0);
                  return p(button({ id: 'own', onclick: () => $own(7) }, 'a1 ', $own), Counter('c'));
                };
                """
            )
        );
        await app.Click("#n", "#own", "#c");

        await app.Edit("src/Slow.js", "a1", "a2");
        await app.Shows("button", "s1 5", "a2 7", "v1 c 1");
        await app.Edit("src/store.js", "s1", "s2");
        await app.Edit("src/main.js", "div(", "section(");
        await app.Edit("src/Counter.js", "v1", "v2");
        await app.Shows("section button", "s2 5", "a2 7", "v2 c 1");
    }
}
