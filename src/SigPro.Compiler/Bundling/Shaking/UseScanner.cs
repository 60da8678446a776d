using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Shaking;

/// <summary>Finds what each part of a module declares and uses.</summary>
internal sealed class UseScanner(Linker linker, Unit unit, DiagnosticBag bag) : LiveCodeVisitor(unit.Module.Bindings)
{
    private readonly Dictionary<Node, IReadOnlyList<string>?> takenNames = [];
    private readonly bool isCommonJs = unit.Module.Kind == ModuleKind.CommonJs;
    private Part?[] lastUser = [];
    private Part part = null!;

    public void Scan()
    {
        lastUser = new Part?[unit.DefaultSymbol];
        foreach (var next in unit.Parts)
        {
            part = next;
            Visit(part.Node);
        }
        if (isCommonJs)
            return;

        // A var in a branch that never runs is declared all the same.
        for (var symbol = 0; symbol < unit.DefaultSymbol; symbol++)
        {
            if (
                Bindings.Symbols[symbol] is not { Kind: SymbolKind.Var, Declaration.Start: var at }
                || unit.PartsBySymbol[symbol] is not null
            )
                continue;
            unit.Attach(symbol, unit.Parts.Find(other => other.Node.Start <= at && at < other.Node.End)!);
        }
        if (Bindings.ContainsEval)
            part.Links.AddRange(unit.Imports.OfType<Link>());
    }

    protected override (LiveCodeVisitor Reader, Node Value)? ConstantOf(Node name) =>
        unit.ValueOf(name)
            is
                (_, Literal or UnaryExpression or BinaryExpression or Identifier or ChainExpression)
                and
                (var owner, var value)
        && unit.VariableOf(name)!.Value.Symbol is var symbol
        && (symbol >= owner.DefaultSymbol || owner.Module.Bindings.Symbols[symbol].Kind == SymbolKind.Const)
            ? (owner == unit ? this : new UseScanner(linker, owner, bag), value)
            : null;

    protected override object? VisitIdentifier(Identifier node)
    {
        var symbol = Bindings.SymbolOf(node);
        if (isCommonJs || !Bindings.IsTopLevel(symbol))
            return node;
        if (Bindings.RoleOf(node) == Role.Declaration)
            unit.Attach(symbol, part);
        else if (unit.Imports[symbol] is not null && Bindings.IsWrite(node))
        {
            Warn(
                LinkErrors.AssignedImport,
                node,
                $"\"{node.Name}\" is an import, so assigning to it throws.",
                "Export a function that makes the change."
            );
        }
        if (lastUser[symbol] == part)
            return node;
        lastUser[symbol] = part;
        if (unit.Imports[symbol] is { } link)
            part.Links.Add(link);
        else
            part.Symbols.Add(symbol);
        return node;
    }

    protected override object? VisitMemberExpression(MemberExpression node)
    {
        if (Follow(node) is { } link)
        {
            part.Links.Add(link);
            return node;
        }
        if (node.Object is AwaitExpression { Argument: ImportExpression import } && Nodes.PropertyOf(node) is { } name)
            takenNames[import] = [name];
        return base.VisitMemberExpression(node);
    }

    protected override object? VisitAssignmentExpression(AssignmentExpression node)
    {
        VisitTarget(node.Left);
        return Visit(node.Right);
    }

    protected override object? VisitUnaryExpression(UnaryExpression node) =>
        node is UpdateExpression || node.Operator == Operator.Delete
            ? VisitTarget(node.Argument)
            : Visit(node.Argument);

    protected override object? VisitForInStatement(ForInStatement node) =>
        (VisitTarget(node.Left), Visit(node.Right), Visit(node.Body));

    protected override object? VisitForOfStatement(ForOfStatement node) =>
        (VisitTarget(node.Left), Visit(node.Right), Visit(node.Body));

    protected override object? VisitVariableDeclarator(VariableDeclarator node)
    {
        if (node.Init is AwaitExpression { Argument: ImportExpression import })
            takenNames[import] = KeysOf(node.Id);
        return base.VisitVariableDeclarator(node);
    }

    protected override object? VisitCallExpression(CallExpression node)
    {
        if (unit.RecordByNode.TryGetValue(node, out var record))
        {
            if (unit.Targets[record] is not { } target)
                return node;
            var givesExports = target.Module.Kind == ModuleKind.CommonJs;
            unit.Members[node] = givesExports
                ? new(new(target, target.DefaultSymbol))
                : linker.Export(target, "default");
            part.Links.Add(unit.Members[node]);
            return node;
        }
        if (
            node.Callee is MemberExpression { Object: ImportExpression import } then
            && node.Arguments is [ArrowFunctionExpression { Params: [var module] } arrow, ..]
            && Nodes.PropertyOf(then) == "then"
        )
        {
            takenNames[import] =
                (module, arrow.Body) is (Identifier given, MemberExpression { Object: Identifier used } pick)
                && given.Name == used.Name
                && Nodes.PropertyOf(pick) is { } name
                    ? [name]
                    : KeysOf(module);
        }
        // Called on its namespace, a function gets that as its "this".
        if (
            node.Callee is MemberExpression member
            && Follow(member) is not null
            && unit.ValueOf(member) is (_, IFunction function)
            && ThisFinder.IsIn(function)
        )
        {
            unit.Members.Remove(member);
            Visit(member.Object);
            foreach (var argument in node.Arguments)
                Visit(argument);
            return node;
        }
        return base.VisitCallExpression(node);
    }

    protected override object? VisitImportExpression(ImportExpression node)
    {
        NoteRecord(node);
        return base.VisitImportExpression(node);
    }

    protected override object? VisitNewExpression(NewExpression node) =>
        NoteRecord(node) ? node : base.VisitNewExpression(node);

    private static List<string>? KeysOf(Node pattern) =>
        pattern is ObjectPattern { Properties: var properties }
        && properties.All(item => item is Property { Computed: false })
            ? [.. properties.Select(item => Nodes.NameOf(((Property)item).Key))]
            : null;

    private bool NoteRecord(Node node)
    {
        if (
            !unit.RecordByNode.TryGetValue(node, out var record)
            || unit.Module.Targets[record] is not { IsExternal: false }
        )
            return false;
        part.Records.Add((record, takenNames.GetValueOrDefault(node)));
        return true;
    }

    // Writing to a namespace's member must reach the namespace object, which refuses it.
    private Node VisitTarget(Node? target)
    {
        if (target is MemberExpression member)
            base.VisitMemberExpression(member);
        else if (target is DestructuringPattern or RestElement)
            target.ChildNodes.ToList().ForEach(child => VisitTarget(child));
        else if (target is Property property)
            _ = (property.Computed ? Visit(property.Key) : null, VisitTarget(property.Value));
        else if (target is AssignmentPattern withDefault)
            _ = (VisitTarget(withDefault.Left), Visit(withDefault.Right));
        else if (target is not null)
            Visit(target);
        return part.Node;
    }

    private Link? Follow(MemberExpression node, int depth = 8)
    {
        if (isCommonJs || depth == 0 || node.Object is not (Identifier or MemberExpression))
            return null;
        if (node.Object is MemberExpression inner && Follow(inner, depth - 1) is null)
            return null;
        if (unit.VariableOf(node.Object) is not var (owner, symbol) || Nodes.PropertyOf(node) is not { } name)
            return null;
        // "export default namespace" passes it on as it is.
        if (
            owner.Values[symbol] is Identifier alias
            && symbol == owner.DefaultSymbol
            && owner.VariableOf(alias) is { } aliased
        )
            (owner, symbol) = aliased;
        if (symbol != owner.NamespaceSymbol)
            return null;

        var link = linker.Export(owner, name);
        if (link == Link.Undefined)
            Warn(
                LinkErrors.MissingExport,
                node.Property,
                $"The module has no export named \"{name}\", so this is undefined.",
                linker.HintFor(owner, name)
            );
        // The modules that passed the namespace on still run.
        if (node.Object is Identifier local && unit.Imports[Bindings.SymbolOf(local)] is { Way: { } way })
            part.Links.Add(new(null, Way: way));
        unit.Members[node] = link;
        return link;
    }

    private void Warn(int number, Node node, string message, string? hint)
    {
        if (!unit.Module.Id.IsInPackage)
            bag.Warning(number, unit.Module.Source.Locate(node.Start, node.End), message, hint);
    }

    private sealed class ThisFinder : AstVisitor
    {
        private bool found;

        public static bool IsIn(IFunction function)
        {
            var finder = new ThisFinder();
            if (function is not ArrowFunctionExpression)
                finder.Visit(function.Body);
            return finder.found;
        }

        public override object? Visit(Node node)
        {
            found |= node is ThisExpression;
            return found || node is FunctionDeclaration or FunctionExpression or ClassBody ? node : base.Visit(node);
        }
    }
}
