namespace SigPro.DevServer.Tests.Hot;

/// <summary>What cannot be undone in place runs its modules again, or reloads the page.</summary>
public sealed class LadderTests
{
    [Fact]
    public Task A_command_in_a_store_is_replaced() =>
        new Scenario()
            .With(
                "src/main.js",
                """
                import 'sigpro';
                import './cmds.js';
                import App from './App.js';
                $.mount(App, '#app');
                """
            )
            .With(
                "src/reg.js",
                """
                import { store } from 'sigpro';
                export const menu = store([]);
                export const $out = $('');
                """
            )
            .With(
                "src/cmds.js",
                """
                import { menu, $out } from './reg.js';
                menu.push({ name: 'save', run: () => $out('v1') });
                """
            )
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                import { menu, $out } from './reg.js';
                export default () =>
                  div(
                    each(menu, c => button({ onclick: c.run }, c.name)),
                    ' ',
                    $out,
                  );
                """
            )
            .Edit("src/cmds.js", "'v1'", "'v2'")
            .Click("button")
            .Shows("save v2");

    [Fact]
    public Task A_listener_on_an_event_bus_is_there_once() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { bus } from './bus.js';
                const $n = $(0);
                bus.on('add', () => $n(n => n + 1));
                export default () => div(button({ id: 'b', onclick: () => bus.emit('add') }, 'add'), $n);
                """
            )
            .With(
                "src/bus.js",
                """
                const l = {};
                export const bus = { on: (e, f) => (l[e] ??= []).push(f), emit: e => l[e]?.forEach(f => f()) };
                """
            )
            .Edit("src/App.js", ", 'add'),", ", 'Add'),")
            .Edit("src/App.js", "'Add'", "'Add!'")
            .Click("#b")
            .Says("Running the code of src/bus.js again, because src/App.js:")
            .Shows("Add!1");

    [Fact]
    public Task A_cache_follows_its_helper() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { price } from './cache.js';
                export default () => div(price(5));
                """
            )
            .With(
                "src/cache.js",
                """
                import { format } from './format.js';
                const seen = new Map();
                export const price = n => {
                  if (!seen.has(n)) seen.set(n, format(n));
                  return seen.get(n);
                };
                """
            )
            .With("src/format.js", "export const format = n => '$' + n;")
            .Edit("src/format.js", "> '$' +", "> 'EUR ' +")
            .Says("Running the code of src/cache.js again, because src/App.js:")
            .Shows("EUR 5");

    [Fact]
    public Task A_function_that_a_package_keeps_reloads_the_page() =>
        new Scenario()
            .WithPackages()
            .With("public/d.json", """{"data":{"data":"inner","n":1}}""")
            .With(
                "src/main.js",
                """
                import { $ } from 'sigpro';
                import { get } from './api.js';
                const $o = $('');
                $.mount(
                  () => div(button({ id: 'b', onclick: async () => $o(JSON.stringify(await get())) }, 'go'), $o),
                  '#app',
                );
                """
            )
            .With(
                "src/api.js",
                """
                import axios from 'axios';
                axios.interceptors.response.use(r => r.data);
                export const get = () => axios.get('/d.json?v1');
                """
            )
            .EditAndReload("src/api.js", "json?v1')", "json?v2')")
            .Click("#b")
            .Says("Reloading, because src/api.js:")
            .Shows("""go{"data":{"data":"inner","n":1}}""");

    [Fact]
    public Task A_bus_may_keep_its_listeners_in_a_private_field() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { bus } from './bus.js';
                export default () => {
                  const $n = $(0);
                  bus.on(() => $n(n => n + 1));
                  return button({ id: 'b', onclick: () => bus.emit() }, 'v1', $n);
                };
                """
            )
            .With(
                "src/bus.js",
                """
                class Bus {
                  #l = new Set();
                  on(f) {
                    this.#l.add(f);
                  }
                  emit() {
                    for (const f of this.#l) f();
                  }
                }
                export const bus = new Bus();
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "'v2'", "'v3'")
            .Click("#b")
            .Says("Running the code of src/bus.js again, because src/App.js:")
            .Shows("v32");

    [Fact]
    public Task A_bus_may_keep_its_listeners_in_a_closure() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { bus } from './bus.js';
                const $n = $(0);
                bus.on('a', () => $n(n => n + 1));
                export default () => button({ id: 'b', onclick: () => bus.emit('a') }, 'v1', $n);
                """
            )
            .With(
                "src/bus.js",
                """
                function create() {
                  const m = new Map();
                  return {
                    on(e, f) {
                      const l = m.get(e);
                      if (l) l.push(f);
                      else m.set(e, [f]);
                    },
                    emit(e) {
                      m.get(e).forEach(f => f());
                    },
                  };
                }
                export const bus = create();
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "'v2'", "'v3'")
            .Click("#b")
            .Says("Running the code of src/bus.js again, because src/App.js:")
            .Shows("v32");

    [Fact]
    public Task A_subject_of_a_package_is_made_again() =>
        new Scenario()
            .WithPackages()
            .With(
                "src/App.js",
                """
                import { bus } from './bus.js';
                const $n = $(0);
                bus.subscribe(() => $n(n => n + 1));
                export default () => button({ id: 'b', onclick: () => bus.next() }, 'v1', $n);
                """
            )
            .With(
                "src/bus.js",
                """
                import { Subject } from 'rxjs';
                export const bus = new Subject();
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Says("Running the code of src/bus.js again, because src/App.js:")
            .Shows("v22");

    [Fact]
    public Task A_subscription_through_a_chain_of_calls_ends() =>
        new Scenario()
            .WithPackages()
            .With(
                "src/App.js",
                """
                import { map } from 'rxjs';
                import { bus } from './bus.js';
                const $n = $(0);
                export default () => {
                  bus.pipe(map(x => 1)).subscribe(x => $n(n => n + x));
                  return button({ id: 'b', onclick: () => bus.next() }, 'v1', $n);
                };
                """
            )
            .With(
                "src/bus.js",
                """
                import { Subject } from 'rxjs';
                export const bus = new Subject();
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Says("Running the code of src/bus.js again, because src/App.js:")
            .Shows("v22");

    [Fact]
    public Task What_a_package_has_memoized_follows_its_helper() =>
        new Scenario()
            .WithPackages()
            .With(
                "src/App.js",
                """
                import { price } from './cache.js';
                export default () => div(price(5));
                """
            )
            .With(
                "src/cache.js",
                """
                import { memoize } from 'lodash-es';
                import { format } from './format.js';
                export const price = memoize(n => format(n));
                """
            )
            .With("src/format.js", "export const format = n => 'v1' + n;")
            .Edit("src/format.js", "'v1'", "'v2'")
            .Shows("v25");

    [Fact]
    public Task Ordinary_use_of_a_package_needs_no_reload() =>
        new Scenario()
            .WithPackages()
            .With(
                "src/App.js",
                """
                import { debounce, sortBy } from 'lodash-es';
                import * as _ from 'lodash-es';
                const top = debounce(() => 1, 5);
                export default () => {
                  const $n = $(0);
                  const d = debounce(() => $n(n => n + 1), 1);
                  _.forEach([1], x => x);
                  return button({ id: 'b', onclick: d }, 'v1', sortBy([2, 1], x => x).join(), $n);
                };
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Shows("v21,22");

    [Fact]
    public Task A_removed_setting_of_a_package_reloads_the_page() =>
        new Scenario()
            .WithPackages()
            .With(
                "src/App.js",
                """
                import dayjs from 'dayjs';
                import 'dayjs/locale/de';
                dayjs.locale('de');
                export default () => div('v1', dayjs('2020-03-01').format('MMMM'));
                """
            )
            .Edit("src/App.js", "'v1'", "'v2'")
            .EditAndReload("src/App.js", "dayjs.locale('de');", "")
            .Says("Reloading, because src/App.js:")
            .Shows("v2March");

    [Fact]
    public Task A_cache_that_clicks_have_filled_follows_its_helper() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { price } from './cache.js';
                export default () => {
                  const $t = $('');
                  return button({ id: 'b', onclick: () => $t(price(5)) }, 'x', $t);
                };
                """
            )
            .With(
                "src/cache.js",
                """
                import { format } from './format.js';
                const seen = {};
                export const price = n => (seen[n] ??= format(n));
                """
            )
            .With("src/format.js", "export const format = n => 'v1' + n;")
            .Click("#b")
            .Edit("src/format.js", "'v1'", "'v2'")
            .Click("#b")
            .Says("Reset seen (src/cache.js): it holds results of code that has changed")
            .Shows("xv25");

    [Fact]
    public Task A_registry_follows_the_order_of_the_imports() =>
        new Scenario()
            .With(
                "src/main.js",
                """
                import 'sigpro';
                import './a.js';
                import './b.js';
                import { reg } from './reg.js';
                $.mount(() => div(reg.join()), '#app');
                """
            )
            .With("src/reg.js", "export const reg = [];")
            .With(
                "src/a.js",
                """
                import { reg } from './reg.js';
                reg.push('a');
                """
            )
            .With(
                "src/b.js",
                """
                import { reg } from './reg.js';
                reg.push('b');
                """
            )
            .With(
                "src/c.js",
                """
                import { reg } from './reg.js';
                reg.push('c');
                """
            )
            .Edit("src/a.js", "push('a')", "push('A')")
            .Edit(
                "src/main.js",
                "/a.js'",
                """
                /c.js';
                import './a.js'
                """
            )
            .Edit(
                "src/main.js",
                """
                a.js';
                import './b
                """,
                """
                b.js';
                import './a
                """
            )
            .Edit("src/main.js", "import './b.js';", "")
            .Says("Running the code of src/reg.js again, because src/a.js:")
            .Shows("c,A");

    [Fact]
    public Task A_change_to_an_imported_object_is_taken_back() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { config } from './c.js';
                import { Show } from './Show.js';
                config.name = 'v1';
                export default () => div(Show());
                """
            )
            .With("src/c.js", "export const config = { name: 'none' };")
            .With(
                "src/Show.js",
                """
                import { config } from './c.js';
                export const Show = () => p(config.name);
                """
            )
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "config.name = 'v2';", "")
            .Says("Running the code of src/c.js again, because src/App.js:")
            .Shows("none");

    [Fact]
    public Task What_is_set_up_once_is_there_once() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { ensure, $n } from './i.js';
                export default () => {
                  ensure();
                  return div({ id: 'b' }, 'v1', $n);
                };
                """
            )
            .With(
                "src/i.js",
                """
                export const $n = $(0);
                let on = false;
                export const ensure = () => {
                  if (on) return;
                  on = true;
                  document.addEventListener('click', () => $n(n => n + 1));
                };
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/i.js", "let on", "let  on")
            .Click("#b")
            .Says("Running the code of src/i.js again, because src/App.js:")
            .Shows("v22");

    [Fact]
    public Task A_reload_finds_the_selected_constant_again() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const tabs = [
                  { id: 'a', view: () => p('A') },
                  { id: 'b', view: () => p('B v1') },
                ];
                export default () => {
                  const $tab = $(null);
                  return div(
                    tabs.map(t =>
                      button({ id: t.id, onclick: () => $tab(t) }, () => ($tab() === t ? '[' + t.id + ']' : t.id)),
                    ),
                    () => $tab()?.view(),
                  );
                };
                """
            )
            .Click("#b")
            .EditAndReload("index.html", "App", "Shop")
            .Shows("a[b]B v1");

    [Fact]
    public Task A_reload_carries_signals_that_a_click_has_made() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                const $l = $([]);
                export default () =>
                  div(
                    'v1',
                    button({ id: 'b', onclick: () => $l(l => [...l, { $n: $(0) }]) }, 'b'),
                    each($l, i => p({ id: 'r', onclick: () => i.$n(n => n + 1) }, i.$n)),
                  );
                """
            )
            .Click("#b", "#r")
            .Edit("src/App.js", "'v1'", "'v2'")
            .EditAndReload("index.html", "App", "Shop")
            .Click("#r")
            .Shows("v2b2");

    [Fact]
    public Task A_context_follows_its_default() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { T } from './t.js';
                export default () => div(T.use());
                """
            )
            .With(
                "src/t.js",
                """
                import { context } from 'sigpro';
                export const T = context('v1');
                """
            )
            .Edit("src/t.js", "'v1'", "'v2'")
            .Shows("v2");

    [Fact]
    public Task Style_sheets_take_the_order_of_a_fresh_load() =>
        new Scenario()
            .With(
                "src/main.js",
                """
                import './b.css';
                document.querySelector('#app').append('x');
                """
            )
            .With("src/a.css", "#app { color: red }")
            .With("src/b.css", "#app { color: blue }")
            .Edit(
                "src/main.js",
                "/b.css'",
                """
                /a.css';
                import './b.css'
                """
            )
            .Reading("getComputedStyle(app).color")
            .Shows("rgb(0, 0, 255)");
}
