using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Minifying;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Printing;
using SigPro.Compiler.JavaScript.Renaming;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>A chunk's printed code, in which other chunks' names are still placeholders.</summary>
/// <param name="Bytes">The code, in UTF-8.</param>
/// <param name="Map">Its source map, if one is wanted.</param>
/// <param name="BytesBySource">The shares of its modules in order, then that of any helpers.</param>
internal sealed record ChunkCode(byte[] Bytes, byte[]? Map, int[] BytesBySource);

/// <summary>
/// A chunk's live statements, as a tree of its own that the minifier and the renamer change in place.
/// </summary>
internal sealed class ChunkTree(
    List<Stmt> statements,
    IReadOnlyList<SourceText> sources,
    EmitOptions options,
    Task<SourceMapFile>? map,
    ChunkScope scope
)
{
    private FirstAnalysis? analysis;

    public static ChunkTree Lower(Chunk chunk, FileReferences references, BuildOptions options, Project project)
    {
        var scope = new ChunkScope();
        var sources = chunk.Units.ConvertAll(unit => unit.Module.Source);
        var lowerings = chunk.Units.ConvertAll(unit => new UnitLowering(unit, scope, references));
        var bodies = Workers.Map([.. lowerings.Index()], item => item.Item.Lower(item.Index));

        var namespaces = new List<Stmt>();
        foreach (var (index, unit) in chunk.Units.Index())
        {
            if (unit.Namespace is { } content)
            {
                var target = content.Sources.Count == 0 ? namespaces : bodies[index];
                target.Add(lowerings[index].DeclareNamespace(content));
            }
        }
        var exports = Exports(chunk, scope);
        var helpers = scope.DeclareHelpers(script =>
        {
            sources.Add(script.Source);
            return sources.Count - 1;
        });

        List<Stmt> statements =
        [
            .. Imports(chunk, scope, references.SpecifierOf),
            .. helpers,
            .. namespaces,
            .. bodies.SelectMany(body => body),
        ];
        if (options.IsScript)
            statements =
            [
                new ExprStmt(Make.Call(new FunctionExpr([], statements) { IsArrow = true, HasUseStrict = true })),
            ];
        else
            statements.AddRange(exports);
        // Minifying keeps one core busy, and another can write out the sources meanwhile.
        var mapStart = options.SourceMap ? Workers.RunAsync(() => SourceMapFile.Start(project, sources)) : null;
        return new(statements, sources, new(options.Minify, options.SourceMap, options.IsScript), mapStart, scope);
    }

    /// <summary>A function or class that one chunk declares may have its name read in another.</summary>
    public static void ShareNameReads(ChunkTree[] trees)
    {
        var reads = trees.Select(tree => tree.analysis?.NameReads).OfType<NameReads>().ToList();
        if (reads.Exists(chunk => chunk.ReadsOwnClass))
            reads.ForEach(chunk => chunk.MarkHeirsOfUnknownParents());

        var symbols = trees.SelectMany(tree => tree.Symbols).ToList();
        var named = symbols.Where(pair => pair.Value.IsFunctionNameRead).Select(pair => pair.Key).ToHashSet();
        foreach (var (symbol, variable) in symbols)
            variable.IsFunctionNameRead |= named.Contains(symbol);
    }

    /// <summary>The first step of minifying.</summary>
    public ChunkTree Analyze()
    {
        analysis = Minifier.Start(statements, options.IsScript);
        return this;
    }

    /// <summary>Does nothing to a tree that was not analyzed.</summary>
    public ChunkTree Minify()
    {
        if (analysis is not null)
            Minifier.Finish(statements, options.IsScript, analysis);
        return this;
    }

    public ChunkTree Rename()
    {
        Renamer.Rename(statements, options.Minify, options.IsScript);
        return this;
    }

    public ChunkCode Print()
    {
        var emitted = Emitter.Print(statements, sources, options);
        return new(emitted.Utf8, map?.GetAwaiter().GetResult().Finish(emitted), emitted.BytesBySource);
    }

    private IReadOnlyDictionary<SymbolRef, Variable> Symbols => scope.Symbols;

    private static IEnumerable<Stmt> Imports(Chunk chunk, ChunkScope scope, Func<Chunk, string> specifierOf)
    {
        foreach (var (other, symbols) in chunk.Imports)
        {
            yield return new ImportStmt(
                new(specifierOf(other)),
                [.. symbols.Select(symbol => (other.Exports[symbol], Make.Name(scope[symbol])))]
            );
        }

        var used = scope.Externals.ToLookup(external => external.Specifier);
        foreach (var specifier in chunk.Units.SelectMany(unit => unit.Externals).Union(used.Select(group => group.Key)))
        {
            var request = new ModuleRequest(specifier, AttributesOf(chunk, specifier));
            var names = used[specifier]
                .Where(external => external.Name is not null)
                .Select(external => (external.Name!, Make.Name(external.Variable)))
                .ToList();
            var whole = used[specifier].FirstOrDefault(external => external.Name is null).Variable;
            if (whole is not null)
                yield return new ImportStmt(request, [], Make.Name(whole));
            if (whole is null || names.Count > 0)
                yield return new ImportStmt(request, names);
        }
    }

    // Only an import that the user wrote this way keeps its type; one that was redirected leads to JavaScript.
    private static (string, string)[]? AttributesOf(Chunk chunk, string specifier) =>
        chunk
            .Units.SelectMany(unit => unit.Module.Syntax.Records)
            .FirstOrDefault(record => record.Specifier == specifier)
            ?.Type
            is { } type
            ? [("type", type)]
            : null;

    private static List<Stmt> Exports(Chunk chunk, ChunkScope scope)
    {
        var statements = new List<Stmt>();
        var names = chunk
            .Exports.Select(export => (Name: export.Value, Local: Make.Name(scope[export.Key])))
            .OrderBy(export => export.Name, StringComparer.Ordinal)
            .ToList();
        foreach (var (name, link) in chunk.Root?.Exports ?? new SortedDictionary<string, Link>())
        {
            var value = scope.Read(link);
            // Only a variable can be exported.
            var variable = (value as NameExpr)?.Variable ?? new(Identifiers.From(name));
            if (value is not NameExpr)
                statements.Add(Make.Declare(BindingKind.Const, variable, value));
            names.Add((name, Make.Name(variable)));
        }
        statements.AddRange(chunk.Root?.ExternalStars.Select(specifier => new ExportAllStmt(new(specifier))) ?? []);
        if (names.Count > 0)
            statements.Add(new ExportStmt(names) { IsInCycle = chunk.Units.Exists(unit => unit.IsInFileCycle) });
        return statements;
    }
}
