using System.Runtime.InteropServices;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>Walks a chunk in running order and gives each variable fresh <see cref="Facts"/>.</summary>
internal sealed class UsageAnalysis(NameReads? nameReads) : Rewriter
{
    private readonly List<Facts> all = [];
    private readonly Timeline timeline = new();

    /// <summary>Declarations in the open blocks that code after the block can reach without having run them.</summary>
    private readonly List<Facts> skippable = [];
    private Region region = new(null, null, 0) { FinalDepth = 1 };
    private LoopStmt? loop;
    private int blockDepth;
    private bool isInCase;
    private int now;
    private int depth;
    private int deepest;

    /// <summary>Returns the number of nodes, and that of the variables which can be removed or moved.</summary>
    public static (int Size, int Finds) Run(List<Stmt> statements, bool isScript, NameReads? nameReads)
    {
        var analysis = new UsageAnalysis(nameReads);
        analysis.VisitStatements(statements);
        nameReads?.Mark(analysis.all);
        analysis.timeline.Resolve(analysis.all);
        Moves.Plan(analysis.all, isScript);
        return (
            analysis.now,
            analysis.all.Count(facts => facts.Moves || facts is { IsUnused: true, Kind: not BindingKind.Parameter })
        );
    }

    public override Expr Visit(Expr expression)
    {
        now++;
        nameReads?.Note(expression);
        switch (expression)
        {
            case NameExpr name:
                Read(name.Variable, isCalled: false);
                return expression;
            case CallExpr { Callee: NameExpr callee, IsNew: false } call:
                if (call.IsDirectEval)
                    NoteCallContext();
                Read(callee.Variable, isCalled: true);
                deepest = Math.Max(deepest, ++depth);
                VisitAll(call.Arguments);
                depth--;
                return expression;
            case KeywordExpr { Keyword: Keyword.This or Keyword.Super or Keyword.NewTarget } keyword:
                keyword.MayThrow = region.IsBeforeSuper;
                NoteCallContext();
                return expression;
            case ClassExpr definition:
                VisitClass(definition, BindingKind.Self, null);
                return expression;
            default:
                deepest = Math.Max(deepest, ++depth);
                expression.VisitChildren(this);
                depth--;
                return expression;
        }
    }

    public override void Visit(Stmt statement)
    {
        now++;
        switch (statement)
        {
            case VarStmt declaration:
                foreach (var declarator in declaration.Declarators)
                    VisitDeclarator(declarator, declaration.Kind);
                break;
            case FunctionStmt { Function: var function }:
                var facts = Declare(function.Name!.Variable, BindingKind.Function, function);
                VisitRegion(function, null, new(region, function, now) { Owner = facts });
                break;
            case ClassStmt declaration:
                VisitClass(declaration.Class, BindingKind.Class, FactsOf(declaration.Class.Name!.Variable));
                break;
            case LoopStmt inner:
                VisitLoop(inner);
                break;
            case SwitchStmt choice:
                Visit(choice.Value);
                foreach (var clause in choice.Cases)
                {
                    VisitOptional(clause.Test);
                    VisitBlock(clause.Body, isCase: true);
                }
                break;
            case ExportStmt export:
                foreach (var (_, local) in export.Names)
                {
                    Read(local.Variable, isCalled: false);
                    FactsOf(local.Variable).IsExported = true;
                    if (export.IsInCycle)
                        timeline.Note(FactsOf(local.Variable), region, 0);
                }
                break;
            default:
                statement.VisitChildren(this);
                break;
        }
    }

    public override void VisitBody(List<Stmt> body) => VisitBlock(body, isCase: false);

    public override void VisitFunction(FunctionExpr function) => VisitOwned(function, null);

    public override void VisitDefault(AssignExpr withDefault)
    {
        nameReads?.Note(withDefault);
        base.VisitDefault(withDefault);
    }

    public override void VisitBinding(NameExpr name, BindingKind kind)
    {
        if (kind is not (BindingKind.Assignment or BindingKind.Update))
        {
            Declare(name.Variable, kind, null);
        }
        else if (Touch(name.Variable) is { } facts)
        {
            facts.Writes++;
            if (kind == BindingKind.Update)
                facts.Reads++;
        }
        else
        {
            // The chunk replaces this global, so it is no longer the built-in one.
            name.Variable.IsAliased = true;
        }
    }

    /// <summary>Whether making the value runs no code and gives its functions to no one.</summary>
    private static bool IsSealed(Expr? value) =>
        value switch
        {
            null or FunctionExpr or NameExpr => true,
            ArrayExpr array => array.Items.All(IsSealed),
            ObjectExpr literal => literal.Members.All(member =>
                member is { IsComputed: false, Kind: not MemberKind.Spread } && IsSealed(member.Value)
            ),
            ClassExpr type => type.Members.All(member =>
                !member.IsStatic || (member.Kind != MemberKind.StaticBlock && IsSealed(member.Value))
            ),
            _ => Values.IsConstant(value),
        };

    private static bool CallsSuper(Expr value) =>
        value is CallExpr { Callee: KeywordExpr { Keyword: Keyword.Super } }
        || (value is SequenceExpr sequence && sequence.Items.Exists(CallsSuper));

    private void VisitStatements(List<Stmt> body)
    {
        foreach (var statement in CollectionsMarshal.AsSpan(body))
        {
            Visit(statement);
            if (
                region.IsBeforeSuper
                && blockDepth == 0
                && statement is ExprStmt { Value: var value }
                && CallsSuper(value)
            )
                region.IsBeforeSuper = false;
        }
    }

    private void VisitBlock(List<Stmt> body, bool isCase)
    {
        var start = skippable.Count;
        var outerCase = isInCase;
        blockDepth = blockDepth + 1;
        isInCase = isCase;
        VisitStatements(body);
        blockDepth = blockDepth - 1;
        isInCase = outerCase;
        CloseBlock(start);
    }

    private void CloseBlock(int start)
    {
        now++;
        for (var i = start; i < skippable.Count; i++)
            skippable[i].SkippableFrom = now;
        CollectionsMarshal.SetCount(skippable, start);
    }

    private void VisitLoop(LoopStmt inner)
    {
        var outer = loop;
        if (inner is ForStmt { Start: { } start })
            Visit(start);
        if (inner is ForEachStmt each)
            Visit(each.Source);
        loop = inner;
        switch (inner)
        {
            case ForStmt counting:
                VisitOptional(counting.Test);
                VisitBody(inner.Body);
                VisitOptional(counting.Step);
                break;
            case ForEachStmt { Target: var target, Kind: var kind }:
                var first = skippable.Count;
                blockDepth++;
                VisitTarget(target, kind);
                VisitBody(inner.Body);
                blockDepth--;
                CloseBlock(first);
                break;
            default:
                inner.VisitChildren(this);
                break;
        }
        loop = outer;
    }

    private void VisitDeclarator(Declarator declarator, BindingKind kind)
    {
        if (declarator.Value is not null)
            nameReads?.NoteDestructured(declarator.Target, declarator.Value);
        if (declarator.Target is not NameExpr { Variable: var variable })
        {
            VisitOptional(declarator.Value);
            VisitTarget(declarator.Target, kind);
            return;
        }
        var deepestAround = deepest;
        deepest = depth;
        if (declarator.Value is { } value)
        {
            nameReads?.NoteHeld(variable, value);
            // A var outlives its block, and "using" calls into its value unseen.
            var mayOwn = kind is BindingKind.Let or BindingKind.Const || (kind == BindingKind.Var && blockDepth == 0);
            if (mayOwn && IsSealed(value))
                VisitOwned(value, FactsOf(variable));
            else
                Visit(value);
        }
        Declare(variable, kind, declarator.Value ?? Make.Undefined()).Nesting = deepest - depth;
        deepest = Math.Max(deepest, deepestAround);
    }

    private void VisitOwned(Expr value, Facts? owner)
    {
        deepest = Math.Max(deepest, ++depth);
        switch (value)
        {
            case FunctionExpr function:
                if (owner is not null && function.Name is not null)
                    VisitBinding(function.Name, BindingKind.Self);
                VisitRegion(
                    function,
                    null,
                    new(region, function, ++now)
                    {
                        Owner = owner,
                        IsBeforeSuper = function.IsArrow && region.IsBeforeSuper,
                    }
                );
                break;
            case ClassExpr definition:
                VisitClass(definition, BindingKind.Self, owner);
                break;
            case ArrayExpr array:
                foreach (var item in array.Items)
                    VisitOwned(item, owner);
                break;
            case ObjectExpr literal:
                nameReads?.Note(literal);
                foreach (var member in literal.Members)
                    VisitOwned(member.Value!, owner);
                break;
            default:
                Visit(value);
                break;
        }
        depth--;
    }

    private void VisitClass(ClassExpr definition, BindingKind kind, Facts? holder)
    {
        nameReads?.NoteClass(definition);
        VisitOptional(definition.Parent);
        foreach (var member in definition.Members)
        {
            if (member.IsComputed)
                Visit(member.Key!);
        }
        var self = definition.Name is null ? null : FactsOf(definition.Name.Variable);
        var owner = IsSealed(definition) ? holder : null;
        var around = nameReads?.Around ?? default;
        foreach (var member in definition.Members)
        {
            nameReads?.Around = (definition, member.IsStatic);
            var function = member.Kind == MemberKind.Field ? null : (FunctionExpr?)member.Value;
            VisitRegion(
                function,
                member.Value,
                new(region, function, ++now)
                {
                    // A static field runs at once.
                    Owner = member is { IsStatic: true, Kind: MemberKind.Field, Value: not FunctionExpr }
                        ? null
                        : owner,
                    Class = self,
                    IsBeforeSuper =
                        definition.Parent is not null
                        && member is { IsStatic: false, Key: StringExpr { Value: "constructor" } },
                }
            );
        }
        nameReads?.Around = around;
        if (self is not null)
            Declare(self.Variable, kind, definition);
    }

    private void VisitRegion(FunctionExpr? function, Expr? fieldValue, Region inner)
    {
        var outer = (region, loop, blockDepth, isInCase);
        region = inner;
        loop = null;
        blockDepth = 0;
        isInCase = false;
        if (function is null)
        {
            VisitOptional(fieldValue);
        }
        else
        {
            function.UsesCallContext = false;
            foreach (var parameter in function.Parameters)
                VisitTarget(parameter, BindingKind.Parameter);
            VisitStatements(function.Body);
        }
        (region, loop, blockDepth, isInCase) = outer;
    }

    private void NoteCallContext()
    {
        for (var at = region; at.Function is { UsesCallContext: false } function; at = at.Parent!)
        {
            function.UsesCallContext = true;
            if (!function.IsArrow)
                break;
        }
    }

    private Facts FactsOf(Variable variable)
    {
        if (variable.Notes is Facts known && known.Round == timeline)
            return known;
        var facts = new Facts(variable, timeline);
        all.Add(facts);
        variable.Notes = facts;
        return facts;
    }

    private Facts Declare(Variable variable, BindingKind kind, Expr? value)
    {
        var facts = FactsOf(variable);
        if (variable.Name == "arguments")
            NoteCallContext();
        if (facts.Home is not null)
        {
            facts.Writes++;
            facts.IsRedeclared = true;
            facts.FirstUse = 0;
            return facts;
        }
        var isHoisted = kind is BindingKind.Function or BindingKind.Import;
        facts.Home = region;
        facts.Kind = kind;
        facts.Value = value;
        facts.DeclaringLoop = loop;
        facts.InitializedAt = isHoisted ? 0 : ++now;
        if (
            kind == BindingKind.Var
                ? blockDepth > 0
                : isInCase && kind is not (BindingKind.Function or BindingKind.Self)
        )
            skippable.Add(facts);
        return facts;
    }

    private void Read(Variable variable, bool isCalled)
    {
        if (Touch(variable) is not { } facts)
            return;
        facts.Reads++;
        facts.IsLastReadCalled = isCalled;
    }

    private Facts? Touch(Variable variable)
    {
        if (variable is { IsGlobal: true } or { KeepsName: true } && variable.Name == "arguments")
            NoteCallContext();
        if (variable.IsGlobal)
            return null;
        var facts = FactsOf(variable);
        timeline.Note(facts, region, ++now);
        facts.LastLoop = loop;
        return facts;
    }
}
