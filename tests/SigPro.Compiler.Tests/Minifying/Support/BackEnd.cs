using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Minifying;
using SigPro.Compiler.JavaScript.Printing;
using SigPro.Compiler.JavaScript.Renaming;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.Tests.Minifying.Support;

/// <summary>
/// Runs texts through the back end as one chunk, with the least of a linker: no text imports from another.
/// </summary>
internal static class BackEnd
{
    public static string Minify(params string[] modules) => Emit(new(Minify: true), modules).Code.TrimEnd('\n');

    public static string Print(params string[] modules) => Emit(new(), modules).Code.TrimEnd('\n');

    /// <summary>A script becomes the body of a function that is called at once.</summary>
    public static EmittedCode Emit(EmitOptions options, params string[] texts) =>
        Workers.Run(() =>
        {
            var statements = texts.SelectMany((text, index) => Lower(text, index, options.IsScript)).ToList();
            return Emit(statements, [.. texts.Select(text => new SourceText("/input.js", text))], options);
        });

    public static EmittedCode Emit(List<Stmt> statements, IReadOnlyList<SourceText> sources, EmitOptions options)
    {
        if (options.Minify)
            Minifier.Minify(statements, options.IsScript);
        Renamer.Rename(statements, options.Minify, options.IsScript);
        return Emitter.Print(statements, sources, options);
    }

    public static List<Stmt> Lower(string text, int index, bool isScript)
    {
        var pure = new HashSet<int>();
        var parser = new Parser(
            new()
            {
                AllowReturnOutsideFunction = isScript,
                OnComment = (in comment) =>
                {
                    if (text.AsSpan(comment.Start..comment.End).Contains("__PURE__", StringComparison.Ordinal))
                        pure.Add(comment.End + 1);
                },
            }
        );
        Program program = isScript ? parser.ParseScript(text) : parser.ParseModule(text);
        var bindings = Binder.Bind(program);
        var lowerer = new Lowerer(bindings, index, new Linkage(bindings, pure));
        if (isScript)
            return
            [
                new ExprStmt(
                    Make.Call(new FunctionExpr([], lowerer.LowerAll(program.Body)) { HasUseStrict = program.Strict })
                ),
            ];

        List<Stmt> statements = [];
        List<(string, NameExpr)> exports = [];
        foreach (var statement in program.Body)
        {
            switch (statement)
            {
                case ImportDeclaration import:
                    statements.Add(
                        new ImportStmt(
                            new(import.Source.Value),
                            [
                                .. import
                                    .Specifiers.Where(one => one is not ImportNamespaceSpecifier)
                                    .Select(one =>
                                        (
                                            one is ImportSpecifier named ? NameOf(named.Imported) : "default",
                                            Local(one.Local)
                                        )
                                    ),
                            ],
                            import
                                .Specifiers.OfType<ImportNamespaceSpecifier>()
                                .Select(one => Local(one.Local))
                                .FirstOrDefault()
                        )
                    );
                    break;
                case ExportDefaultDeclaration export:
                    var variable = new Variable("input_default");
                    statements.Add(lowerer.LowerDefaultExport(export, variable));
                    var own = export.Declaration switch
                    {
                        FunctionDeclaration f => f.Id,
                        ClassDeclaration c => c.Id,
                        _ => null,
                    };
                    exports.Add(("default", own is null ? Make.Name(variable) : Local(own)));
                    break;
                case ExportNamedDeclaration { Source: null, Declaration: null } export:
                    exports.AddRange(export.Specifiers.Select(one => (NameOf(one.Exported), Local(one.Local))));
                    break;
                default:
                    lowerer.Lower(statement, statements);
                    if (statement is not ExportNamedDeclaration { Declaration: not null })
                        break;
                    exports.AddRange(
                        bindings
                            .Symbols.Take(bindings.TopLevelCount)
                            .Where(symbol =>
                                symbol.Declaration.Start > statement.Start && symbol.Declaration.End <= statement.End
                            )
                            .Select(symbol => (symbol.Name, Local(symbol.Declaration)))
                    );
                    break;
            }
        }
        if (exports.Count > 0)
            statements.Add(new ExportStmt(exports));
        return statements;

        NameExpr Local(Expression name) => (NameExpr)lowerer.Lower(name);

        static string NameOf(Expression name) => name is Identifier plain ? plain.Name : ((StringLiteral)name).Value;
    }

    private sealed class Linkage(Bindings bindings, HashSet<int> pure) : ILinkage
    {
        public Variable TopLevel(int symbol) => new(bindings.Symbols[symbol].Name);

        public Expr Substitute(Expression node) => null;

        public bool MarksInternalProperties => bindings.FreeNames.Contains("marksInternalProperties");

        public bool IsPure(Expression node) => pure.Remove(node.Start);
    }
}
