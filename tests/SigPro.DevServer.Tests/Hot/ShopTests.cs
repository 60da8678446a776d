namespace SigPro.DevServer.Tests.Hot;

/// <summary>Everyday refactorings of a small routed app in TypeScript, after the user has used all of it.</summary>
public sealed class ShopTests
{
    private const string Card = "src/components/Card.tsx";
    private const string Home = "src/pages/index.tsx";
    private const string Layout = "src/pages/_layout.tsx";
    private const string Used = "open dark 5 EUR Shop page 2 Fern 5 EUR L1 buy Ivy 7 EUR L2 buy ";

    [Fact]
    public Task A_signal_may_be_renamed() => UsedShop().Edit(Card, "$likes", "$hearts").Shows(Used);

    [Fact]
    public Task A_file_may_be_moved() =>
        UsedShop().Move(Card, "src/components/ProductCard.tsx").Edit(Home, "/Card'", "/ProductCard'").Shows(Used);

    [Fact]
    public Task A_folder_may_be_moved() =>
        UsedShop().Move("src/components", "src/ui").Edit(Home, "components/", "ui/").Shows(Used);

    [Fact]
    public Task A_store_may_be_moved_while_its_importers_are_mended_one_by_one() =>
        UsedShop()
            .Move("src/cart.ts", "src/basket.ts")
            .Break(Card, "../cart'", "../basket'", "Cannot find")
            .Edit(Layout, "../cart'", "../basket'")
            .Click("#buy2")
            .Shows(Used.Replace("dark 5", "dark 12"));

    [Fact]
    public Task A_component_may_be_renamed_in_two_saves() =>
        UsedShop()
            .Break(Card, "function Card", "function Tile", "no export named")
            .Then(app =>
                app.Save(Home, app.Project.Read(Home).Replace("{ Card }", "{ Tile }").Replace("<Card", "<Tile"))
            )
            .Shows(Used);

    [Fact]
    public Task Every_file_may_be_edited_and_the_page_reloaded() =>
        UsedShop()
            .Edit("src/money.ts", "'EUR'", "'USD'")
            .Edit("src/cart.ts", "sum + line.price", "sum + line.price * 2")
            .Edit(Layout, "'open'", "'wide'")
            .Edit("src/main.js", "dark", "dim")
            .EditAndReload("index.html", "App", "Shop")
            .Edit(Home, "Shop", "Store")
            .Click("#like1")
            .Shows("wide dim 10 USD Store page 2 Fern 5 USD L2 buy Ivy 7 USD L2 buy ");

    private static Scenario UsedShop() =>
        new Scenario()
            .With(
                "public/plants.json",
                """[{ "id": 1, "name": "Fern", "price": 5 }, { "id": 2, "name": "Ivy", "price": 7 }]"""
            )
            .With("src/theme.ts", "import { context } from 'sigpro';\nexport const Theme = context<string>('light');")
            .With(
                "src/money.ts",
                """
                export enum Currency { Main = 'EUR' }
                export const money = (amount: number): string => `${amount} ${Currency.Main}`;
                """
            )
            .With(
                "src/main.js",
                """
                import { $ } from 'sigpro';
                import { routes } from 'virtual:sigpro-routes';
                import { Theme } from './theme';
                $.mount(() => Theme.provide('dark', () => $.router(routes)), '#app');
                """
            )
            .With(
                "src/cart.ts",
                """
                import { store } from 'sigpro';
                export const cart = store({
                  lines: [] as { price: number }[],
                  add(line: { price: number }) { this.lines.push(line); },
                  get total(): number { return this.lines.reduce((sum, line) => sum + line.price, 0); },
                });
                """
            )
            .With(
                Card,
                """
                import { cart } from '../cart';
                import { money } from '../money';
                export function Card(plant: { id: number; name: string; price: number }) {
                  const $likes = $(0);
                  return <li>
                    {plant.name} {money(plant.price)}
                    <button id={'like' + plant.id} onClick={() => $likes(n => n + 1)}> L{$likes}</button>
                    <button id={'buy' + plant.id} onClick={() => cart.add(plant)}> buy </button>
                  </li>;
                }
                """
            )
            .With(
                Layout,
                """
                import { cart } from '../cart';
                import { money } from '../money';
                import { Theme } from '../theme';
                export default function Layout({ children }: any) {
                  const $menu = $(false);
                  return <div>
                    <button id="menu" onClick={() => $menu(open => !open)}>{() => ($menu() ? 'open' : 'shut')} </button>
                    {Theme.use()} {() => money(cart.total)} {children}
                  </div>;
                }
                """
            )
            .With(
                Home,
                """
                import { each, resource } from 'sigpro';
                import { Card } from '../components/Card';
                export default function Home() {
                  const $page = $(1);
                  const plants = resource(async () => (await fetch('/plants.json')).json());
                  return <main>
                    <h1>Shop</h1> <button id="next" onClick={() => $page(n => n + 1)}>page {$page} </button>
                    <ul>{each(() => plants() ?? [], (plant: any) => <Card {...plant} />, 'id')}</ul>
                  </main>;
                }
                """
            )
            .Click("#like1", "#like2", "#like2", "#buy1", "#menu", "#next");
}
