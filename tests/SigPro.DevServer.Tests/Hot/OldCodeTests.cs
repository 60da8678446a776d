namespace SigPro.DevServer.Tests.Hot;

/// <summary>A replaced version does nothing more, and no kept value holds on to it.</summary>
public sealed class OldCodeTests
{
    [Fact]
    public Task An_animation_loop_ends() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                window.ticks ??= {};
                function loop() {
                  window.ticks.n = (window.ticks.n ?? 0) + 1;
                  requestAnimationFrame(loop);
                }
                loop();
                export default () => div('x');
                """
            )
            .Edit("src/App.js", "div('x')", "div('y')")
            .Edit("src/App.js", "div('y')", "div('z')")
            .Reading(
                """
                (async () => {
                  const fr = () => new Promise(requestAnimationFrame);
                  await fr();
                  window.ticks = {};
                  for (let i = 0; i < 10; i++) await fr();
                  return Math.round(window.ticks.n / 10) + ' loop(s) a frame';
                })()
                """
            )
            .Shows("1 loop(s) a frame");

    [Fact]
    public Task A_listener_from_a_promise_callback_ends() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $n = $(0);
                Promise.resolve().then(() => {
                  document.addEventListener('click', () => $n(n => n + 1));
                });
                export default () => div({ id: 'b' }, 'a', $n);
                """
            )
            .Edit("src/App.js", ", 'a', $n", ", 'b', $n")
            .Click("#b")
            .Shows("b1");

    [Fact]
    public Task Instances_get_edited_methods() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                import { Todo } from './Todo.js';
                const $l = $([]);
                export default () =>
                  div(
                    button({ id: 'b', onclick: () => $l(l => [...l, new Todo('x')]) }, 'add'),
                    each($l, t => p(t.label())),
                  );
                """
            )
            .With(
                "src/Todo.js",
                """
                export class Todo {
                  constructor(t) {
                    this.t = t;
                  }
                  label() {
                    return 'v1 ' + this.t;
                  }
                }
                """
            )
            .Click("#b")
            .Edit("src/Todo.js", "return 'v1 '", "return 'v2 '")
            .Shows("addv2 x");

    [Fact]
    public Task An_instance_of_the_program_gets_an_edited_arrow_method() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { Cart } from './Cart.js';
                const $c = $(new Cart());
                export default () => div(() => $c().total());
                """
            )
            .With(
                "src/Cart.js",
                """
                export class Cart {
                  net = 100;
                  total = () => this.net;
                }
                """
            )
            .Edit("src/Cart.js", "this.net;", "this.net * 2;")
            .Shows("200");

    [Fact]
    public Task A_resource_follows_a_helper_that_it_calls_after_an_await() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { resource } from 'sigpro';
                import { shape } from './shape.js';
                export default () => {
                  const r = resource(async () => shape(await (await fetch('/d.json')).json()));
                  return div(() => r());
                };
                """
            )
            .With("public/d.json", "[1,2]")
            .With("src/shape.js", "export const shape = l => l.join('+');")
            .Edit("src/shape.js", "join('+')", "join('-')")
            .Shows("1-2");

    [Fact]
    public Task A_selected_constant_is_replaced_by_its_successor() =>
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
            .Edit("src/App.js", "'B v1')", "'B v2')")
            .Shows("a[b]B v2");

    [Fact]
    public Task A_selected_import_is_replaced_by_its_successor() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { P } from './d.js';
                const $s = $(P[0]);
                export default () =>
                  div(
                    P.map(p => button({ id: p.id, onclick: () => $s(p) }, () => ($s() === p ? '*' : ''), p.t)),
                    () => $s().t,
                  );
                """
            )
            .With(
                "src/d.js",
                """
                export const P = [
                  { id: 'a', t: 'A' },
                  { id: 'b', t: 'v1' },
                ];
                """
            )
            .Click("#b")
            .Edit("src/d.js", "'v1'", "'v2'")
            .Shows("A*v2v2");

    [Fact]
    public Task A_selected_row_is_found_again_in_fetched_data() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each, onMount } from 'sigpro';
                export default () => {
                  const $r = $([]),
                    $s = $(null);
                  onMount(async () => {
                    $r(await (await fetch('/d.json')).json());
                  });
                  return div(
                    'v1',
                    each($r, r => button({ id: r.id, onclick: () => $s(r) }, () => ($s() === r ? '*' : '-'))),
                  );
                };
                """
            )
            .With("public/d.json", """[{"id":"a"},{"id":"b"}]""")
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "'v2'", "'v3'")
            .Shows("v3-*");

    [Fact]
    public Task A_listener_on_any_event_target_ends() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { bus } from './bus.js';
                const $n = $(0);
                bus.addEventListener('a', () => $n(n => n + 1));
                export default () =>
                  button({ id: 'b', onclick: () => bus.dispatchEvent(new Event('a')) }, 'v1', $n);
                """
            )
            .With("src/bus.js", "export const bus = new EventTarget();")
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Shows("v22");

    [Fact]
    public Task Changes_to_the_page_and_to_globals_are_undone() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                document.body.classList.add('dark');
                document.title = 'X';
                document.body.dataset.x = '1';
                document.head.appendChild(document.createElement('meta'));
                window.zz = 1;
                export default () => div('v1');
                """
            )
            .Edit("src/App.js", "'v1'", "'v2'")
            .Save("src/App.js", "export default () => div('v3');")
            .Reading(
                """
                document.body.className +
                  '|' +
                  document.title +
                  '|' +
                  document.body.dataset.x +
                  '|' +
                  document.head.querySelectorAll('meta').length +
                  window.zz
                """
            )
            .Shows("|App|undefined|0undefined");

    [Fact]
    public Task An_entry_may_work_on_the_DOM_alone() =>
        new Scenario()
            .With(
                "src/main.js",
                """
                const app = document.querySelector('#app');
                let n = 0;
                app.innerHTML += '<button id=b>v1</button>';
                const render = () => {
                  app.querySelector('#b').textContent = 'v1 ' + n;
                };
                app.querySelector('#b').addEventListener('click', () => {
                  n++;
                  render();
                });
                render();
                """
            )
            .Click("#b")
            .Edit(
                "src/main.js",
                """
                v1</button>';
                const render = () => {
                  app.querySelector('#b').textContent = 'v1
                """,
                """
                v2</button>';
                const render = () => {
                  app.querySelector('#b').textContent = 'v2
                """
            )
            .Click("#b")
            .Shows("v2 2");

    [Fact]
    public Task A_component_in_a_signal_stays_and_is_updated() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { Dlg } from './Dlg.js';
                const $m = $(null);
                export default () =>
                  div('v1', button({ id: 'b', onclick: () => $m(() => Dlg) }, 'b'), () => $m()?.());
                """
            )
            .With(
                "src/Dlg.js",
                """
                export const Dlg = () => {
                  const $n = $(0);
                  return p({ id: 'd', onclick: () => $n(1) }, 'd1', $n);
                };
                """
            )
            .Click("#b", "#d")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/Dlg.js", "'d1'", "'d2'")
            .Shows("v2bd21");

    [Fact]
    public Task A_stack_gives_todays_lines() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const Title = () => h1('v1');
                const Save = () =>
                  button(
                    {
                      id: 'b',
                      onclick: () => {
                        window.at = new Error().stack.split('\n')[1].match(/App\.js.*?:(\d+):/)[1];
                      },
                    },
                    'save',
                  );
                export default () => div(Title(), Save());
                """
            )
            .Edit("src/App.js", "'v1'", "'v2', 'more'")
            .Click("#b")
            .Reading("'handler is on line ' + at")
            .Shows("handler is on line 7");

    [Fact]
    public Task A_value_that_makes_right_code_throw_is_reset() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                const $l = $([]);
                export default () =>
                  div(
                    button({ id: 'b', onclick: () => $l(l => [...l, { t: 'x' }]) }, 'b'),
                    each($l, i => p(i.t)),
                  );
                """
            )
            .ClickInVain("#b")
            .Edit(
                "src/App.js",
                """
                'x' }]) }, 'b'),
                    each($l, i => p(i.t
                """,
                """
                'x', tags: [] }]) }, 'b'),
                    each($l, i => p(i.t, i.tags.length
                """
            )
            .Says("Reset $l (src/App.js): edited code had written it, and the new code threw on it")
            .Shows("b");

    [Fact]
    public Task Instances_that_lack_a_new_field_are_reset() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                class T {
                  constructor() {
                    this.t = 'x';
                  }
                }
                const $l = $([]);
                export default () =>
                  div(
                    button({ id: 'b', onclick: () => $l(l => [...l, new T()]) }, 'b'),
                    each($l, i => p(i.t, String(i.n))),
                  );
                """
            )
            .ClickInVain("#b")
            .Edit(
                "src/App.js",
                """
                'x';
                  }
                }
                const
                """,
                """
                'x';
                    this.n = 1;
                  }
                }
                const
                """
            )
            .Says("Reset $l (src/App.js): it held an instance of T, whose constructor or fields changed")
            .Shows("b");

    [Fact]
    public Task A_node_that_an_edited_handler_drew_is_reset() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $m = $(null);
                export default () => div(button({ id: 'b', onclick: () => $m(p('v1')) }, 'b'), $m);
                """
            )
            .ClickInVain("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Says("Reset $m (src/App.js): it holds a node that the old code drew")
            .Shows("b");

    [Fact]
    public Task A_value_with_an_edited_closure_is_reset() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                import { $l, add } from './state.js';
                export default () =>
                  div(
                    button({ id: 'b', onclick: add }, 'add'),
                    each($l, t => p({ id: 'row', onclick: t.bump }, t.$n)),
                  );
                """
            )
            .With(
                "src/state.js",
                """
                const createItem = () => {
                  const $n = $(0);
                  return { $n, bump: () => $n(n => n + 1) };
                };
                export const $l = $([]);
                export const add = () => $l(l => [...l, createItem()]);
                """
            )
            .ClickInVain("#b")
            .Edit("src/state.js", "n + 1) }", "n + 10) }")
            .Says("Reset $l (src/state.js): it held a function of the old code")
            .Shows("add");

    [Fact]
    public Task An_action_that_still_repeats_is_taken_back() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  const $on = $(false);
                  let id;
                  return button(
                    {
                      id: 'b',
                      onclick: () => {
                        $on(true);
                        id = setInterval(() => (window.t = 'v1'), 5);
                      },
                    },
                    () => ($on() ? 'on' : 'off'),
                  );
                };
                """
            )
            .ClickInVain("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Says("Reset $on (default, src/App.js): the action that changed it was still running in the old code")
            .Shows("off");

    [Fact]
    public Task A_resource_follows_a_constant_that_was_computed_from_edited_code() =>
        new Scenario()
            .With("src/host.js", "export const host = () => 'v1';")
            .With(
                "src/api.js",
                "import { host } from './host.js';\nconst base = host() + '/';\nexport const get = async () => base;"
            )
            .With(
                "src/App.js",
                """
                import { resource } from 'sigpro';
                import { get } from './api.js';
                export default () => div(resource(async () => await get()));
                """
            )
            .Edit("src/host.js", "v1", "v2")
            .Shows("v2/");

    [Fact]
    public Task A_selected_object_of_the_component_is_replaced_by_its_successor() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  const tabs = ['a', 'b'].map(name => ({ name, show: () => `v1 ${name}` }));
                  const $tab = $(null);
                  return button({ onclick: () => $tab(tabs[1]) }, () => `${tabs.indexOf($tab())} ${$tab()?.show()}`);
                };
                """
            )
            .Click("button")
            .Edit("src/App.js", "v1", "v2")
            .EditAndReload("index.html", "App", "Shop")
            .Shows("1 v2 b");
}
