namespace SigPro.DevServer.Tests.Hot;

public sealed class InstanceTests
{
    private const string Import = "import { Counter } from './Counter.js';\n";

    [Fact]
    public async Task Instances_are_matched_by_the_text_of_their_call_and_never_by_a_guess()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                Import + "export default () => div({ id: 'root' }, h1({ id: 'title' }), Counter('a'), Counter('b'));"
            )
        );
        await app.Click("#a", "#b", "#b");
        await app.MarkNodes();

        await app.Edit("src/Counter.js", "v1", "v2");
        await app.Shows("button", "v2 a 1", "v2 b 2");
        await app.NewNodes("a b");

        await app.Edit("src/App.js", "Counter('a'), Counter('b')", "Counter('new'), p(Counter('b')), Counter('a')");
        await app.Shows("button", "v2 new 0", "v2 b 2", "v2 a 1");
        await app.Edit("src/App.js", "'b'", "'renamed'");
        await app.Shows("button", "v2 new 0", "v2 renamed 0", "v2 a 1");
        await app.Edit("src/App.js", ", Counter('a')", "");
        await app.Edit("src/App.js", "Counter('new')", "Counter('new'), Counter('a')");
        await app.Shows("button", "v2 new 0", "v2 a 1", "v2 renamed 0");
    }

    [Fact]
    public async Task A_call_that_moves_to_another_function_takes_its_state_along()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                Import
                    + """
                    const Panel = draw => section(draw());
                    export default () => div(Counter('a'), Counter('b'));
                    """
            )
        );
        await app.Click("#a", "#b", "#b");

        await app.Edit("src/App.js", "Counter('a')", "Counter('new'), Panel(() => Counter('a'))");
        await app.Shows("section button", "v1 a 1");
        app.Project.Write("src/Box.js", Import + "export const Box = () => p(Counter('other'), Counter('b'));");
        await app.Save(
            "src/App.js",
            "import { Box } from './Box.js';\n" + app.Project.Read("src/App.js").Replace("Counter('b')", "Box()")
        );
        await app.Shows("p button", "v1 other 0", "v1 b 2");
        await app.Edit("src/main.js", "(App,", "(() => main(App()),");
        await app.Click("main #b");
        await app.Shows("main button", "v1 new 0", "v1 a 1", "v1 other 0", "v1 b 3");
    }

    [Fact]
    public async Task Calls_of_one_text_go_by_what_is_around_them_and_a_function_may_be_renamed()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                function Box() { const $n = $(0); return button({ onclick: () => $n(n => n + 1) }, $n); }
                export default function App() { return div(p(h2('A'), Box()), p({ id: 'b' }, Box())); }
                """
            )
        );
        await app.Click("h2 + button", "#b button", "#b button");

        await app.Edit("src/App.js", "div(", "div(p(h2('New'), Box()), ");
        await app.Edit("src/App.js", "Box", "Tile");
        await app.Save(
            "src/App.js",
            app.Project.Read("src/App.js").Replace("export default ", "").Replace("div(", "section(")
                + "export default App;"
        );

        await app.Shows("section button", "0", "1", "2");
    }

    [Fact]
    public async Task Rows_are_matched_by_key_and_what_the_user_opens_later_starts_fresh()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                Import
                    + """
                    import { each, when } from 'sigpro';
                    const FIXED = [{ id: 'x' }, { id: 'y' }];
                    export default () => {
                      const $ids = $(['a', 'b']), $open = $(true);
                      return div({ title: 'v1' },
                        a({ id: 'turn', onclick: () => $ids(ids => ['c', ...ids].reverse()) }), a({ id: 'toggle', onclick: () => $open(open => !open) }),
                        each($ids, id => { const $own = $(''); return li({ onclick: () => $own(id) }, Counter(id), em($own)); }),
                        each(FIXED, item => Counter(item.id)),
                        when($open, () => Counter('w')));
                    };
                    """
            )
        );
        await app.Click("#a", "#turn", "#x", "#y", "#y", "#w");

        await app.Edit("src/App.js", "v1", "v2");
        await app.Edit("src/Counter.js", "v1", "v2");
        await app.Shows("button, em", "v2 b 0", "", "v2 a 1", "a", "v2 c 0", "", "v2 x 1", "v2 y 2", "v2 w 1");
        await app.Edit("src/App.js", "{ id: 'x' }, { id: 'y' }", "{ id: 'z' }, { id: 'y' }, { id: 'x' }");
        await app.Edit("src/App.js", "['a', 'b']", "['a']");
        await app.Click("#toggle", "#toggle");
        await app.Shows("button", "v2 a 1", "v2 c 0", "v2 z 0", "v2 y 2", "v2 x 1", "v2 w 0");
    }

    [Fact]
    public async Task In_one_file_with_constants_and_the_mount_only_the_edited_component_is_drawn_again()
    {
        await using var app = await HotApp.Start(
            (
                "src/main.js",
                "import 'sigpro';\n"
                    + HotApp.Counter
                    + """
                    export const TITLES = ['one', { two: 2 }];
                    const SUFFIX = '!';
                    function Title() { return h1({ id: 'title' }, TITLES[0]); }
                    const Footer = () => footer({ id: 'foot' }, SUFFIX);
                    $.mount(() => div({ id: 'root' }, Title(), Counter('a'), Footer()), '#app');
                    """
            )
        );
        await app.Click("#a");
        await app.MarkNodes();

        await app.Edit("src/main.js", "v1", "v2");
        await app.NewNodes("a");
        await app.Edit("src/main.js", "'one'", "'uno'");
        await app.NewNodes("title a");
        await app.Edit("src/main.js", "Footer())", "Footer(), '?')");
        await app.Shows("#root", "unov2 a 1!?");
    }

    [Fact]
    public async Task Helpers_constants_and_data_update_their_users_through_any_kind_of_import()
    {
        await using var app = await HotApp.Start(
            (
                "src/format.js",
                "export const format = n => `${n} EUR`;\nexport const unit = 'kg';\nexport let calls = 0;\nexport const call = () => calls++;"
            ),
            (
                "src/index.js",
                "export * from './format.js';\nexport * as all from './format.js';\nexport { default as data } from './data.json';"
            ),
            ("src/data.json", """{ "name": "one" }"""),
            (
                "src/App.js",
                Import
                    + """
                    import * as lib from './index.js';
                    import { format, data, all } from './index.js';
                    const TOP = format(0);
                    const Price = () => { const $n = $(1); return p({ id: 'price', onclick: () => $n(2) }, () => format($n())); };
                    const Unit = () => p({ id: 'unit' }, lib.unit, all.unit);
                    const Data = () => p({ id: 'data' }, data.name);
                    const Top = () => p({ id: 'top' }, TOP);
                    window.lib = lib;
                    export default () => div({ id: 'root' }, Price(), Unit(), Data(), Top(), Counter('a'));
                    """
            )
        );
        await app.Click("#price", "#a");
        await app.MarkNodes();

        await app.Edit("src/format.js", "EUR", "USD");
        await app.NewNodes("price top");
        await app.Edit("src/format.js", "'kg'", "'g'; export const added = 1");
        await app.Edit("src/data.json", "one", "two");
        await app.Shows("p, button", "2 USD", "gg", "two", "0 USD", "v1 a 1");
        await app.NewNodes("price unit data top");
        await app.Gives("[lib.call(), lib.calls, Object.keys(lib)]", "0,1,added,all,call,calls,data,format,unit");
    }

    [Fact]
    public async Task An_entry_may_draw_in_any_way_and_may_be_empty_for_a_moment()
    {
        const string Main =
            "import 'sigpro';\n"
            + Import
            + """
                const View = name => p('m1 ', Counter(name));
                document.addEventListener('DOMContentLoaded', () => $.mount(() => div('m1', View('ready')), '#one'));
                setTimeout(() => $.mount(() => div('m1', View('late')), '#two'));
                const stop = $.mount(div('m1', View('node')), document.querySelector('#three'));
                document.body.appendChild(div('m1', View('plain')));
                """;
        await using var app = await HotApp.Start(
            ("index.html", HotApp.Html.Replace("<body>", "<body><i id=one></i><i id=two></i><i id=three></i>")),
            ("src/main.js", Main)
        );
        await app.Click("#ready", "#late", "#node", "#plain");

        await app.Save("src/main.js", "");
        await app.Save("src/main.js", Main.Replace("m1", "m2"));
        await app.Shows("div:not(#app)", "m2m2 v1 ready 1", "m2m2 v1 late 1", "m2m2 v1 node 1", "m2m2 v1 plain 1");
        await app.Edit("src/Counter.js", "v1", "v2");

        await app.Shows("button", "v2 ready 1", "v2 late 1", "v2 node 1", "v2 plain 1");
    }

    [Fact]
    public async Task Import_cycles_work()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { Leaf, EARLY } from './Leaf.js';
                export function hoisted() { return 'h1'; }
                export const NAME = 'n1';
                export function Tree(depth) { return div(Leaf(depth)); }
                export default () => div(EARLY, Tree(1));
                """
            ),
            (
                "src/Leaf.js",
                """
                import { Tree, NAME, hoisted } from './App.js';
                export const EARLY = hoisted();
                export const Leaf = depth => {
                  const $n = $(0);
                  return span(button({ id: `d${depth}`, onclick: () => $n(depth + 1) }, ' l1', NAME, ':', $n), depth ? Tree(depth - 1) : null);
                };
                """
            )
        );
        await app.Click("#d1", "#d0");

        await app.Edit("src/Leaf.js", "l1", "l2");
        await app.Edit("src/App.js", "n1", "n2");
        await app.Edit("src/App.js", "h1", "h2");
        await app.Shows("#app", "h2 l2n2:2 l2n2:1");
    }

    [Fact]
    public async Task Components_may_return_lists_fragments_functions_or_one_another_and_take_children()
    {
        await using var app = await HotApp.Start(
            (
                "src/parts.js",
                Import
                    + """
                    import { when } from 'sigpro';
                    const withFrame = View => props => div({ id: 'frame' }, View(props));
                    export const List = () => ['list1', Counter('l')];
                    export const Pieces = () => { const pieces = new DocumentFragment(); pieces.append('pieces1', Counter('p')); return pieces; };
                    export const Maybe = () => when(true, () => span('maybe1', Counter('m')));
                    export const Passes = () => Counter('s');
                    export const Card = (_, ...children) => section({ id: 'card' }, 'card1', children);
                    export const Nothing = () => em('shown');
                    export default withFrame(() => p('made1', Counter('h')));
                    """
            ),
            (
                "src/App.js",
                Import
                    + """
                    import Made, { List, Pieces, Maybe, Passes, Card, Nothing } from './parts.js';
                    const Holder = () => { const held = Counter('held'); held.title = 'mine'; return div(held); };
                    export default () => div({ id: 'root' }, List(), Pieces(), Maybe(), Passes(), Card({}, Counter('c')), Made(), Holder(), Nothing());
                    """
            )
        );
        await app.Click("#l", "#p", "#m", "#s", "#c", "#h", "#held");
        await app.MarkNodes();

        await app.Edit("src/parts.js", "1'", "2'");
        await app.NewNodes("l p m card frame h");
        await app.Edit("src/Counter.js", "v1", "v2");
        await app.Edit("src/parts.js", "2'", "3'");
        await app.Edit("src/parts.js", "Counter('s')", "p(Counter('s'))");
        await app.Edit("src/parts.js", "em('shown')", "null");
        await app.Edit("src/parts.js", "=> null", "=> 'text'");
        await app.Shows("#root", "list3v2 l 1pieces3v2 p 1maybe3v2 m 1v2 s 1card3v2 c 1made3v2 h 1v2 held 1text");
        await app.Becomes("[marked.has(root), held.title]", "true,mine");
    }

    [Fact]
    public async Task TypeScript_and_JSX_keep_state_by_key()
    {
        await using var app = await HotApp.Start(
            ("src/types.ts", "export interface Props { name: string }\nexport enum Step { One = 1 }"),
            ("src/index.ts", "export { Props, Step } from './types';"),
            (
                "src/Item.tsx",
                """
                import { Props, Step } from './index';
                export default function Item({ name }: Props) {
                  const $n = $<number>(0);
                  return <><button id={name} onclick={() => $n(n => n + Step.One)}>t1 {name} {$n}</button></>;
                }
                """
            ),
            (
                "src/App.tsx",
                """
                import Item from './Item';
                export default () => <div id="root"><Item name="a" />{['x', 'y'].map(name => <Item key={name} name={name} />)}</div>;
                """
            )
        );
        await app.Click("#a", "#y", "#y");
        await app.MarkNodes();

        await app.Edit("src/Item.tsx", "t1", "t2");
        await app.NewNodes("a x y");
        await app.Edit(
            "src/App.tsx",
            "<Item name=\"a\" />{['x', 'y']",
            "<Item name=\"new\" /><Item name=\"a\" />{['y', 'z', 'x']"
        );
        await app.Shows("button", "t2 new 0", "t2 a 1", "t2 y 2", "t2 z 0", "t2 x 0");
    }

    [Fact]
    public async Task Custom_elements_plugins_and_dialogs_made_by_handlers_update_too()
    {
        await using var app = await HotApp.Start(
            (
                "src/plugin.js",
                "window._tag = () => { const $n = $(0); return button({ id: 'g', onclick: () => $n(4) }, 'g1 ', $n); };"
            ),
            (
                "src/widget.js",
                """
                import { element } from 'sigpro';
                element('my-count', () => { const $n = $(0); return button({ onclick: () => $n(n => n + 1) }, 'e1 ', $n); });
                """
            ),
            (
                "src/App.js",
                Import
                    + """
                    import './plugin.js';
                    import './widget.js';
                    export default () => div({ title: 'v1' }, $.html('my-count'), $.html('my-count'), _tag(), a({ onclick: () => document.body.append(Counter('d')) }));
                    """
            )
        );
        await app.Click("my-count + my-count button", "#g", "a", "#d");

        await app.Edit("src/widget.js", "e1", "e2");
        await app.Edit("src/plugin.js", "g1", "g2");
        await app.Edit("src/App.js", "v1", "v2");
        await app.Edit("src/Counter.js", "v1", "v2");
        await app.Shows("button", "e2 0", "e2 1", "g2 4", "v2 d 1");
    }
}
