using System.Text;

namespace SigPro.Compiler.Tests.Bundling;

/// <summary>Writes a random module graph that logs the order in which it runs and the values that it sees.</summary>
internal sealed class RandomGraph(int seed)
{
    private readonly Random random = new(seed);
    private int count;
    private bool hasCycles;
    private bool hasAwait;

    public (string Path, string Text)[] Files()
    {
        (count, hasCycles, hasAwait) = (random.Next(3, 12), random.Next(3) == 0, random.Next(5) == 0);
        return [("main.js", Main()), .. Enumerable.Range(0, count).Select(index => ($"m{index}.js", Module(index)))];
    }

    private bool Chance(int percent) => random.Next(100) < percent;

    private string Main()
    {
        var imports = Enumerable.Range(0, random.Next(3)).Select(_ => $"import './m{random.Next(count)}.js';\n");
        // Some of the lazy imports are never visited, and the others in any order.
        var visits = Enumerable
            .Range(0, random.Next(1, 6))
            .Select(_ => random.Next(count))
            .Select(target =>
                (Chance(80) ? "" : "if (globalThis.never) ")
                + random.Next(3) switch
                {
                    0 => $"{{ const {{ bump{target} }} = await import('./m{target}.js'); log(bump{target}()); }}",
                    1 =>
                        $"{{ const all = await import('./m{target}.js'); log(Object.keys(all).sort(), all.count{target}); await all.lazy{target}(); }}",
                    _ => $"await import('./m{target}.js');",
                }
            );
        return $"{string.Concat(imports)}log('main');\nexport async function run() {{\n{string.Join('\n', visits)}\n}}\n";
    }

    private string Module(int self)
    {
        var (head, reads) = (new StringBuilder(), new List<string>());
        var targets = Enumerable
            .Range(0, random.Next(4))
            .Select(_ => hasCycles && Chance(25) ? random.Next(count) : random.Next(self + 1, count + 1));
        foreach (var (index, target) in targets.Where(target => target < count).Index())
        {
            var from = $"'./m{target}.js'";
            var (line, read) = random.Next(8) switch
            {
                0 => ($"import {from};", null),
                1 => (
                    $"import {{ count{target} as a{index}, bump{target} as b{index} }} from {from};",
                    $"b{index}() + a{index}"
                ),
                2 => ($"import * as n{index} from {from};", $"n{index}.count{target} + n{index}.fixed{target}"),
                3 => ($"export * from {from};", null),
                4 => ($"export {{ count{target} as passed{self}_{index} }} from {from};", null),
                5 => ($"import value{index} from {from};", $"value{index}"),
                6 => (
                    $"import {{ Named{target} as Parent{index} }} from {from};",
                    $"(() => {{ class Heir{self} extends Parent{index} {{}} return new Heir{self}().name + Parent{index}.name; }})()"
                ),
                _ => (
                    $"import * as n{index} from {from};",
                    Chance(30) ? $"Reflect.ownKeys(n{index}).length" : $"n{index}.default"
                ),
            };
            head.Append(line).Append('\n');
            if (read is not null)
                reads.Add(read);
        }

        var acts = Chance(60);
        var seen = $"[{string.Join(", ", reads.Select(read => $"attempt(() => {read})"))}]";
        return $$"""
            {{head}}{{(acts ? $"log('m{self}', {seen});" : "")}}
            {{(hasAwait && Chance(25) ? $"await tick(); log('m{self} resumed');" : "")}}
            export let count{{self}} = {{self * 100}};
            export const fixed{{self}} = {{self}};
            export class Named{{self}} { name = this.constructor.name; }
            {{(Chance(30) ? $"try {{ throw 1; }} catch (error) {{ var error = {self}; log(error); }} log(error);" : "")}}
            export function bump{{self}}() { return ++count{{self}}; }
            export async function lazy{{self}}() { log({{seen}}); {{(
                Chance(40) ? $"log(Object.keys(await import('./m{random.Next(count)}.js')).length);" : ""
            )}} }
            export default {{(Chance(50) ? $"'d{self}'" : $"count{self}")}};
            """;
    }
}
