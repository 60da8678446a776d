using System.Collections.Concurrent;
using Acornima.Ast;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The top-level variables of one chunk. Its modules ask for them side by side.</summary>
internal sealed class ChunkScope
{
    private static readonly Lazy<ParsedScript> HelperModule = new(() =>
        ParsedScript.Parse(
            new FileTree(EmbeddedRuntime.Files).ReadText($"{EmbeddedRuntime.Root}/bundle/helpers.js", new())!,
            asModule: true,
            new DiagnosticBag()
        )!
    );

    private readonly ConcurrentDictionary<SymbolRef, Variable> symbols = [];
    private readonly ConcurrentDictionary<(string Specifier, string? Name), Variable> externals = [];
    private readonly ConcurrentDictionary<string, Variable> helpers = [];

    /// <summary>The variables that were asked for, its own and imported ones.</summary>
    public IReadOnlyDictionary<SymbolRef, Variable> Symbols => symbols;

    /// <summary>The exports of external modules that were asked for. With no name, the namespace.</summary>
    public IEnumerable<(string Specifier, string? Name, Variable Variable)> Externals =>
        externals
            .OrderBy(pair => pair.Key.Specifier, StringComparer.Ordinal)
            .ThenBy(pair => pair.Key.Name, StringComparer.Ordinal)
            .Select(pair => (pair.Key.Specifier, pair.Key.Name, pair.Value));

    /// <summary>
    /// Every use of a symbol gets this one variable, whatever its module calls it. That is all that linking does to the
    /// code.
    /// </summary>
    public Variable this[SymbolRef symbol] => symbols.GetOrAdd(symbol, static symbol => new(symbol.Name));

    public Expr Read(Link link) =>
        link switch
        {
            { Symbol: { } symbol } when !symbol.Unit.IsUsed[symbol.Symbol] => Make.Undefined(),
            { Symbol: { } symbol, Name: { } name } => Make.Dot(Read(new(symbol)), name),
            { Symbol: ({ IsInFileCycle: true } unit, var index) symbol } when index == unit.NamespaceSymbol =>
                Make.Call(Make.Name(this[symbol])),
            { Symbol: { } symbol } => Make.Name(this[symbol]),
            { External: { } specifier } => Make.Name(
                externals.GetOrAdd((specifier, link.Name), static key =>
                    new(Identifiers.From(key.Name is null or "default" ? FilePath.Stem(key.Specifier) : key.Name))
                )
            ),
            _ => Make.Undefined(),
        };

    /// <summary>A function of bundle/helpers.js.</summary>
    public NameExpr Helper(string name) => Make.Name(helpers.GetOrAdd(name, static name => new($"__{name}")));

    /// <summary>The declarations of the helpers that were asked for.</summary>
    public List<Stmt> DeclareHelpers(Func<ParsedScript, int> addSource)
    {
        var statements = new List<Stmt>();
        if (helpers.IsEmpty)
            return statements;
        var script = HelperModule.Value;
        var lowerer = new Lowerer(
            script.Bindings,
            addSource(script),
            new HelperLinkage(symbol => helpers[script.Bindings.Symbols[symbol].Name])
        );
        foreach (var statement in script.Text.Program.Body)
        {
            if (
                statement is ExportNamedDeclaration { Declaration: FunctionDeclaration { Id.Name: var name } }
                && helpers.ContainsKey(name)
            )
                lowerer.Lower(statement, statements);
        }
        return statements;
    }

    private sealed class HelperLinkage(Func<int, Variable> variableOf) : ILinkage
    {
        public Variable TopLevel(int symbol) => variableOf(symbol);

        public Expr? Substitute(Expression node) => null;

        public bool IsPure(Expression node) => false;
    }
}
