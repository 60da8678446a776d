using System.Globalization;
using System.Text;
using System.Text.Json;
using Acornima.Ast;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>
/// Makes a module replaceable. Its text becomes the body of a function, with every line where it was, and after it come
/// the real imports and a description for the tab's loader. The browser never forgets a module that failed and cannot
/// run one twice; it only fetches these, so both are up to the loader.
/// <code>
/// import { format } from './format.js';    function* __run(__hot, __format_0) { let format; __hot.bind(…); yield; ;
/// export const Price = n =>                        const Price = __hot.fn("Price", (n =>/*#4f2a.9c01 format*/
///   p(format(n));                            p(__hot.end(0, (0, __format_0.format)(n, ...__hot.at(0))))));
///                                          }
///                                          import * as __format_0 from "./format.js";
///                                          export function __sigpro() { return { run: __run, sites: […], … }; }
///                                          __define(__sigpro, "HASH");
/// </code>
/// </summary>
internal static class HotTransform
{
    /// <summary>Adds to the splices that the dev server has made. It recurses, so it runs on <see cref="Workers"/>.</summary>
    public static HotScript Apply(
        string url,
        SourceText source,
        Program program,
        Bindings bindings,
        Splices splices,
        Func<string, HotImport> resolve,
        bool isTypeScript = false
    ) =>
        Workers.Run(() =>
        {
            var text = source.Text;
            var analysis = new Analysis(url, program, bindings, resolve);
            var awaits = BodyRewriter.Suspends(program);
            var sites = new CallSites(source, analysis);
            var rewriter = new BodyRewriter(text, analysis, sites, splices) { HasTopLevelAwait = awaits };
            var topLevel = new TopLevel(source, analysis, sites, rewriter, splices);
            if (text.StartsWith("#!", StringComparison.Ordinal))
                splices.Replace(0, Trivia.LineEnd(text, 0), "");
            topLevel.Rewrite(program);

            var description = Json.Write(json =>
            {
                json.WriteStartObject();
                json.WriteString("url", url);
                json.WriteString("id", analysis.ModuleId);
                json.WriteBoolean("awaits", awaits);
                WriteImports(json, source, analysis.Imports, topLevel.Reads, isTypeScript);
                topLevel.Write(json, program);
                sites.Write(json);
                json.WriteEndObject();
            });
            var tail =
                $"\n{(awaits ? rewriter.EndOfTask : "")}\n}}\n"
                + Linkage(url, analysis.Imports, topLevel.Exports, description);
            return Finish(url, splices.Apply(), Head(analysis, rewriter, topLevel), tail, awaits);
        });

    /// <summary>Stands in for a module that does not compile. A tab shows the errors, and goes on with the version that it has.</summary>
    public static HotScript Broken(string url, IReadOnlyList<Diagnostic> errors, string root)
    {
        var description = Json.Write(json =>
        {
            json.WriteStartObject();
            json.WriteString("url", url);
            HotMessages.WriteErrors(json, errors, root);
            json.WriteEndObject();
        });
        return Finish(
            url,
            new(errors.Count > 0 ? errors[0].Place.File : url, ""),
            "",
            $"export function __sigpro() {{ return {description}; }}\n",
            false
        );
    }

    private static string Head(Analysis analysis, BodyRewriter rewriter, TopLevel topLevel)
    {
        var awaits = rewriter.HasTopLevelAwait;
        var names = analysis.Names;
        var head = new StringBuilder(awaits ? "async function* __run(" : "function* __run(").Append(names.Hot);
        foreach (var dependency in analysis.Imports.Dependencies)
            head.Append(", ").Append(dependency.Variable);
        var task = awaits ? $"let {names.Task}; try {{ " : "";
        head.Append(") { ").Append(task);

        // The code reads most imports from their modules. Their variables are there for a debugger and for eval.
        List<string> setters = [];
        foreach (var (symbol, import) in analysis.Imports.Symbols)
        {
            var name = analysis.Bindings.Symbols[symbol].Name;
            head.Append(import.IsFixed ? $"const {name} = {import.Expression}; " : $"let {name}; ");
            if (!import.IsFixed)
                setters.Add(
                    $"[{import.From.Index}, {Json.Quote(import.Name!)}, {names.Value} => {name} = {names.Value}]"
                );
        }
        var getters = topLevel.Exports.Select(export => $"[{Json.Quote(export.Name)}]: () => {export.Expression}");
        head.Append(topLevel.Hoisted).Append(names.Hot).Append(".bind({").AppendJoin(", ", getters);
        head.Append("}, [").AppendJoin(", ", setters).Append("]); yield; ");
        if (rewriter.UsesImportMeta)
            head.Append("import.meta.hot = ").Append(names.Hot).Append(".api(); ");
        if (awaits)
            head.Append(CultureInfo.InvariantCulture, $"{names.Task} = {names.Hot}.topTask; {names.Task}.wake(); ");
        return head.ToString();
    }

    private static void WriteImports(
        Utf8JsonWriter json,
        SourceText source,
        ModuleImports imports,
        HashSet<int> reads,
        bool isTypeScript
    )
    {
        // In TypeScript a name that is only passed on may be a type, which does not exist in the browser.
        var required = isTypeScript
            ? imports.Symbols.Where(entry => reads.Contains(entry.Key)).Select(entry => entry.Value)
            : imports.Symbols.Values.Concat(imports.PassedOn);
        var used = required.Where(import => import.Name is not null).ToLookup(import => import.From.Variable);
        var whole = imports
            .Symbols.Values.Where(import => import.Name is null)
            .Select(import => import.From.Index)
            .ToHashSet();
        json.WriteStartArray("imports");
        foreach (var dependency in imports.Dependencies)
        {
            json.WriteStartObject();
            json.WriteString("specifier", dependency.Specifier);
            json.WriteFlag("spread", dependency.IsSpread);
            json.WriteFlag("whole", whole.Contains(dependency.Index));
            json.WriteStartArray("names");
            foreach (var import in used[dependency.Variable])
            {
                json.WriteStartObject();
                json.WriteString("name", import.Name);
                json.WriteNumber("offset", source.OriginalOffset(import.Offset));
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    // The real exports serve scripts that the dev server did not transform. `__sigpro` is a function so that it exists early in a cycle.
    private static string Linkage(
        string url,
        ModuleImports imports,
        List<(string Name, string Expression)> exports,
        string description
    )
    {
        var code = new StringBuilder();
        foreach (var dependency in imports.Dependencies)
        {
            var specifier = Json.Quote(HotUrls.Relative(url, dependency.Target.Url));
            code.Append("import * as ").Append(dependency.Variable).Append(" from ").Append(specifier).Append(";\n");
            if (dependency.IsSpread)
                code.Append("export * from ").Append(specifier).Append(";\n");
        }
        var names = exports.Select(export => Json.Quote(export.Name)).ToList();
        var mirrors = string.Join(", ", names.Select((_, index) => $"__export_{index}"));
        if (names.Count > 0)
        {
            code.Append("var ")
                .Append(mirrors)
                .Append("; export { ")
                .AppendJoin(", ", names.Select((name, index) => $"__export_{index} as {name}"))
                .Append(" };\n");
        }
        return code.Append("export function __sigpro() { return { run: __run, exports: [")
            .AppendJoin(", ", names)
            .Append("], natives: [")
            .AppendJoin(", ", imports.Dependencies.Select(dependency => dependency.Variable))
            .Append("], publish(values) { [")
            .Append(mirrors)
            .Append("] = values; }, ...")
            .Append(description)
            .Append(" }; }\n")
            .ToString();
    }

    private static HotScript Finish(string url, SourceText body, string head, string tail, bool awaits)
    {
        var hash = ContentHash.Of(head + body.Text + tail);
        var map = new OffsetMap();
        map.AddGenerated(0, 0);
        map.AddCopy(head.Length, 0);
        map.AddGenerated(head.Length + body.Text.Length, body.Text.Length);
        var registry = Json.Quote(HotUrls.Relative(url, HotUrls.Registry));
        var end =
            $"import {{ define as __define }} from {registry};\n{(awaits ? "await " : "")}__define(__sigpro, \"{hash}\");\n";
        return new(url, body.Derive(string.Concat(head, body.Text, tail, end), map), hash);
    }
}
