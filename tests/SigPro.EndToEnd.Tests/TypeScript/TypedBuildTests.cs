using System.Text.Json;

namespace SigPro.EndToEnd.Tests.TypeScript;

public sealed class TypedBuildTests
{
    [Fact]
    public async Task Errors_of_every_stage_name_the_users_line_and_column()
    {
        using var project = new TempProject(
            (
                "main.ts",
                "import './types.ts'; import './link.tsx'; import './early.tsx'; import './decorated.ts'; import './missing.ts';"
            ),
            ("types.ts", "interface A {\n  a: ;\n}"),
            ("link.tsx", "enum A { B } const a = <p>text</p>; import { totl } from './store.js'; totl(a, A);"),
            ("early.tsx", "export const a = (\n  <p title='a'>text {() => { let b: 1; let b: 2; }}</p>\n);"),
            ("decorated.ts", "class A {\n  @logged run() {}\n}"),
            ("missing.ts", "namespace A { export const b = import('./none.js'); }"),
            ("store.ts", "export const total = (...values: unknown[]) => values;")
        );

        var result = await Cli.Run(project.Root, "build", "--entry", "main.ts");

        Assert.Equal(1, result.ExitCode);
        Assert.All(
            ["types.ts(2,6)", "link.tsx(1,46)", "early.tsx(2,44)", "decorated.ts(2,3)", "missing.ts(1,39)"],
            place => Assert.Contains($"{place}: error SIG", result.Output)
        );
        Assert.Contains("enum A { B } const a = <p>text</p>;", result.Output);
    }

    [Fact]
    public async Task Source_maps_lead_to_the_token_in_the_typed_source()
    {
        const string Source = """
            enum Mode { On = first() }
            export class Panel<T> { constructor(public mode: Mode = Mode.On) { second<T>(); } }
            export const view = (items: string[]) => (
              <ul key={third()} title="a &amp; b">
                text {items.map((item: string) => <li>{fourth(item as never)}</li>)}
              </ul>
            );
            """;
        using var project = new TempProject(
            ("main.tsx", Source),
            (
                "trace.mjs",
                """
                import { readFileSync } from 'node:fs';
                import { TraceMap, originalPositionFor, sourceContentFor } from '@jridgewell/trace-mapping';
                const [file, ...names] = process.argv.slice(2);
                const lines = readFileSync(file, 'utf8').split('\n');
                const map = new TraceMap(readFileSync(`${file}.map`, 'utf8'));
                for (const name of names) {
                  const line = lines.findIndex(text => text.includes(`${name}(`));
                  const found = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf(`${name}(`) });
                  console.log(sourceContentFor(map, found.source).split('\n')[found.line - 1].slice(found.column).split(')')[0]);
                }
                """
            )
        ).WithNodeModules();

        var bundle = await Build(project, "main.tsx", "--sourcemap");

        var traced = await ChildProcess.Run(
            "node",
            ["trace.mjs", bundle, "first", "second", "third", "fourth"],
            project.Root
        );
        Assert.Equal("first(\nsecond<T>(\nthird(\nfourth(item as never\n", traced.Succeeded());
    }

    [Fact]
    public async Task Packages_built_from_their_TypeScript_sources_run()
    {
        using var project = new TempProject(
            ("package.json", """{ "type": "module" }"""),
            (
                "main.ts",
                """
                import { BehaviorSubject, Notification, VirtualTimeScheduler, interval, map, take, toArray } from './rxjs/index';
                import * as z from './zod/index.js';
                import * as z3 from './zod/v3/index.js';
                import { enableMapSet, produce } from './immer/immer';
                import { QueryClient } from './query/index';

                const results: unknown[] = [new BehaviorSubject<number>(1).value, Notification.createNext(2).kind];
                const scheduler = new VirtualTimeScheduler();
                interval(1000, scheduler).pipe(map(n => n * 2), take(3), toArray()).subscribe(list => results.push(list));
                scheduler.flush();
                results.push(z.object({ age: z.number().min(18) }).safeParse({ age: 3 }).error?.issues[0].code);
                results.push(z3.union([z3.string().email(), z3.enum(['a'])]).parse('a'), z3.ZodFirstPartyTypeKind.ZodString);
                enableMapSet();
                results.push([...produce(new Set([1]), draft => void draft.add(2))]);
                results.push(await new QueryClient().fetchQuery({ queryKey: ['a'], queryFn: async () => 'fetched', gcTime: Infinity }));
                console.log(JSON.stringify(results));
                """
            )
        );
        foreach (
            var (package, folder) in new[]
            {
                ("rxjs", "rxjs"),
                ("zod", "zod"),
                ("immer", "immer"),
                ("@tanstack/query-core", "query"),
            }
        )
        {
            project.CopyFrom(Repository.PathOf($"node_modules/{package}/src"), folder);
        }
        project.Write("rxjs/tsconfig.json", """{ "compilerOptions": { "target": "es2015" } }""");

        var run = await ChildProcess.Run("node", [await Build(project, "main.ts")], project.Root);

        Assert.Equal("""[1,"N",[0,2,4],"too_small","a","ZodString",[1,2],"fetched"]""", run.Succeeded().Trim());
    }

    /// <summary>Builds one entry, and gives the path of its bundle.</summary>
    private static async Task<string> Build(TempProject project, string entry, params string[] options)
    {
        (await Cli.Run(project.Root, ["build", "--entry", entry, .. options])).Succeeded();
        using var manifest = JsonDocument.Parse(project.Read("dist/sigpro.manifest.json"));
        return project.PathOf($"dist/{manifest.RootElement.GetProperty(entry).GetProperty("file").GetString()}");
    }
}
