using Acornima;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Renaming;

/// <summary>
/// Gives functions and classes their <c>name</c> property back where the variable that they took it from had to be
/// renamed.
/// </summary>
internal sealed class FunctionNames
{
    private readonly List<(Variable Variable, Action<string> Restore)> values = [];
    private readonly List<(FunctionStmt Declaration, List<Stmt> Body)> declarations = [];

    public void Note(FunctionStmt declaration, List<Stmt> body) => declarations.Add((declaration, body));

    public void Note(Declarator declarator)
    {
        if (declarator.Target is NameExpr target && declarator.Value.IsAnonymousDefinition())
            Add(target.Variable, declarator);
    }

    public void Note(AssignExpr assignment)
    {
        var names =
            assignment.Operator
            is Operator.Assignment
                or Operator.LogicalAndAssignment
                or Operator.LogicalOrAssignment
                or Operator.NullishCoalescingAssignment;
        if (names && assignment.Target is NameExpr target && assignment.Value.IsAnonymousDefinition())
            Add(target.Variable, assignment);
    }

    public void NoteSelfNamed(Expr definition)
    {
        if (definition is not ClassExpr { Name: { } own } type)
            return;
        if (
            type.Members.Any(member =>
                member is { IsStatic: true, Kind: not MemberKind.Field, Key: StringExpr { Value: "name" } }
            )
        )
            return;
        values.Add((own.Variable, name => type.Members = [NamingBlock(name), .. type.Members]));
    }

    public void Restore(bool onlyIfRead)
    {
        foreach (var (variable, restore) in values)
        {
            if (IsLost(variable))
                restore(variable.FunctionName!);
        }
        foreach (
            var inOneBody in declarations
                .Where(entry => IsLost(entry.Declaration.Function.Name!.Variable))
                .GroupBy(entry => entry.Body)
        )
        {
            // Declarations are hoisted, so their names are needed from the start.
            var variables = inOneBody.Select(entry => entry.Declaration.Function.Name!.Variable);
            var start = inOneBody.Key.FindIndex(statement => statement is not ImportStmt);
            inOneBody.Key.InsertRange(
                start,
                variables.Select(variable => Define(Make.Name(variable), variable.FunctionName!))
            );
        }

        bool IsLost(Variable variable) =>
            variable.FunctionName is { } wanted
            && wanted != variable.OutputName
            && (!onlyIfRead || variable.IsFunctionNameRead);
    }

    private static MemberExpr Named(Expr definition, string name) =>
        Make.Dot(new ObjectExpr([Make.Property(name, definition)]), name);

    private static Member NamingBlock(string name) =>
        new(MemberKind.StaticBlock, null, new FunctionExpr([], [Define(new KeywordExpr(Keyword.This), name)]))
        {
            IsStatic = true,
        };

    // The renamer gives no variable the name Object.
    private static ExprStmt Define(Expr target, string name) =>
        new(
            Make.Call(
                Make.Dot(Make.Global("Object"), "defineProperty"),
                target,
                Make.Text("name"),
                new ObjectExpr([Make.Property("value", Make.Text(name))])
            )
        );

    private void Add(Variable variable, Declarator declarator) =>
        values.Add((variable, name => declarator.Value = Named(declarator.Value!, name)));

    private void Add(Variable variable, AssignExpr assignment) =>
        values.Add((variable, name => assignment.Value = Named(assignment.Value, name)));
}
