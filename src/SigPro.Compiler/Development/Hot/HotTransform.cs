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
        Func<string, HotImport> resolve
    ) =>
        Workers.Run(() =>
        {
            var text = source.Text;
            var fingerprints = new Fingerprints();
            var imports = new ModuleImports(program, bindings, resolve);
            var callees = new Callees(bindings, imports);
            var sites = new CallSites(text, bindings, imports, callees, fingerprints);
            var rewriter = new BodyRewriter(text, bindings, imports, callees, sites, fingerprints, splices);
            var topLevel = new TopLevel(text, bindings, imports, callees, rewriter, fingerprints, splices);
            if (text.StartsWith("#!", StringComparison.Ordinal))
                splices.Replace(0, Trivia.LineEnd(text, 0), "");
            topLevel.Rewrite(program);

            var description = Json.Write(json =>
            {
                json.WriteStartObject();
                json.WriteString("url", url);
                json.WriteBoolean("awaits", rewriter.HasTopLevelAwait);
                WriteImports(json, source, imports, topLevel.Reads);
                topLevel.Write(json);
                sites.Write(json);
                json.WriteEndObject();
            });
            var tail =
                $"\n{topLevel.Postlude}\n}}{(rewriter.HasTopLevelAwait ? " finally { __hot.pause(__task); } }" : "")}\n"
                + Linkage(url, imports, topLevel.Exports, description);
            return Finish(
                url,
                splices.Apply(),
                Head(bindings, imports, rewriter, topLevel),
                tail,
                rewriter.HasTopLevelAwait
            );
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

    private static string Head(Bindings bindings, ModuleImports imports, BodyRewriter rewriter, TopLevel topLevel)
    {
        var head = new StringBuilder(
            rewriter.HasTopLevelAwait ? "async function* __run(__hot" : "function* __run(__hot"
        );
        foreach (var dependency in imports.Dependencies)
            head.Append(", ").Append(dependency.Variable);
        head.Append(rewriter.HasTopLevelAwait ? ") { let __task; try { " : ") { ");
        foreach (var (symbol, import) in imports.Symbols.Where(entry => entry.Value.IsFixed))
        {
            head.Append("const ")
                .Append(bindings.Symbols[symbol].Name)
                .Append(" = ")
                .Append(import.Expression)
                .Append("; ");
        }
        head.Append(topLevel.Prelude).Append(" yield; ");
        if (rewriter.UsesImportMeta)
            head.Append("import.meta.hot = __hot.api(); ");
        if (rewriter.HasTopLevelAwait && rewriter.FollowsTopLevel)
            head.Append("__task = __hot.start(); ");
        return head.ToString();
    }

    private static void WriteImports(Utf8JsonWriter json, SourceText source, ModuleImports imports, HashSet<int> reads)
    {
        // In TypeScript a name that is only passed on may be a type, which does not exist in the browser.
        var required = Path.GetExtension(source.Path) is ".ts" or ".mts" or ".tsx"
            ? imports.Symbols.Where(entry => reads.Contains(entry.Key)).Select(entry => entry.Value)
            : imports.Symbols.Values.Concat(imports.PassedOn);
        var used = required.Where(import => import.Name is not null).ToLookup(import => import.From.Variable);
        json.WriteStartArray("imports");
        foreach (var dependency in imports.Dependencies)
        {
            json.WriteStartObject();
            json.WriteString("specifier", dependency.Specifier);
            if (dependency.IsSpread)
                json.WriteBoolean("spread", true);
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
