using Acornima.Ast;
using SigPro.Compiler.Core;

namespace SigPro.Compiler.JavaScript.Binding;

/// <summary>Walks a program once and tells a <see cref="NameTable"/> of each scope, declaration and use.</summary>
internal sealed class Binder
{
    private readonly NameTable table = NameTable.Take();
    private int scope = -1;
    private bool hasImportOrAwait;

    /// <summary>Takes a module or a script. It recurses, so it runs on <see cref="Workers"/>.</summary>
    public static Bindings Bind(Program program)
    {
        var binder = new Binder();
        binder.Enter(program, ScopeKind.TopLevel, program.Strict);
        binder.VisitAll(program.Body);
        var bindings = binder.table.Resolve();
        bindings.HasImportOrAwait = binder.hasImportOrAwait;
        return bindings;
    }

    private void Enter(Node node, ScopeKind kind, bool strict = false) =>
        scope = table.AddScope(node, kind, scope, strict);

    private void VisitAll<T>(in NodeList<T> nodes)
        where T : Node?
    {
        foreach (var node in nodes.AsSpan())
            Visit(node);
    }

    private void VisitChildren(Node node)
    {
        foreach (var child in node.ChildNodes)
            Visit(child);
    }

    private void Visit(Node? node)
    {
        if (node is null)
            return;
        var outer = scope;
        switch (node.Type)
        {
            case NodeType.Identifier:
                table.Use((Identifier)node, scope, Role.Read);
                break;
            case NodeType.Literal
            or NodeType.ThisExpression
            or NodeType.BreakStatement
            or NodeType.ContinueStatement
            or NodeType.ExportAllDeclaration:
                break;
            case NodeType.MetaProperty:
                hasImportOrAwait = true;
                break;
            case NodeType.ImportExpression or NodeType.AwaitExpression:
                hasImportOrAwait = true;
                VisitChildren(node);
                break;
            case NodeType.MemberExpression:
                var member = (MemberExpression)node;
                Visit(member.Object);
                if (member.Computed)
                    Visit(member.Property);
                break;
            case NodeType.CallExpression:
                var call = (CallExpression)node;
                if (call is { Callee: Identifier { Name: "eval" }, Optional: false })
                    table.NoteEval(scope);
                Visit(call.Callee);
                VisitAll(call.Arguments);
                break;
            case NodeType.Property
            or NodeType.MethodDefinition
            or NodeType.PropertyDefinition
            or NodeType.AccessorProperty:
                var property = (IProperty)node;
                if (property.Computed)
                    Visit(property.Key);
                Visit(property.Value);
                break;
            case NodeType.BinaryExpression or NodeType.LogicalExpression:
                Visit(((BinaryExpression)node).Left);
                Visit(((BinaryExpression)node).Right);
                break;
            case NodeType.ObjectExpression:
                VisitAll(((ObjectExpression)node).Properties);
                break;
            case NodeType.ExpressionStatement:
                Visit(((ExpressionStatement)node).Expression);
                break;
            case NodeType.AssignmentExpression:
                VisitTarget(((AssignmentExpression)node).Left, null);
                Visit(((AssignmentExpression)node).Right);
                break;
            case NodeType.UpdateExpression:
                VisitTarget(((UpdateExpression)node).Argument, null);
                break;
            case NodeType.VariableDeclaration:
                VisitDeclaration((VariableDeclaration)node);
                break;
            case NodeType.FunctionDeclaration or NodeType.FunctionExpression or NodeType.ArrowFunctionExpression:
                VisitFunction((IFunction)node);
                break;
            case NodeType.ClassDeclaration or NodeType.ClassExpression:
                VisitClass((IClass)node);
                break;
            case NodeType.BlockStatement or NodeType.ForStatement or NodeType.StaticBlock:
                Enter(node, node.Type == NodeType.StaticBlock ? ScopeKind.Function : ScopeKind.Block);
                VisitChildren(node);
                break;
            default:
                VisitOther(node);
                break;
        }
        scope = outer;
    }

    private void VisitOther(Node node)
    {
        switch (node.Type)
        {
            case NodeType.ForInStatement when node is ForInStatement loop:
                VisitEach(node, loop.Left, loop.Right, loop.Body);
                break;
            case NodeType.ForOfStatement when node is ForOfStatement loop:
                hasImportOrAwait |= loop.Await;
                VisitEach(node, loop.Left, loop.Right, loop.Body);
                break;
            case NodeType.IfStatement when node is IfStatement branch:
                Visit(branch.Test);
                VisitBranch(branch.Consequent);
                VisitBranch(branch.Alternate);
                break;
            case NodeType.SwitchStatement when node is SwitchStatement choice:
                Visit(choice.Discriminant);
                Enter(node, ScopeKind.Block);
                VisitAll(choice.Cases);
                break;
            case NodeType.CatchClause when node is CatchClause clause:
                Enter(node, ScopeKind.Block);
                VisitTarget(clause.Param, SymbolKind.Catch);
                Visit(clause.Body);
                break;
            case NodeType.WithStatement when node is WithStatement with:
                Visit(with.Object);
                Enter(node, ScopeKind.With);
                Visit(with.Body);
                break;
            case NodeType.LabeledStatement:
                Visit(((LabeledStatement)node).Body);
                break;
            case NodeType.ImportDeclaration:
                foreach (var specifier in ((ImportDeclaration)node).Specifiers)
                    table.Declare(specifier.Local, SymbolKind.Import, scope);
                break;
            case NodeType.ExportNamedDeclaration when node is ExportNamedDeclaration export:
                Visit(export.Declaration);
                if (export.Source is not null)
                    break;
                foreach (var specifier in export.Specifiers)
                    Visit(specifier.Local);
                break;
            default:
                VisitChildren(node);
                break;
        }
    }

    // In sloppy code a function may be a branch by itself, and then behaves as if it stood in a block.
    private void VisitBranch(Statement? branch)
    {
        var outer = scope;
        if (branch is FunctionDeclaration)
            Enter(branch, ScopeKind.Block);
        Visit(branch);
        scope = outer;
    }

    private void VisitEach(Node loop, Node left, Expression right, Statement body)
    {
        Enter(loop, ScopeKind.Block);
        if (left is VariableDeclaration declaration)
            VisitDeclaration(declaration);
        else
            VisitTarget(left, null);
        Visit(right);
        Visit(body);
    }

    private void VisitDeclaration(VariableDeclaration declaration)
    {
        hasImportOrAwait |= declaration.Kind == VariableDeclarationKind.AwaitUsing;
        var kind = declaration.Kind switch
        {
            VariableDeclarationKind.Var => SymbolKind.Var,
            VariableDeclarationKind.Let => SymbolKind.Let,
            VariableDeclarationKind.Const => SymbolKind.Const,
            _ => SymbolKind.Using,
        };
        foreach (var declarator in declaration.Declarations)
        {
            VisitTarget(declarator.Id, kind);
            Visit(declarator.Init);
        }
    }

    private void VisitFunction(IFunction function)
    {
        var node = function.Node;
        if (function.Id is { } name)
        {
            if (node is FunctionExpression)
                Enter(node, ScopeKind.Block);
            var kind = node is FunctionExpression ? SymbolKind.Self : SymbolKind.Function;
            table.Declare(
                name,
                kind,
                scope,
                mayHoist: kind == SymbolKind.Function && !function.Async && !function.Generator
            );
        }
        Enter(node, ScopeKind.Function, function.Body is FunctionBody { Strict: true });
        var plain = true;
        foreach (var parameter in function.Params)
        {
            plain &= parameter is Identifier;
            VisitTarget(parameter, SymbolKind.Parameter);
        }
        if (!plain)
            Enter(function.Body, ScopeKind.FunctionBody);
        if (function.Body is FunctionBody body)
            VisitAll(body.Body);
        else
            Visit(function.Body);
    }

    // A declared class has an outer and an inner binding. They always share a spelling, so they share a symbol.
    private void VisitClass(IClass type)
    {
        if (type is ClassDeclaration { Id: { } outerName })
            table.Declare(outerName, SymbolKind.Class, scope);
        Enter(type.Node, ScopeKind.Block, strict: true);
        if (type is ClassExpression { Id: { } innerName })
            table.Declare(innerName, SymbolKind.Self, scope);
        Visit(type.SuperClass);
        VisitAll(type.Body.Body);
    }

    /// <summary>
    /// A pattern that declares its names as <paramref name="kind"/>, or assigns them when that is null.
    /// </summary>
    private void VisitTarget(Node? target, SymbolKind? kind)
    {
        switch (target)
        {
            case Identifier name:
                if (kind is { } declared)
                    table.Declare(name, declared, scope);
                else
                    table.Use(name, scope, Role.Write);
                break;
            case ArrayPattern or ObjectPattern or RestElement or ParenthesizedExpression:
                foreach (var child in target.ChildNodes)
                    VisitTarget(child, kind);
                break;
            case AssignmentProperty property:
                if (property.Computed)
                    Visit(property.Key);
                VisitTarget(property.Value, kind);
                break;
            case AssignmentPattern pattern:
                VisitTarget(pattern.Left, kind);
                Visit(pattern.Right);
                break;
            default:
                Visit(target);
                break;
        }
    }
}
