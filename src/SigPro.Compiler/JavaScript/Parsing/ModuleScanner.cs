using Acornima.Ast;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.JavaScript.Parsing;

/// <summary>Finds a module's imports, exports and other mentions of files.</summary>
internal sealed class ModuleScanner(string text, Bindings bindings) : LiveCodeVisitor(bindings)
{
    private readonly ModuleSyntax syntax = new();
    private int functions;
    private int tries;
    private bool isPlain;

    public static ModuleSyntax Scan(string text, Program program, Bindings bindings)
    {
        var scanner = new ModuleScanner(text, bindings) { isPlain = IsPlain(bindings) };
        foreach (var statement in program.Body)
        {
            if (statement is ImportOrExportDeclaration declaration)
                scanner.ScanDeclaration(declaration);
            else
                scanner.Visit(statement);
        }
        return scanner.syntax;
    }

    /// <summary>The names that a declaration or pattern binds.</summary>
    public static IEnumerable<Identifier> DeclaredBy(Node? node) =>
        node switch
        {
            Identifier name => [name],
            VariableDeclaration declaration => declaration.Declarations.SelectMany(DeclaredBy),
            VariableDeclarator declarator => DeclaredBy(declarator.Id),
            FunctionDeclaration function => DeclaredBy(function.Id),
            ClassDeclaration type => DeclaredBy(type.Id),
            ObjectPattern pattern => pattern.Properties.SelectMany(DeclaredBy),
            ArrayPattern pattern => pattern.Elements.SelectMany(DeclaredBy),
            Property property => DeclaredBy(property.Value),
            AssignmentPattern withDefault => DeclaredBy(withDefault.Left),
            RestElement rest => DeclaredBy(rest.Argument),
            _ => [],
        };

    public override object? Visit(Node node)
    {
        if (isPlain || node.Type is NodeType.Identifier or NodeType.Literal)
            return node;
        var isFunction =
            node.Type
            is NodeType.FunctionDeclaration
                or NodeType.FunctionExpression
                or NodeType.ArrowFunctionExpression;
        if (isFunction)
            functions++;
        base.Visit(node);
        if (isFunction)
            functions--;
        return node;
    }

    protected override object? VisitAwaitExpression(AwaitExpression node)
    {
        syntax.HasTopLevelAwait |= functions == 0;
        return base.VisitAwaitExpression(node);
    }

    protected override object? VisitForOfStatement(ForOfStatement node)
    {
        syntax.HasTopLevelAwait |= functions == 0 && node.Await;
        return base.VisitForOfStatement(node);
    }

    protected override object? VisitVariableDeclaration(VariableDeclaration node)
    {
        syntax.HasTopLevelAwait |= functions == 0 && node.Kind == VariableDeclarationKind.AwaitUsing;
        return base.VisitVariableDeclaration(node);
    }

    protected override object? VisitMetaProperty(MetaProperty node) =>
        syntax.UsesImportMeta |= Nodes.IsImportMeta(node);

    protected override object? VisitTryStatement(TryStatement node)
    {
        tries++;
        Visit(node.Block);
        tries--;
        if (node.Handler is not null)
            Visit(node.Handler);
        return node.Finalizer is null ? node : Visit(node.Finalizer);
    }

    protected override object? VisitImportExpression(ImportExpression node)
    {
        if (Nodes.TextOf(node.Source) is null)
            syntax.HasComputedImport = true;
        else if (!Nodes.IsIgnored(text, node, node.Source))
            Add(
                ImportKind.Dynamic,
                node.Source,
                node,
                Nodes.TextOf(Nodes.ValueOf(Nodes.ValueOf(node.Options, "with"), "type"))
            );
        return base.VisitImportExpression(node);
    }

    protected override object? VisitCallExpression(CallExpression node)
    {
        if (
            node.Arguments is [var argument]
            && Bindings.IsGlobal(node.Callee, "require")
            && Nodes.TextOf(argument) is not null
        )
            Add(ImportKind.Require, argument, node);
        // A failure that the code catches itself.
        if (
            node.Callee is not MemberExpression { Object: ImportExpression } member
            || Nodes.PropertyOf(member) != "catch"
        )
            return base.VisitCallExpression(node);
        tries++;
        Visit(member.Object);
        tries--;
        foreach (var handler in node.Arguments)
            Visit(handler);
        return node;
    }

    protected override object? VisitNewExpression(NewExpression node)
    {
        if (node.Arguments is [var first, ..] && IsWorkerClass(node.Callee) && AddUrl(first, true))
        {
            syntax.Records[^1] = syntax.Records[^1] with
            {
                IsClassicWorker = IsClassic(node.Arguments.ElementAtOrDefault(1)),
            };
            foreach (var option in node.Arguments.Skip(1))
                Visit(option);
            return node;
        }
        return AddUrl(node, false) ? node : base.VisitNewExpression(node);
    }

    private static bool IsClassic(Node? options) =>
        options is null or StringLiteral
        || (
            options is ObjectExpression literal
            && literal.Properties.All(property => property is Property)
            && Nodes.ValueOf(literal, "type") is null or StringLiteral { Value: "classic" }
        );

    private bool IsWorkerClass(Node callee) =>
        Bindings.IsGlobal(callee, "Worker") || Bindings.IsGlobal(callee, "SharedWorker");

    // Most files have nothing to find but their declarations, and the binder has just seen that.
    private static bool IsPlain(Bindings bindings) =>
        !bindings.HasImportOrAwait && !bindings.FreeNames.Contains("require");

    private bool AddUrl(Node node, bool isWorker)
    {
        if (Bindings.RelativeUrlOf(node) is not { } literal || Nodes.TextOf(literal) is not { } path)
            return false;
        if (path is "" or "." or ".." or [.., '/'] || Nodes.IsIgnored(text, node, literal))
            return false;

        Add(isWorker ? ImportKind.Worker : ImportKind.Url, literal, node);
        syntax.UsesImportMeta = true;
        return true;
    }

    private int Add(ImportKind kind, Node literal, Node node, string? type = null)
    {
        var isGuarded = Branches + functions + tries > 0;
        syntax.Records.Add(
            new(kind, Nodes.TextOf(literal)!, literal, node)
            {
                Type = type,
                IsGuarded = isGuarded,
                IsInTry = tries > 0,
            }
        );
        return syntax.Records.Count - 1;
    }

    private int AddStatic(Node literal, Node declaration, NodeList<ImportAttribute> attributes) =>
        Add(
            ImportKind.Static,
            literal,
            declaration,
            attributes.Count == 0
                ? null
                : Nodes.TextOf(attributes.FirstOrDefault(pair => Nodes.NameOf(pair.Key) == "type")?.Value)
        );

    private void ScanDeclaration(ImportOrExportDeclaration node)
    {
        syntax.HasDeclarations = true;
        switch (node)
        {
            case ImportDeclaration import:
                var record = AddStatic(import.Source, import, import.Attributes);
                foreach (var specifier in import.Specifiers)
                {
                    syntax.Imports[Bindings.SymbolOf(specifier.Local)] = specifier is ImportSpecifier named
                        ? new(record, Nodes.NameOf(named.Imported), named.Imported)
                        : new(record, specifier is ImportDefaultSpecifier ? "default" : null, specifier.Local);
                }
                break;
            case ExportAllDeclaration all:
                var source = AddStatic(all.Source, all, all.Attributes);
                if (all.Exported is null)
                    syntax.Stars.Add(source);
                else
                    syntax.Exports[Nodes.NameOf(all.Exported)] = new(-1, new(source, null, all.Exported), all.Exported);
                break;
            case ExportDefaultDeclaration export:
                var name = DeclaredBy(export.Declaration as Declaration).FirstOrDefault();
                syntax.Exports["default"] = new(
                    name is null ? Bindings.TopLevelCount : Bindings.SymbolOf(name),
                    null,
                    export
                );
                Visit(export.Declaration);
                break;
            case ExportNamedDeclaration { Declaration: { } declaration }:
                foreach (var declared in DeclaredBy(declaration))
                    syntax.Exports[declared.Name] = new(Bindings.SymbolOf(declared), null, declared);
                Visit(declaration);
                break;
            case ExportNamedDeclaration list:
                var from = list.Source is null ? -1 : AddStatic(list.Source, list, list.Attributes);
                foreach (var specifier in list.Specifiers)
                {
                    syntax.Exports[Nodes.NameOf(specifier.Exported)] =
                        from < 0
                            ? new(Bindings.SymbolOf((Identifier)specifier.Local), null, specifier)
                            : new(-1, new(from, Nodes.NameOf(specifier.Local), specifier.Local), specifier);
                }
                break;
        }
    }
}
