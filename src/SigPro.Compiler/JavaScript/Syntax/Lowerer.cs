using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>
/// Copies parts of one parsed module, which is shared and never changes, into the mutable tree of one chunk. This file
/// has the statements.
/// </summary>
/// <param name="source">The module's index among the chunk's sources.</param>
internal sealed partial class Lowerer(Bindings bindings, int source, ILinkage linkage)
{
    private readonly Variable?[] variables = new Variable?[bindings.Symbols.Length];
    private readonly Dictionary<string, Variable> globals = [];
    private bool hasSeenEval;

    /// <summary>
    /// Adds what the statement becomes. Of an <c>export</c> only its declaration is left, and of an <c>import</c>
    /// nothing.
    /// </summary>
    public void Lower(Statement statement, List<Stmt> into)
    {
        switch (statement)
        {
            case ExportNamedDeclaration { Declaration: { } declaration }:
                Lower(declaration, into);
                break;
            case ExportDefaultDeclaration:
                throw new ArgumentException(
                    $"A default export needs a variable; use {nameof(LowerDefaultExport)}.",
                    nameof(statement)
                );
            case Directive or EmptyStatement or ImportOrExportDeclaration:
                break;
            case LabeledStatement labeled when Unlabeled(labeled) is FunctionDeclaration function:
                Lower(function, into);
                break;
            case FunctionDeclaration function:
                into.Add(new FunctionStmt(LowerFunction(function)) { Origin = OriginOf(function) });
                HoistBlockFunction(function.Id!, into);
                break;
            case ForInStatement { Left: VariableDeclaration { Declarations: [{ Init: not null }] } initialized }:
                // Annex B allows "for (var x = 1 in y)".
                into.Add(LowerStatement(initialized));
                into.Add(LowerStatement(statement));
                break;
            default:
                into.Add(LowerStatement(statement));
                break;
        }
    }

    /// <summary>One declarator as a statement of its own.</summary>
    public VarStmt Lower(VariableDeclaration declaration, VariableDeclarator declarator) =>
        new(KindOf(declaration), [LowerDeclarator(declarator)]) { Origin = OriginOf(declaration) };

    /// <summary>
    /// Declares <paramref name="variable"/> as the exported value. A function or class that has a name is declared by
    /// that name instead.
    /// </summary>
    public Stmt LowerDefaultExport(ExportDefaultDeclaration export, Variable variable)
    {
        var origin = OriginOf(export.Declaration);
        var name = new NameExpr(variable);
        switch (export.Declaration)
        {
            case FunctionDeclaration declaration:
                var function = LowerFunction(declaration);
                function.Name ??= NamesDefault(name);
                return new FunctionStmt(function) { Origin = origin };
            case ClassDeclaration declaration:
                var definition = LowerClass(declaration);
                definition.Name ??= NamesDefault(name);
                return new ClassStmt(definition) { Origin = origin };
            default:
                var value = Lower((Expression)export.Declaration);
                var target = value.IsAnonymousDefinition() ? NamesDefault(name) : name;
                return new VarStmt(BindingKind.Const, [new(target, value)]) { Origin = OriginOf(export) };
        }

        static NameExpr NamesDefault(NameExpr name)
        {
            name.Variable.FunctionName = "default";
            return name;
        }
    }

    /// <summary>A whole body, such as that of a CommonJS module.</summary>
    public List<Stmt> LowerAll(in NodeList<Statement> statements)
    {
        var body = new List<Stmt>(statements.Count);
        foreach (var statement in statements.AsSpan())
            Lower(statement, body);
        return body;
    }

    private static Statement Unlabeled(Statement statement) =>
        statement is LabeledStatement labeled ? Unlabeled(labeled.Body) : statement;

    private static BindingKind KindOf(VariableDeclaration declaration) =>
        declaration.Kind switch
        {
            VariableDeclarationKind.Var => BindingKind.Var,
            VariableDeclarationKind.Let => BindingKind.Let,
            VariableDeclarationKind.Const => BindingKind.Const,
            VariableDeclarationKind.Using => BindingKind.Using,
            _ => BindingKind.AwaitUsing,
        };

    private Origin OriginOf(Node node) => new(source, node.Start);

    private List<Stmt> LowerBody(Statement? statement)
    {
        if (statement is BlockStatement block)
            return LowerAll(block.Body);
        var body = new List<Stmt>(statement is null ? 0 : 1);
        if (statement is not null)
            Lower(statement, body);
        return body;
    }

    private Stmt LowerStatement(Statement statement)
    {
        Stmt lowered = statement switch
        {
            NonSpecialExpressionStatement node => new ExprStmt(Lower(node.Expression)),
            VariableDeclaration node => LowerDeclaration(node),
            ReturnStatement node => new ReturnStmt(LowerOptional(node.Argument)),
            IfStatement node => new IfStmt(Lower(node.Test), LowerBody(node.Consequent), LowerBody(node.Alternate)),
            ForStatement node => new ForStmt(
                LowerLoopStart(node.Init),
                LowerOptional(node.Test),
                LowerOptional(node.Update),
                LowerBody(node.Body)
            ),
            WhileStatement node => new ForStmt(null, Lower(node.Test), null, LowerBody(node.Body)),
            DoWhileStatement node => new DoWhileStmt(LowerBody(node.Body), Lower(node.Test)),
            ForInStatement node => LowerForEach(Iteration.In, node.Left, node.Right, node.Body),
            ForOfStatement node => LowerForEach(
                node.Await ? Iteration.AwaitOf : Iteration.Of,
                node.Left,
                node.Right,
                node.Body
            ),
            BreakStatement node => new JumpStmt(false, node.Label?.Name),
            ContinueStatement node => new JumpStmt(true, node.Label?.Name),
            ThrowStatement node => new ThrowStmt(Lower(node.Argument)),
            ClassDeclaration node => new ClassStmt(LowerClass(node)),
            BlockStatement node => new BlockStmt(LowerAll(node.Body)),
            SwitchStatement node => LowerSwitch(node),
            TryStatement node => LowerTry(node),
            LabeledStatement node => new LabeledStmt(node.Label.Name, LowerBody(node.Body)),
            WithStatement node => new WithStmt(Lower(node.Object), LowerBody(node.Body)),
            DebuggerStatement => new DebuggerStmt(),
            _ => throw new ArgumentException($"{statement.Type} is not part of ECMAScript.", nameof(statement)),
        };
        lowered.Origin = OriginOf(statement);
        return lowered;
    }

    private SwitchStmt LowerSwitch(SwitchStatement node) =>
        new(
            Lower(node.Discriminant),
            [.. node.Cases.Select(choice => new Case(LowerOptional(choice.Test), LowerAll(choice.Consequent)))]
        );

    private TryStmt LowerTry(TryStatement node) =>
        new(
            LowerAll(node.Block.Body),
            node.Handler?.Param is { } caught ? LowerTarget(caught) : null,
            node.Handler is null ? null : LowerAll(node.Handler.Body.Body),
            node.Finalizer is null ? null : LowerAll(node.Finalizer.Body)
        );

    private Stmt? LowerLoopStart(StatementOrExpression? start) =>
        start switch
        {
            null => null,
            Expression value => new ExprStmt(Lower(value)),
            _ => LowerStatement((Statement)start),
        };

    private VarStmt LowerDeclaration(VariableDeclaration declaration)
    {
        var declarators = new List<Declarator>(declaration.Declarations.Count);
        foreach (var declarator in declaration.Declarations.AsSpan())
            declarators.Add(LowerDeclarator(declarator));
        return new(KindOf(declaration), declarators);
    }

    private Declarator LowerDeclarator(VariableDeclarator declarator)
    {
        var target = LowerTarget(declarator.Id);
        return new(target, declarator.Init is null ? null : LowerAssigned(declarator.Id, target, declarator.Init));
    }

    private ForEachStmt LowerForEach(Iteration iteration, Node left, Expression right, Statement body) =>
        left is VariableDeclaration declaration
            ? new(
                iteration,
                KindOf(declaration),
                LowerTarget(declaration.Declarations[0].Id),
                Lower(right),
                LowerBody(body)
            )
            : new(iteration, BindingKind.Assignment, LowerTarget(left), Lower(right), LowerBody(body));

    // Sloppy code also sees a block's function outside the block. The output may be strict, so the copy is spelled out.
    private void HoistBlockFunction(Identifier name, List<Stmt> into)
    {
        var inner = bindings.SymbolOf(name);
        var outer = bindings.Symbols[inner].HoistedTo;
        if (outer < 0 || bindings.Symbols[outer].References == 0 || bindings.Symbols[inner].KeepsName)
            return;
        into.Add(Make.Declare(BindingKind.Var, VariableOf(outer), Make.Name(VariableOf(inner))));
    }

    private Variable VariableOf(int index)
    {
        if (variables[index] is { } known)
            return known;
        ref var symbol = ref bindings.Symbols[index];
        var variable = bindings.IsTopLevel(index) ? linkage.TopLevel(index) : new Variable(symbol.Name);
        if (symbol.KeepsName)
            variable.Pin(symbol.Name);
        // Other modules lower at the same time and may share the variable, so the flag is only ever raised.
        if (symbol.IsAliased || (symbol.KeepsName && bindings.Scopes[symbol.Scope].ContainsWith))
            variable.IsAliased = true;
        if (symbol.Twin >= 0)
        {
            variable.Twin = VariableOf(symbol.Twin);
            variable.IsAliased = true;
        }
        variables[index] = variable;
        return variable;
    }

    /// <summary>
    /// A direct eval may name imports, and the parameters of a CommonJS wrapper, that the code around it never does.
    /// </summary>
    private void PinWhatEvalSees()
    {
        if (hasSeenEval)
            return;
        hasSeenEval = true;
        var imports = bindings
            .Symbols.Take(bindings.TopLevelCount)
            .Where(symbol => symbol.Kind == SymbolKind.Import)
            .Select(symbol => symbol.Declaration);
        foreach (var name in bindings.Scopes[0].Node is Script ? [new("exports"), new("module")] : imports)
        {
            if (LowerName(name) is NameExpr { Variable.IsGlobal: false } seen)
                seen.Variable.Pin(name.Name);
        }
    }

    private Variable GlobalOf(string name)
    {
        if (globals.TryGetValue(name, out var known))
            return known;
        var variable = Variable.Global(name);
        globals[name] = variable;
        // A with object, or a var that a sloppy eval declares, may stand in for any global.
        variable.IsAliased = bindings.Scopes[0] is { ContainsWith: true } or { ContainsEval: true, IsStrict: false };
        variable.KeepsName = bindings.Scopes[0].ContainsWith;
        return variable;
    }
}
