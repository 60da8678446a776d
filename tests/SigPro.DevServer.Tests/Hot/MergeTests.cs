namespace SigPro.DevServer.Tests.Hot;

/// <summary>What the program wrote is made anew, what the user wrote stays, and a value that both wrote is merged.</summary>
public sealed class MergeTests
{
    [Fact]
    public Task A_new_field_of_a_store_arrives_beside_the_users_data() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { cart } from './cart.js';
                export default () =>
                  div(button({ id: 'b', onclick: () => cart.items.push('x') }, 'add'), () => cart.items.length);
                """
            )
            .With(
                "src/cart.js",
                """
                import { store } from 'sigpro';
                export const cart = store({ items: [] });
                """
            )
            .Click("#b", "#b")
            .Edit("src/cart.js", "[] }", "[], coupon: '' }")
            .Shows("add2");

    [Fact]
    public Task An_initial_value_follows_its_JSON_file() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                import products from './data.json';
                export default () => {
                  const $p = $(products);
                  return ul(each($p, p => li(p.name)));
                };
                """
            )
            .With("src/data.json", """[{ "name": "Fern" }]""")
            .Edit("src/data.json", "Fern", "Ivy")
            .Shows("Ivy");

    [Fact]
    public Task An_initial_value_follows_its_factory() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { store } from 'sigpro';
                const initial = () => ({ name: 'a' });
                const f = store(initial());
                export default () =>
                  div(
                    () => f.name,
                    ' ',
                    () => String(f.tags?.length),
                  );
                """
            )
            .Edit("src/App.js", "name: 'a' }", "name: 'a', tags: [1] }")
            .Shows("a 1");

    [Fact]
    public Task An_initial_value_follows_its_prop() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const Counter = ({ start }) => {
                  const $n = $(start);
                  return span($n);
                };
                export default () => div(Counter({ start: 1 }));
                """
            )
            .Edit("src/App.js", "start: 1 }", "start: 5 }")
            .Shows("5");

    [Fact]
    public Task An_edited_seed_replaces_the_old_one() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                const $t = $([]);
                const add = t => $t(l => [...l, t]);
                add('Welcom');
                export default () => ul(each($t, t => li(t)));
                """
            )
            .Edit("src/App.js", "'Welcom'", "'Welcome'")
            .Shows("Welcome");

    [Fact]
    public Task Seeds_follow_the_data_of_their_loop() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                const names = ['a', 'b'];
                const $t = $([]);
                for (const n of names) $t(l => [...l, n]);
                export default () => ul(each($t, t => li(t)));
                """
            )
            .Edit("src/App.js", "['a',", "['z', 'a',")
            .Shows("zab");

    [Fact]
    public Task A_component_does_not_seed_twice() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { store } from 'sigpro';
                export default () => {
                  const rows = store([]);
                  rows.push('r');
                  return div('a ', () => rows.join());
                };
                """
            )
            .Edit("src/App.js", "div('a '", "div('b '")
            .Edit("src/App.js", "div('b '", "div('c '")
            .Edit("src/App.js", "div('c '", "div('d '")
            .Shows("d r");

    [Fact]
    public Task Children_do_not_register_twice() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { context, each } from 'sigpro';
                const ctx = context();
                const Tab = name => {
                  ctx.use()(l => [...l, name]);
                  return section();
                };
                const Tabs = kids => {
                  const $tabs = $([]);
                  return div(nav(each($tabs, t => button(t, ' '))), ctx.provide($tabs, kids));
                };
                export default () =>
                  div(
                    'a',
                    Tabs(() => [Tab('One'), Tab('Two')]),
                  );
                """
            )
            .Edit(
                "src/App.js",
                """
                div(
                    'a',
                    Tabs
                """,
                """
                div(
                    'b',
                    Tabs
                """
            )
            .Shows("bOne Two ");

    [Fact]
    public Task A_load_does_not_append_twice() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { onMount } from 'sigpro';
                export default () => {
                  const $rows = $([]);
                  const more = async () => {
                    const r = await (await fetch('/d.json')).json();
                    $rows(l => [...l, ...r]);
                  };
                  onMount(() => {
                    more();
                  });
                  return div('a ', () => $rows().join());
                };
                """
            )
            .With("public/d.json", "[1,2]")
            .Edit("src/App.js", "div('a '", "div('b '")
            .Shows("b 1,2");

    [Fact]
    public Task A_widget_that_is_made_once_is_made_again() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { onMount } from 'sigpro';
                export default () => {
                  const el = div();
                  const $chart = $(null);
                  onMount(() => {
                    if (!$chart()) {
                      el.textContent = 'CHART';
                      $chart({ el });
                    }
                  });
                  return div('v1 ', el);
                };
                """
            )
            .Edit("src/App.js", "div('v1 '", "div('v2 '")
            .Shows("v2 CHART");

    [Fact]
    public Task A_repeated_fetch_does_not_overwrite_the_user() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $name = $('');
                fetch('/d.json')
                  .then(r => r.json())
                  .then($name);
                export default () => div('a ', button({ id: 'b', onclick: () => $name('edited') }), $name);
                """
            )
            .With("public/d.json", "\"server\"")
            .Click("#b")
            .Edit("src/App.js", "div('a '", "div('b '")
            .Shows("b edited");

    [Fact]
    public Task A_top_level_let_keeps_what_the_user_wrote() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { login, who, $in } from './auth.js';
                export default () => div(button({ id: 'in', onclick: login }, 'in'), () => ($in() ? who() : 'out'));
                """
            )
            .With(
                "src/auth.js",
                """
                let token;
                export const $in = $(false);
                export const login = () => {
                  token = 't';
                  $in(true);
                };
                export const who = () => 'v1 ' + token;
                """
            )
            .Click("#in")
            .Edit("src/auth.js", "=> 'v1 ' +", "=> 'v2 ' +")
            .Shows("inv2 t");

    [Fact]
    public async Task An_edited_default_leaves_a_persisted_value_alone()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { persisted } from 'sigpro';
                const $stored = persisted(1, 'stored'), $unused = persisted(1, 'unused');
                export default () => button({ onclick: () => $stored(n => n + 10) }, $stored, ' ', $unused);
                """
            )
        );
        await app.Click("button");

        await app.Edit("src/App.js", "persisted(1", "persisted(2");

        await app.Gives("[app.textContent, localStorage.stored]", "11 2,11");
    }

    [Fact]
    public Task An_edited_seed_keeps_what_the_user_did_to_it_and_ids_go_on() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each, store } from 'sigpro';
                let id = 1;
                const todos = store([]);
                const add = t => todos.push({ id: id++, t, done: false });
                add('Buy milk');
                add('Walk');
                export default () =>
                  div(
                    'v1',
                    button({ id: 'b', onclick: () => add('x') }, '+'),
                    each(
                      todos,
                      t =>
                        p({ id: 't' + t.id, onclick: () => (t.done = !t.done) }, t.id, t.t, () =>
                          t.done ? 'Y' : 'N',
                        ),
                      'id',
                    ),
                  );
                """
            )
            .Click("#b", "#t1", "#t3")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "milk'", "oat milk'")
            .Click("#b", "#t2")
            .Shows("v2+1Buy oat milkY2WalkY3xY4xN");

    [Fact]
    public Task A_changed_copy_of_a_seed_is_merged_with_the_new_seed() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                const SEED = [
                  { t: 'Welcome', done: false },
                  { t: 'Other', done: false },
                ];
                export default () => {
                  const $l = $(SEED);
                  return div(
                    each($l, t =>
                      p(
                        {
                          id: t.t.slice(0, 2),
                          onclick: () => $l(l => l.map(o => (o === t ? { ...o, done: !o.done } : o))),
                        },
                        t.t,
                        t.done ? 'Y' : 'N',
                        t.n,
                      ),
                    ),
                  );
                };
                """
            )
            .Click("#We")
            .Edit(
                "src/App.js",
                """
                [
                  { t: 'Welcome', done: false },
                  { t: 'Other', done: false },
                ]
                """,
                "[{ t: 'Welcome', done: false }, { t: 'Other', done: false, n: 1 }, { t: 'Third' }]"
            )
            .Edit("src/App.js", "'Welcome'", "'Welcome!'")
            .Shows("Welcome!YOtherN1ThirdN");

    [Fact]
    public Task A_seed_that_the_user_removed_stays_away() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                const $l = $(['a', 'b', 'c']);
                export default () =>
                  div(each($l, t => p({ id: t, onclick: () => $l(l => l.filter(o => o !== t)) }, t)));
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'b', 'c'])", "'b', 'c', 'd'])")
            .Shows("acd");

    [Fact]
    public Task The_program_sees_what_a_fresh_load_would_while_it_seeds() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { $l } from './s.js';
                export default () => {
                  if (!$l().length) $l(['seed']);
                  return div('v1', button({ id: 'b', onclick: () => $l(l => [...l, 'x']) }), () => $l().join());
                };
                """
            )
            .With("src/s.js", "export const $l = $([]);")
            .Click("#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "'seed'", "'sown'")
            .Shows("v2sown,x");

    [Fact]
    public Task What_an_effect_derives_is_derived_anew() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  const $a = $(1),
                    $t = $(0);
                  $(() => {
                    $t($a() * 2);
                  });
                  return button({ id: 'b', onclick: () => $a(n => n + 1) }, $a, '=', $t);
                };
                """
            )
            .Click("#b", "#b")
            .Edit("src/App.js", "* 2);", "* 3);")
            .Shows("3=9");

    [Fact]
    public Task What_an_effect_has_collected_stays() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  const $a = $(1),
                    $h = $([]);
                  $(() => {
                    const a = $a();
                    $h(h => [...h, a]);
                  });
                  return button({ id: 'b', onclick: () => $a(n => n + 1) }, 'v1', () => $h().join());
                };
                """
            )
            .Click("#b", "#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Shows("v21,2,3,4");

    [Fact]
    public Task A_watcher_writes_for_the_user() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { watch } from 'sigpro';
                export default () => {
                  const $a = $(1),
                    $h = $([]);
                  watch($a, a => $h(h => [...h, a]));
                  return button({ id: 'b', onclick: () => $a(n => n + 1) }, 'v1', () => $h().join());
                };
                """
            )
            .Click("#b", "#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Shows("v22,3,4");

    [Fact]
    public Task A_local_let_keeps_what_the_user_wrote() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  let n = 0;
                  const $t = $('');
                  return button(
                    {
                      id: 'b',
                      onclick: () => {
                        n++;
                        $t('n' + n);
                      },
                    },
                    'v1',
                    $t,
                  );
                };
                """
            )
            .Click("#b", "#b")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Click("#b")
            .Shows("v2n3");

    [Fact]
    public Task The_users_changes_to_fetched_rows_outlast_each_fetch() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { each } from 'sigpro';
                import { s } from './s.js';
                export default () => {
                  fetch('/d.json')
                    .then(r => r.json())
                    .then(d => {
                      s.rows = d;
                      s.loading = false;
                    });
                  return div(
                    'v1',
                    () => (s.loading ? 'L' : ''),
                    each(
                      () => s.rows,
                      r => button({ id: r.id, onclick: () => r.n++ }, () => r.n),
                      'id',
                    ),
                    a({ id: 'add', onclick: () => s.rows.push({ id: 'c', n: 5 }) }, '+'),
                  );
                };
                """
            )
            .With(
                "src/s.js",
                """
                import { store } from 'sigpro';
                export const s = store({ rows: [], loading: true });
                """
            )
            .With("public/d.json", """[{"id":"a","n":0},{"id":"b","n":0}]""")
            .Click("#b", "#add", "#c")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "'v2'", "'v3'")
            .Edit("src/s.js", "true", "true, z: 1")
            .Click("#a", "#b")
            .Shows("v3126+");

    [Fact]
    public Task A_timeout_of_the_program_does_not_seed_twice() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  const $l = $([]);
                  setTimeout(() => $l(l => [...l, 'late']), 10);
                  return div('v1', () => $l().join());
                };
                """
            )
            .Edit("src/App.js", "'v1'", "'v2'")
            .Edit("src/App.js", "'v2'", "'v3'")
            .Shows("v3late");

    [Fact]
    public Task A_write_to_shared_state_may_be_edited_removed_and_added() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { $t } from './s.js';
                import { Page } from './Page.js';
                export default () => div(h1($t), Page());
                """
            )
            .With("src/s.js", "export const $t = $('none');")
            .With(
                "src/Page.js",
                """
                import { $t } from './s.js';
                export const Page = () => {
                  $t('v1');
                  return p('x');
                };
                """
            )
            .Edit("src/Page.js", "'v1'", "'v2'")
            .Edit(
                "src/Page.js",
                """
                $t('v2');
                  return
                """,
                "return"
            )
            .Edit(
                "src/Page.js",
                "return",
                """
                $t('v3');
                  return
                """
            )
            .Shows("v3x");

    [Fact]
    public Task Writes_in_awaiting_loops_and_catch_blocks_are_the_programs() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                async function* g() {
                  yield 1;
                  await new Promise(r => setTimeout(r, 20));
                  yield 2;
                }
                export default () => {
                  const $l = $([]);
                  (async () => {
                    try {
                      outer: for await (const x of g()) {
                        $l(l => [...l, x]);
                        continue outer;
                      }
                      await Promise.reject(1);
                    } catch {
                      $l(l => [...l, 'c']);
                    } finally {
                      $l(l => [...l, 'f']);
                    }
                  })();
                  return div('v1', () => $l().join());
                };
                """
            )
            .Edit("src/App.js", "'v1'", "'v2'")
            .Shows("v21,2,c,f");

    [Fact]
    public Task Sets_and_maps_are_merged() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $s = $(new Set(['a'])),
                  $m = $(new Map([['k', 1]]));
                export default () =>
                  button(
                    {
                      id: 'b',
                      onclick: () => {
                        $s(s => new Set([...s, 'u']));
                        $m(m => new Map(m).set('u', 2));
                      },
                    },
                    () => [...$s()] + '|' + [...$m()],
                  );
                """
            )
            .Click("#b")
            .Edit("src/App.js", "['a']", "['a', 'b']")
            .Edit("src/App.js", "'k', 1]]", "'k', 5]]")
            .Shows("a,b,u|k,5,u,2");

    [Fact]
    public Task A_draft_outlasts_a_change_of_what_it_started_from() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $name = $('Ada');
                const Edit = () => {
                  const $d = $($name());
                  return button({ id: 'e', onclick: () => $d(d => d + '!') }, 'v1', $d);
                };
                export default () => div(a({ id: 'n', onclick: () => $name('Bob') }, $name), Edit());
                """
            )
            .Click("#e", "#n")
            .Edit("src/App.js", "'v1'", "'v2'")
            .Shows("Bobv2Ada!");

    [Fact]
    public Task An_instance_that_the_program_made_keeps_its_fields_and_signals() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { cart } from './c.js';
                export default () => button({ id: 'b', onclick: () => cart.add() }, () => cart.show());
                """
            )
            .With(
                "src/c.js",
                """
                class Cart {
                  $l = $([]);
                  n = 0;
                  add() {
                    this.n++;
                    this.$l(l => [...l, this.n]);
                  }
                  show() {
                    return 'v1' + this.$l();
                  }
                }
                export const cart = new Cart();
                """
            )
            .Click("#b", "#b")
            .Edit("src/c.js", "'v1'", "'v2'")
            .Click("#b")
            .Shows("v21,2,3");

    [Fact]
    public Task A_parameter_that_a_closure_changes_keeps_what_the_user_wrote() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const counter = n => () => ++n;
                const next = counter(0);
                const $text = $('');
                export default () => button({ onclick: () => $text(next()) }, 'v1 ', $text);
                """
            )
            .Click("button", "button")
            .Edit("src/App.js", "v1", "v2")
            .Click("button")
            .Shows("v2 3");

    [Fact]
    public Task What_the_user_has_opened_is_drawn_from_the_users_data() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                import { store, when } from 'sigpro';
                export default () => {
                  const user = store({ name: 'Ada', role: 'v1' }), $open = $(false);
                  const rename = () => { user.name = 'Grace'; $open(true); };
                  return div(button({ onclick: rename }), when($open, () => p(user.name, user.role)));
                };
                """
            )
            .Click("button")
            .Edit("src/App.js", "v1", "v2")
            .Shows("Gracev2");
}
