using System.Runtime.InteropServices;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Renaming;

/// <summary>A variable that is waiting for its name.</summary>
internal sealed class Slot(Variable variable)
{
    public Variable Variable { get; } = variable;

    /// <summary>Null for a global.</summary>
    public NamingScope? Home { get; set; }

    public int Uses { get; set; }

    public bool IsNamed { get; set; }

    /// <summary>The last scope that listed it as outer.</summary>
    public NamingScope? ListedBy { get; set; }

    /// <summary>Which of the <see cref="ShortNames"/> it has, or -1.</summary>
    public int Number { get; set; } = -1;

    /// <summary>The short names under which a scope would hide it from one of its uses.</summary>
    public NameSet Hiding { get; set; }
}

internal sealed class NamingScope(NamingScope? parent, bool holdsVars)
{
    public NamingScope? Parent { get; } = parent;

    public bool HoldsVars { get; } = holdsVars;

    public List<Slot> Declared { get; } = [];

    /// <summary>What is used in here and declared further out. No name declared here may hide one of these.</summary>
    public Slot[] Outer { get; set; } = [];
}

/// <summary>Finds the scopes of a finished tree, and what each declares and uses.</summary>
internal sealed class ScopeTree(bool isScript) : Rewriter
{
    /// <summary>The uses in the open scopes. Closing a scope strikes out those that it declares.</summary>
    private readonly List<Slot> uses = [];
    private NamingScope current = new(null, holdsVars: true);
    private int privateNamesAround;

    /// <summary>Parents come before their children.</summary>
    public List<NamingScope> Scopes { get; } = [];

    public List<Slot> Slots { get; } = [];

    /// <summary>
    /// The classes that have private names, outer ones first, with the number of private names in the classes around
    /// each.
    /// </summary>
    public List<(Variable[] Names, int Around)> PrivateNames { get; } = [];

    public FunctionNames FunctionNames { get; } = new();

    public void Build(List<Stmt> statements)
    {
        Scopes.Add(current);
        VisitStatements(statements);
        // A variable whose declaration was dead code still needs a name that hides nothing.
        foreach (var slot in Slots.Where(slot => slot.Home is null && !slot.Variable.IsGlobal))
            Declare(slot, current);
        Close(0);
    }

    public override Expr Visit(Expr expression)
    {
        switch (expression)
        {
            case NameExpr name:
                Use(name.Variable);
                return name;
            case FunctionExpr { Name: not null } or ClassExpr:
                var start = Open();
                FunctionNames.NoteSelfNamed(expression);
                if (expression is ClassExpr definition)
                    VisitClass(definition, BindingKind.Self);
                else
                    expression.VisitChildren(this);
                Close(start);
                return expression;
            case AssignExpr assignment:
                FunctionNames.Note(assignment);
                break;
        }
        expression.VisitChildren(this);
        return expression;
    }

    public override void Visit(Stmt statement)
    {
        switch (statement)
        {
            case VarStmt declaration:
                foreach (var declarator in declaration.Declarators)
                    FunctionNames.Note(declarator);
                statement.VisitChildren(this);
                break;
            case ForStmt { Start.IsLexical: true }
            or ForEachStmt { Kind: not (BindingKind.Var or BindingKind.Assignment) }:
                var start = Open();
                statement.VisitChildren(this);
                Close(start);
                break;
            case SwitchStmt choice:
                VisitSwitch(choice);
                break;
            case TryStmt attempt:
                VisitTry(attempt);
                break;
            case ClassStmt declaration:
                FunctionNames.NoteSelfNamed(declaration.Class);
                VisitClass(declaration.Class, BindingKind.Class);
                break;
            case ExportStmt export:
                foreach (var (_, local) in export.Names)
                    Use(local.Variable);
                break;
            default:
                statement.VisitChildren(this);
                break;
        }
    }

    public override void VisitBody(List<Stmt> body)
    {
        if (!body.Exists(statement => statement.IsLexical))
        {
            base.VisitBody(body);
            return;
        }
        var start = Open();
        VisitStatements(body);
        Close(start);
    }

    public override void VisitFunction(FunctionExpr function)
    {
        var start = Open(holdsVars: true);
        foreach (var parameter in function.Parameters)
            VisitTarget(parameter, BindingKind.Parameter);
        VisitStatements(function.Body);
        Close(start);
    }

    public override void VisitBinding(NameExpr name, BindingKind kind)
    {
        var slot = Use(name.Variable);
        if (kind is BindingKind.Assignment or BindingKind.Update || slot.Home is not null || name.Variable.IsGlobal)
            return;
        var home = current;
        // In sloppy code a block's function also takes its name in the function around it.
        while (!home.HoldsVars && (kind == BindingKind.Var || (kind == BindingKind.Function && isScript)))
            home = home.Parent!;
        Declare(slot, home);
    }

    private static void Declare(Slot slot, NamingScope home)
    {
        slot.Home = home;
        home.Declared.Add(slot);
    }

    private void VisitStatements(List<Stmt> body)
    {
        foreach (var statement in CollectionsMarshal.AsSpan(body))
        {
            if (statement is FunctionStmt declaration)
                FunctionNames.Note(declaration, body);
            Visit(statement);
        }
    }

    private void VisitSwitch(SwitchStmt choice)
    {
        Visit(choice.Value);
        var start = Open();
        foreach (var clause in choice.Cases)
        {
            VisitOptional(clause.Test);
            VisitStatements(clause.Body);
        }
        Close(start);
    }

    private void VisitTry(TryStmt attempt)
    {
        VisitBody(attempt.Body);
        var start = Open();
        if (attempt.Caught is not null)
            VisitTarget(attempt.Caught, BindingKind.Parameter);
        if (attempt.Handler is not null)
            VisitStatements(attempt.Handler);
        Close(start);
        if (attempt.Finalizer is not null)
            VisitBody(attempt.Finalizer);
    }

    private void VisitClass(ClassExpr definition, BindingKind kind)
    {
        if (definition.Name is not null)
            VisitBinding(definition.Name, kind);
        Variable[] names =
        [
            .. definition
                .Members.Select(member => member.Key)
                .OfType<PrivateNameExpr>()
                .Select(key => key.Variable)
                .Distinct(),
        ];
        if (names.Length > 0)
            PrivateNames.Add((names, privateNamesAround));
        privateNamesAround += names.Length;
        definition.VisitDefinition(this);
        privateNamesAround -= names.Length;
    }

    private Slot Use(Variable variable)
    {
        if (variable.Notes is not Slot slot)
        {
            slot = new(variable);
            variable.Notes = slot;
            Slots.Add(slot);
        }
        slot.Uses++;
        if (slot.Home != current)
            uses.Add(slot);
        return slot;
    }

    private int Open(bool holdsVars = false)
    {
        current = new(current, holdsVars);
        Scopes.Add(current);
        return uses.Count;
    }

    private void Close(int start)
    {
        var inside = CollectionsMarshal.AsSpan(uses)[start..];
        var count = 0;
        foreach (var slot in inside)
        {
            if (slot.Home == current || slot.ListedBy == current)
                continue;
            slot.ListedBy = current;
            inside[count++] = slot;
        }
        if (current.Declared.Count > 0)
            current.Outer = inside[..count].ToArray();
        CollectionsMarshal.SetCount(uses, start + count);
        current = current.Parent!;
    }
}
