using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Expressions;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary>
/// Takes the statements of one body in order, each simplified inside, and merges each with those before it.
/// </summary>
/// <example><code>
/// f(); g(); throw a  →  throw f(), g(), a
/// </code></example>
internal sealed class BodyBuilder
{
    private readonly List<Stmt> output = [];
    private BodyKind kind;
    private BodyContext around;

    /// <summary>A jump has been added, so nothing more can run.</summary>
    public bool HasEnded { get; private set; }

    private Stmt? Last => output.Count > 0 ? output[^1] : null;

    /// <summary>Starts on a body. One builder serves many, one after another.</summary>
    public BodyBuilder Start(BodyKind bodyKind, BodyContext context)
    {
        output.Clear();
        kind = bodyKind;
        around = context;
        HasEnded = false;
        return this;
    }

    public void Add(Stmt statement)
    {
        if (HasEnded && statement is not (FunctionStmt or ImportStmt or ExportStmt or ExportAllStmt))
        {
            AddDead(statement);
            return;
        }
        switch (statement)
        {
            case ExprStmt node:
                AddEffects(node.Value, node.Origin);
                break;
            case ReturnStmt node:
                AddReturn(node);
                break;
            case IfStmt node:
                node.Test = Conditions.Simplify(TakeValues(node.Test));
                Branches.Add(node, this);
                break;
            case VarStmt node:
                foreach (var declarator in node.Declarators)
                    Add(node, declarator);
                break;
            case ClassStmt node:
                AddClass(node);
                break;
            case ThrowStmt node:
                node.Value = TakeEffects(TakeValues(node.Value));
                Append(node);
                break;
            case ForStmt node:
                AddFor(node);
                break;
            case ForEachStmt node:
                node.Source = TakeValues(node.Source);
                Append(node);
                break;
            case SwitchStmt node:
                node.Value = TakeEffects(TakeValues(node.Value));
                Blocks.AddSwitch(node, this);
                break;
            case BlockStmt node:
                AddBlock(node.Body);
                break;
            case TryStmt node:
                Blocks.AddTry(node, this);
                break;
            case LabeledStmt node:
                Blocks.AddLabeled(node, this);
                break;
            default:
                Append(statement);
                break;
        }
    }

    public void Add(VarStmt declaration, Declarator declarator)
    {
        var facts = Facts.Of(declarator.Target);
        if (declarator.Value is not null)
            declarator.Value = TakeValues(declarator.Value, facts);
        if (facts is { IsUnused: true } && !declaration.IsUsing)
        {
            if (declarator.Value is not null)
                AddEffects(declarator.Value, declaration.Origin);
            return;
        }
        if (facts is { IsAlias: false } && declarator.Value is not null)
            Propagation.Learn(facts, declarator.Value);
        var keyword = Declarations.ChooseKeyword(declaration.Kind, declarator, kind, around);
        if (Last is VarStmt earlier && earlier.Kind == keyword)
            earlier.Declarators.Add(declarator);
        else
            output.Add(new VarStmt(keyword, [declarator]) { Origin = declaration.Origin });
    }

    /// <summary>Adds it as it is.</summary>
    public void Append(Stmt statement)
    {
        output.Add(statement);
        HasEnded |= Jumps.Ends(statement);
    }

    /// <summary>Keeps only the declarations of a statement that never runs.</summary>
    public void AddDead(Stmt statement)
    {
        foreach (var declaration in Declarations.LeftBy(statement))
            output.Add(declaration);
    }

    /// <summary>Adds the statements of an inner scope, without braces if they can do without.</summary>
    public void AddBlock(List<Stmt> body)
    {
        if (!CanUnwrap(body))
        {
            Append(new BlockStmt(body));
            return;
        }
        foreach (var statement in body)
            Add(statement);
    }

    public bool CanUnwrap(List<Stmt> body) =>
        body.TrueForAll(statement =>
            !statement.IsLexical
            || (
                statement is VarStmt { IsUsing: false } or ClassStmt
                && kind is not (BodyKind.Case or BodyKind.TopLevel)
                && Search.DeclaredBy(statement).TrueForAll(name => !name.Variable.IsOpaque)
            )
        );

    public void AddEffects(Expr value, Origin origin)
    {
        if (Unused.Discard(value) is not { } effects || Unused.Discard(TakeValues(effects)) is not { } rest)
            return;
        if (InlinedCalls.AsStatements(rest, around, isReturned: false) is { } inlined && CanUnwrap(inlined))
            AddBlock(inlined);
        else if (Last is ExprStmt earlier)
            earlier.Value = Sequences.Join(earlier.Value, rest);
        else if (Last is not VarStmt declaration || !Declarations.TryInitialize(declaration, rest))
            output.Add(new ExprStmt(rest) { Origin = origin });
    }

    /// <summary>Takes the expression statement that came last into the start of <paramref name="value"/>.</summary>
    public Expr TakeEffects(Expr value)
    {
        if (Last is not ExprStmt earlier)
            return value;
        output.RemoveAt(output.Count - 1);
        return Sequences.Join(earlier.Value, value);
    }

    /// <summary><c>if (a) return; if (b) return;</c> is <c>if (a || b) return;</c></summary>
    public bool TryMergeGuard(IfStmt guard)
    {
        if (
            guard is not { Then: [var jump], Else: [] }
            || Last is not IfStmt { Then: [var earlierJump], Else: [] } earlier
        )
            return false;
        if (!Jumps.AreSame(earlierJump, jump))
            return false;
        earlier.Test = Logic.Combine(Operator.LogicalOr, earlier.Test, guard.Test);
        return true;
    }

    /// <summary>Puts the result in the place of the body's statements.</summary>
    public void Finish(List<Stmt> body, Exit exit)
    {
        Declarations.RemoveUnused(output);
        Jumps.SimplifyEnd(output, exit, around);
        body.Clear();
        body.AddRange(output);
    }

    private void AddReturn(ReturnStmt exit)
    {
        if (exit.Value is not null)
            exit.Value = TakeValues(exit.Value);
        if (!around.ReturnAwaits && exit.Value is not null && Values.TypeOf(exit.Value) == JsType.Undefined)
        {
            AddEffects(exit.Value, exit.Origin);
            exit.Value = null;
        }
        if (
            exit.Value is not null
            && InlinedCalls.AsStatements(exit.Value, around, isReturned: true) is { } inlined
            && CanUnwrap(inlined)
        )
        {
            AddBlock(inlined);
            return;
        }
        if (exit.Value is not null)
            exit.Value = TakeEffects(exit.Value);
        Append(exit);
    }

    private void AddClass(ClassStmt declaration)
    {
        var definition = declaration.Class;
        var facts = Facts.Of(definition.Name)!;
        if (facts.IsUnused && Effects.IsQuiet(definition))
            return;
        // As a var it merges with its neighbours, and engines need not check that it is initialized.
        if (
            kind == BodyKind.TopLevel
            && facts is { IsFixed: true, IsUnused: false, Variable.IsFunctionNameRead: false }
            && (!facts.IsUsedInside || Declarations.RunsNothing(definition))
        )
        {
            var declarator = new Declarator(definition.Name!, definition);
            definition.Name = null;
            Add(new VarStmt(BindingKind.Let, []) { Origin = declaration.Origin }, declarator);
            return;
        }
        Append(declaration);
    }

    private void AddFor(ForStmt loop)
    {
        if (loop.Start is VarStmt { Declarators: [{ Value: { } value } first, ..] } && !DefinesCode(value))
        {
            first.Value = TakeValues(value, mayHoldClosures: false);
        }
        if (Loops.TryTakeStart(loop, Last))
            output.RemoveAt(output.Count - 1);
        Append(loop);
    }

    private static bool DefinesCode(Expr value) => Search.Finds(value, node => node is FunctionExpr or ClassExpr);

    /// <summary>
    /// Moves the variables that were declared last, and are read only in <paramref name="user"/>, into it.
    /// </summary>
    private Expr TakeValues(Expr user, Facts? holder = null, bool mayHoldClosures = true)
    {
        while (
            Last is VarStmt { IsUsing: false, Declarators: [.., { Value: { } value } declarator] } declaration
            && Facts.Of(declarator.Target) is { CanBeSubstituted: true } facts
            && value is not ClassExpr
            && (mayHoldClosures || !Search.Finds(value, node => node is FunctionExpr or ClassExpr))
        )
        {
            var substitution = new Substitution(facts.Variable, value);
            user = substitution.Into(user);
            if (!substitution.IsDone)
                break;
            if (holder is not null)
                holder.Nesting += facts.Nesting;
            declaration.Declarators.RemoveAt(declaration.Declarators.Count - 1);
            if (declaration.Declarators.Count == 0)
                output.RemoveAt(output.Count - 1);
        }
        return user;
    }
}
