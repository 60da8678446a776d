using System.Text.Json;
using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Printing;

public class SourceMapTests
{
    // Reads the map with an independent library, and holds the token at each mapping against the token that it points
    // to.
    private const string Check = """
        import { readFileSync } from 'node:fs';
        import { TraceMap, eachMapping } from '@jridgewell/trace-mapping';
        import { tokenizer } from 'acorn';

        const { code, sources, mappings, names } = JSON.parse(readFileSync('input.json', 'utf8'));
        const tokensOf = text => new Map([...tokenizer(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true })]
          .map(token => [`${token.loc.start.line}:${token.loc.start.column}`, token]));
        const printed = tokensOf(code);
        const written = sources.map(tokensOf);
        const counts = { offToken: 0, wrongName: 0, renamed: 0, words: 0, unmappedWords: 0 };
        const mapped = new Set();
        eachMapping(new TraceMap({ version: 3, sources: sources.map((_, index) => `${index}`), mappings, names }), mapping => {
          const token = printed.get(`${mapping.generatedLine}:${mapping.generatedColumn}`);
          const original = written[mapping.source].get(`${mapping.originalLine}:${mapping.originalColumn}`);
          if (!token || !original) return counts.offToken++;
          mapped.add(token);
          if (mapping.name) counts.renamed++;
          if (token.type.label === 'name' && original.type.label === 'name' && (mapping.name ?? token.value) !== original.value) counts.wrongName++;
        });
        // What follows is the list of exports, whose outer names are generated.
        for (const token of [...printed.values()].filter(token => token.start < code.lastIndexOf('export'))) {
          if (token.type.label !== 'name' || ['let', 'of', 'as', 'get', 'set', 'static', 'async'].includes(token.value)) continue;
          counts.words++;
          if (!mapped.has(token)) counts.unmappedWords++;
        }
        console.log(JSON.stringify(counts));
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_name_of_a_real_library_maps_to_its_own_token(bool minify)
    {
        var library = File.ReadAllText(Repository.PathOf("node_modules/immer/dist/immer.mjs"));
        // The first source has other line ends, characters of two code units, and enough statements to be printed in
        // several pieces.
        var generated = string.Concat(
            Enumerable
                .Range(0, 600)
                .Select(i => $"function f{i}(text) {{ use('😀', `a\r\nb`, text); }}\r\nuse(f{i}, f{i});\r\n")
        );
        string[] sources = [generated, library];
        var emitted = BackEnd.Emit(new(minify, SourceMap: true), sources);
        var (code, mappings, names) = (emitted.Code, emitted.Mappings, emitted.Names);
        var input = JsonSerializer.Serialize(
            new
            {
                code,
                sources,
                mappings,
                names,
            }
        );
        using var folder = new TempProject(("check.mjs", Check), ("input.json", input)).WithNodeModules();

        var counts = JsonSerializer.Deserialize<Dictionary<string, int>>(
            (await ChildProcess.Run("node", ["check.mjs"], folder.Root)).Succeeded()
        );

        Assert.Equal((0, 0, 0), (counts["offToken"], counts["wrongName"], counts["unmappedWords"]));
        Assert.Equal(minify, counts["renamed"] > 1000);
        Assert.InRange(counts["words"], 5000, int.MaxValue);
    }
}
