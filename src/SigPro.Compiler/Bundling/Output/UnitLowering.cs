using Acornima.Ast;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The code that stands for a module's mentions of other files.</summary>
internal interface IFileReferences
{
    /// <summary>A promise of the target's namespace.</summary>
    Expr Import(Unit target, ChunkScope scope);

    /// <summary>The URL of an asset or a worker; null for the running file's own.</summary>
    string? UrlOf(Unit unit, int record);
}

/// <summary>Gives the live code of one module in the terms of its chunk.</summary>
internal sealed class UnitLowering(Unit unit, ChunkScope scope, IFileReferences references) : ILinkage
{
    private readonly Bindings bindings = unit.Module.Bindings;
    private readonly bool isCommonJs = unit.Module.Kind == ModuleKind.CommonJs;
    private readonly Variable exports = new("exports");
    private readonly Variable module = new("module");
    private HashSet<int>? liveRecords;

    public bool MarksInternalProperties { get; } = EmbeddedRuntime.Contains(unit.Module.Id.Path);

    private HashSet<int> LiveRecords =>
        liveRecords ??= [.. unit.LiveParts.SelectMany(part => part.Records).Select(use => use.Record)];

    public List<Stmt> Lower(int source)
    {
        var lowerer = new Lowerer(bindings, source, this);
        var statements = new List<Stmt>();
        foreach (var part in unit.LiveParts)
        {
            switch (part.Node)
            {
                case Program program:
                    var body = new FunctionExpr([Make.Name(exports), Make.Name(module)], lowerer.LowerAll(program.Body))
                    {
                        IsArrow = true,
                    };
                    statements.Add(
                        Declare(unit.DefaultSymbol, new CallExpr(scope.Helper("commonJs"), [body]) { IsPure = true })
                    );
                    break;
                case VariableDeclarator declarator:
                    statements.Add(lowerer.Lower(part.Declaration!, declarator));
                    break;
                case ExportDefaultDeclaration { Declaration: StringLiteral url }
                    when unit.RecordByNode.TryGetValue(url, out var record):
                    statements.Add(Declare(unit.DefaultSymbol, Make.Text(references.UrlOf(unit, record) ?? "")));
                    break;
                case ExportDefaultDeclaration export:
                    statements.Add(lowerer.LowerDefaultExport(export, scope[new(unit, unit.DefaultSymbol)]));
                    break;
                default:
                    lowerer.Lower((Statement)part.Node, statements);
                    break;
            }
        }
        return statements;
    }

    /// <summary>
    /// The declaration of the namespace object. Unless it has sources it only holds functions, so it can come before
    /// all other code.
    /// </summary>
    public Stmt DeclareNamespace(NamespaceObject content)
    {
        var getters = content.Exports.Select(export => Make.Property(export.Name, Make.Arrow(scope.Read(export.Link))));
        var table = new ObjectExpr([
            new(MemberKind.Value, Make.Text("__proto__"), new KeywordExpr(Keyword.Null)),
            .. getters,
        ]);
        var create = new CallExpr(scope.Helper("namespace"), [table, .. content.Sources.Select(scope.Read)])
        {
            IsPure = true,
        };
        if (!unit.IsInFileCycle)
            return Declare(unit.NamespaceSymbol, create);

        var get = scope[new(unit, unit.NamespaceSymbol)];
        var once = new AssignExpr(
            Make.Dot(Make.Name(get), "value"),
            create,
            Acornima.Operator.NullishCoalescingAssignment
        );
        return new FunctionStmt(new([], [new ReturnStmt(once)]) { Name = Make.Name(get) });
    }

    public Variable TopLevel(int symbol)
    {
        var declared = bindings.Symbols[symbol];
        if (!isCommonJs)
        {
            if (unit.Imports[symbol] is not { } link)
                return scope[new(unit, symbol)];
            return link.Variable is { } target ? scope[target] : new(declared.Name);
        }
        if (declared.Kind != SymbolKind.Var || ParameterNamed(declared.Name) is not { } parameter)
            return new(declared.Name);
        parameter.IsAliased = true;
        return parameter;
    }

    public Expr? Substitute(Expression node) =>
        node switch
        {
            Identifier name => ForName(name),
            MemberExpression => unit.Members.TryGetValue(node, out var link) ? scope.Read(link) : null,
            ThisExpression => isCommonJs ? Make.Name(exports) : Make.Undefined(),
            _ => unit.RecordByNode.TryGetValue(node, out var record) ? ForRecord(record) : null,
        };

    public bool IsPure(Expression node) => unit.Module.Script.Text.PureOffsets.Contains(node.Start);

    private VarStmt Declare(int symbol, Expr value) => Make.Declare(BindingKind.Var, scope[new(unit, symbol)], value);

    private Variable? ParameterNamed(string name) =>
        name switch
        {
            "exports" => exports,
            "module" => module,
            _ => null,
        };

    private Expr? ForName(Identifier name)
    {
        var symbol = bindings.SymbolOf(name);
        if (isCommonJs)
        {
            if (symbol >= 0)
                return null;
            return ParameterNamed(name.Name) is { } parameter ? Make.Name(parameter)
                : name.Name == "require" ? scope.Helper("missingRequire")
                : null;
        }
        if (symbol < 0)
            return null;
        // Only a branch that never runs can name a symbol that is not used.
        if (unit.Imports[symbol] is not { } link)
            return unit.IsUsed[symbol] ? null : Make.Global(name.Name);
        // A property with only a getter throws the TypeError that an assigned import does.
        if (bindings.IsWrite(name))
            return Make.Dot(new ObjectExpr([Make.Getter(name.Name, scope.Read(link))]), name.Name);
        return scope.Read(link);
    }

    private Expr? ForRecord(int record)
    {
        var target = unit.Targets[record];
        var id = unit.Module.Targets[record];
        switch (unit.Module.Syntax.Records[record].Kind)
        {
            case ImportKind.Require when target is not null:
                var wrapper = scope.Read(
                    unit.Members.GetValueOrDefault(unit.Module.Syntax.Records[record].Node, Link.Undefined)
                );
                return target.Module.Kind == ModuleKind.CommonJs ? Make.Call(wrapper) : wrapper;
            case ImportKind.Require:
                return id is { } required ? scope.Read(new(null, External: required.Path)) : null;
            case ImportKind.Dynamic when id is { IsExternal: true, Path: var specifier }:
                return specifier == unit.Module.Syntax.Records[record].Specifier
                    ? null
                    : new ImportCallExpr(Make.Text(specifier));
            case var _ when id is null:
                return null;
            case var _ when !LiveRecords.Contains(record):
                return Make.Undefined();
            case ImportKind.Dynamic:
                return references.Import(target!, scope);
            default:
                var self = Make.Dot(new KeywordExpr(Keyword.ImportMeta), "url");
                return new CallExpr(
                    Make.Global("URL"),
                    references.UrlOf(unit, record) is { } url ? [Make.Text(url), self] : [self]
                )
                {
                    IsNew = true,
                    IsPure = true,
                };
        }
    }
}
