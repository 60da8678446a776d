namespace SigPro.DevServer.Tests.Hot;

/// <summary>The ways in which an app keeps its shared state.</summary>
public sealed class StoreTests
{
    [Fact]
    public async Task Editing_the_methods_and_getters_of_a_store_keeps_its_data()
    {
        await using var app = await HotApp.Start(
            (
                "src/cart.js",
                """
                import { store } from 'sigpro';
                const PRICE = 2;
                export const cart = store({ n: 0, get total() { return this.n * PRICE; }, add() { this.n += 1; }, text: { unit: () => 'EUR' } });
                """
            ),
            (
                "src/App.js",
                """
                import { cart } from './cart.js';
                export default () => button({ onclick: () => cart.add() }, () => cart.total, cart.text.unit());
                """
            )
        );
        await app.Click("button");

        await app.Edit("src/cart.js", "PRICE = 2", "PRICE = 3");
        await app.Shows("button", "3EUR");
        await app.Edit("src/cart.js", "'EUR' }", "'CHF' }, clear() {}");
        await app.Edit("src/cart.js", "+= 1", "+= 10");
        await app.Click("button");
        await app.Shows("button", "33CHF");
        await app.Reloads(() => app.Project.Replace("index.html", "App", "Shop"));
        await app.Click("button");
        await app.Shows("button", "63CHF");
        await app.Edit("src/cart.js", "n: 0", "n: 1");
        await app.Shows("button", "3CHF");
    }

    [Fact]
    public async Task What_the_top_level_has_written_is_not_written_again()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { onCleanup, store } from 'sigpro';
                const $todos = $([]), $user = $(null), $menu = $([]), state = store({ tags: [], size: 0 });
                const add = text => $todos(todos => [...todos, text]);
                add('a');
                add('b');
                $user({ name: 'guest' });
                state.tags.push('new');
                state.size = 1;
                $menu(items => [...items, 'home']);
                onCleanup(() => $menu([]));
                const change = () => { add('mine'); $user({ name: 'Ada' }); state.tags.push('sale'); state.size = 5; };
                export default () => button({ onclick: change }, () => ['v1', $todos(), $user().name, state.tags, state.size, $menu()].join(' '));
                """
            )
        );
        await app.Click("button");

        await app.Edit("src/App.js", "v1", "v2");
        await app.Shows("button", "v2 a,b,mine Ada new,sale 5 home");
        await app.Edit("src/App.js", "add('b');", "add('c'); add('b');");
        await app.Edit("src/App.js", "guest", "admin");
        await app.Shows("button", "v2 a,c,b,mine Ada new,sale 5 home");
        await app.Edit("src/App.js", "$todos = $([])", "$todos = $(['first'])");
        await app.Edit("src/App.js", "size: 0", "size: 9");
        await app.Shows("button", "v2 first,a,c,b,mine Ada new,sale 1 home");
    }

    [Fact]
    public async Task State_that_is_made_on_first_use_stays_when_its_module_is_edited()
    {
        await using var app = await HotApp.Start(
            (
                "src/shared.js",
                """
                let cart;
                export const useCart = () => (cart ??= { $n: $(0), label: 'v1' });
                export class Auth {
                  $n = $(0);
                  static get() { if (Auth.one) return Auth.one; return (Auth.one = new Auth()); }
                }
                const likes = new Map();
                export const likesOf = id => { if (!likes.has(id)) likes.set(id, $(0)); return likes.get(id); };
                export const logOut = () => { cart = undefined; };
                """
            ),
            (
                "src/App.js",
                """
                import { Auth, likesOf, logOut, useCart } from './shared.js';
                const Add = (id, $n) => button({ id, onclick: () => $n(n => n + 1) }, id, $n);
                export default () =>
                  div(a({ onclick: logOut }, useCart().label), Add('c', useCart().$n), Add('u', Auth.get().$n), ['x', 'y'].map(id => Add(id, likesOf(id))));
                """
            )
        );
        await app.Click("#c", "#u", "#u", "#y");
        await app.Edit("src/App.js", "'x', 'y'", "'y', 'x'");
        await app.Click("#y");

        await app.Edit("src/shared.js", "v1", "v2");
        await app.Shows("a, button", "v2", "c1", "u2", "y2", "x0");
        await app.Click("a");
        await app.Edit("src/App.js", "div(", "section(");
        await app.Edit("src/shared.js", "v2", "v3");
        await app.Shows("a, button", "v3", "c1", "u2", "y2", "x0");
    }

    [Fact]
    public async Task What_a_map_makes_is_known_by_its_item()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                import { Counter } from './Counter.js';
                const fields = Object.fromEntries(['x', 'y'].map(name => [name, $('')]));
                export default () => div(['a', 'b'].map(Counter), p({ onclick: () => fields.x('typed') }, () => `${fields.x()}/${fields.y()}`));
                """
            )
        );
        await app.Click("#a", "#b", "#b", "p");

        await app.Edit("src/App.js", "['a',", "['z', 'a',");
        await app.Edit("src/App.js", "['x',", "['w', 'x',");
        await app.Shows("button, p", "v1 z 0", "v1 a 1", "v1 b 2", "typed/");
        await app.Edit("src/App.js", "'a', 'b'", "'b', 'renamed'");
        await app.Shows("button", "v1 z 0", "v1 b 2", "v1 renamed 0");
    }
}
