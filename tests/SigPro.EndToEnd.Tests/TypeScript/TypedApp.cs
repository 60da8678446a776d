namespace SigPro.EndToEnd.Tests.TypeScript;

/// <summary>An app with no .js file in it.</summary>
internal static class TypedApp
{
    public static TempProject Create() =>
        new(
            ("index.html", """<!doctype html><div id="app"></div><script type="module" src="/src/main.ts"></script>"""),
            (
                "tsconfig.base.json",
                """{ "compilerOptions": { "target": "ES2020", "paths": { "@/*": ["./src/*"], "sigpro": ["./obj/sigpro/types/index"], }, }, }"""
            ),
            ("tsconfig.json", """{ /* all is inherited */ "extends": "./tsconfig.base" }"""),
            (
                "src/main.ts",
                """
                import { $ } from 'sigpro';
                import { routes } from 'virtual:sigpro-routes';

                $.mount((): Node => main($.router(routes)), '#app');
                """
            ),
            ("src/model/types.ts", "export interface Item { name: string }"),
            (
                "src/model/sizes.mts",
                """
                export const enum Size { Small = 1, Large = Small << 2 }
                export type Label = string;
                export class Box {
                  doubled = this.size * 2;
                  constructor(private readonly size: Size) {}
                }
                """
            ),
            (
                "src/model/index.ts",
                """
                import { Label } from './sizes.mjs';
                export { Item } from './types.js';
                export { Size, Box } from './sizes.mjs';
                export { Label };
                """
            ),
            ("src/model/legacy.cts", "export = { greet: (name: string): string => `Hi ${name}` };"),
            (
                "src/square.worker.ts",
                """
                import { Size } from '@/model';
                onmessage = (event: MessageEvent<number>) => postMessage(event.data * Size.Large);
                """
            ),
            (
                "src/Counter.tsx",
                """
                import { $ } from 'sigpro';

                enum Step { One = 1 }

                export function Counter<T extends string>({ name }: { name: T }) {
                  const $count = $<number>(0);
                  return <button id={name} onClick={() => $count(count => count + Step.One)}>Clicked {$count}</button>;
                }
                """
            ),
            (
                "src/pages/index.tsx",
                """
                import { $ } from 'sigpro';
                import { Box, Item, Label, Size } from '@/model';
                import legacy from '../model/legacy.cjs';
                import { Counter } from '../Counter.js';

                const items: Item[] = [{ name: 'first' }, { name: 'second' }];

                export default () => {
                  const $answer = $<Label>('');
                  const worker = new Worker(new URL('../square.worker.ts', import.meta.url), { type: 'module' });
                  worker.onmessage = event => $answer(event.data as Label);
                  worker.postMessage(5);
                  return (
                    <>
                      <h1>{legacy.greet('Ada')} &amp; {new Box(Size.Large).doubled}</h1>
                      <output>{$answer}</output>
                      {items.map(item => <Counter key={item.name} {...item} />)}
                    </>
                  );
                };
                """
            ),
            ("src/pages/users/[id].ts", "export default ({ id }: { id: string }) => h1(`User ${id}`);"),
            ("src/pages/plain.jsx", "export default () => <h1>Plain <b>JSX</b></h1>;"),
            ("src/pages/shapes.d.ts", "declare const shapes: string[];"),
            (
                "src/pages/manual.tsx",
                File.ReadAllText(Repository.PathOf("docs/typescript.md")).Split("```tsx")[1].Split("```")[0]
            )
        );
}
