using SigPro.Compiler.JavaScript.Renaming;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

/// <summary>Writes a renamed tree as code, readable or compact. This file has the statements.</summary>
internal sealed partial class Printer(CodeWriter writer, EmitOptions options)
{
    private readonly bool compact = options.Minify;

    /// <summary>The labels around the current statement. Compact code names each after its depth.</summary>
    private readonly List<string> labels = [];

    /// <summary>
    /// Compact code leaves out the semicolon before a closing brace, so it is written only when more follows.
    /// </summary>
    private bool owesSemicolon;

    public void PrintTopLevel(ReadOnlySpan<Stmt> statements)
    {
        foreach (var statement in statements)
        {
            Print(statement);
            writer.NewLine();
        }
        PaySemicolon();
    }

    private static string KeywordOf(BindingKind kind) =>
        kind switch
        {
            BindingKind.Var => "var",
            BindingKind.Let => "let",
            BindingKind.Const => "const",
            BindingKind.Using => "using",
            _ => "await using",
        };

    /// <summary>
    /// Whether an <c>else</c> after this body, written without braces, would go to an <c>if</c> inside it.
    /// </summary>
    private static bool EndsInOpenIf(List<Stmt> body) =>
        body switch
        {
            [IfStmt branch] => branch.Else.Count == 0 || EndsInOpenIf(branch.Else),
            [LoopStmt loop and not DoWhileStmt] => EndsInOpenIf(loop.Body),
            [LabeledStmt labeled] => EndsInOpenIf(labeled.Body),
            [WithStmt with] => EndsInOpenIf(with.Body),
            _ => false,
        };

    private void Print(Stmt statement)
    {
        PaySemicolon();
        writer.Mark(statement.Origin);
        switch (statement)
        {
            case ExprStmt node:
                statementStart = writer.Length;
                // A string here could be taken for a directive.
                if (node.Value is StringExpr)
                    PrintInParentheses(node.Value);
                else
                    Print(node.Value, Precedence.Sequence);
                EndStatement();
                break;
            case VarStmt node:
                PrintDeclaration(node);
                EndStatement();
                break;
            case ReturnStmt node:
                PrintExit("return", node.Value);
                break;
            case IfStmt node:
                PrintIf(node);
                break;
            case FunctionStmt node:
                PrintFunction(node.Function);
                break;
            case ClassStmt node:
                PrintClass(node.Class);
                break;
            case ThrowStmt node:
                PrintExit("throw", node.Value);
                break;
            case JumpStmt node:
                writer.Word(node.IsContinue ? "continue" : "break");
                if (node.Label is not null)
                    writer.Word(LabelName(labels.LastIndexOf(node.Label)));
                EndStatement();
                break;
            case LoopStmt node:
                PrintLoop(node);
                break;
            case SwitchStmt node:
                PrintSwitch(node);
                break;
            case TryStmt node:
                PrintTry(node);
                break;
            case BlockStmt node:
                PrintBlock(node.Body);
                break;
            case LabeledStmt node:
                PrintLabeled(node);
                break;
            case WithStmt node:
                PrintHead("with", node.Scope);
                PrintBody(node.Body);
                break;
            case DebuggerStmt:
                PrintExit("debugger", null);
                break;
            default:
                PrintModuleStatement(statement);
                break;
        }
    }

    private void EndStatement()
    {
        if (compact)
            owesSemicolon = true;
        else
            writer.Write(';');
    }

    private void PaySemicolon()
    {
        if (owesSemicolon)
            writer.Write(';');
        owesSemicolon = false;
    }

    private string LabelName(int depth) => compact ? ShortNames.Label(depth) : labels[depth];

    private void PrintLabeled(LabeledStmt labeled)
    {
        labels.Add(labeled.Label);
        writer.Word(LabelName(labels.Count - 1));
        writer.Write(':');
        // A loop must follow its label directly, or "continue" could not name it.
        PrintBody(labeled.Body, bare: labeled.Body is [LoopStmt or LabeledStmt]);
        labels.RemoveAt(labels.Count - 1);
    }

    private void PrintExit(string keyword, Expr? value)
    {
        writer.Word(keyword);
        if (value is not null)
        {
            writer.Space();
            Print(value, Precedence.Sequence);
        }
        EndStatement();
    }

    private void PrintDeclaration(VarStmt declaration)
    {
        writer.Word(KeywordOf(declaration.Kind));
        writer.Space();
        for (var i = 0; i < declaration.Declarators.Count; i++)
        {
            if (i > 0)
                Comma();
            var declarator = declaration.Declarators[i];
            Print(declarator.Target, Precedence.Assignment);
            if (declarator.Value is null)
                continue;
            Infix("=");
            Print(declarator.Value, Precedence.Assignment);
        }
    }

    private void PrintHead(string keyword, Expr value)
    {
        writer.Word(keyword);
        writer.Space();
        PrintInParentheses(value);
    }

    private void PrintBlock(List<Stmt> body, bool useStrict = false)
    {
        writer.Write('{');
        if (useStrict)
            writer.Write("\"use strict\";");
        PrintIndented(body);
        CloseBrace(body.Count > 0);
    }

    private void PrintIndented(List<Stmt> body)
    {
        writer.Indentation++;
        foreach (var statement in body)
        {
            writer.NewLine();
            Print(statement);
        }
        writer.Indentation--;
    }

    private void CloseBrace(bool onNewLine)
    {
        owesSemicolon = false;
        if (onNewLine)
            writer.NewLine();
        writer.Write('}');
    }

    private void PrintBody(List<Stmt> body, bool bare = false)
    {
        writer.Space();
        if (bare || (compact && body is [{ IsLexical: false }]))
            Print(body[0]);
        else if (compact && body.Count == 0)
            writer.Write(';');
        else
            PrintBlock(body);
    }

    private void PrintClause(string keyword)
    {
        PaySemicolon();
        writer.Space();
        writer.Word(keyword);
    }

    private void PrintIf(IfStmt branch)
    {
        PrintHead("if", branch.Test);
        if (compact && branch.Else.Count > 0 && EndsInOpenIf(branch.Then))
            PrintBlock(branch.Then);
        else
            PrintBody(branch.Then);
        if (branch.Else.Count == 0)
            return;
        PrintClause("else");
        PrintBody(branch.Else, bare: branch.Else is [IfStmt]);
    }

    private void PrintLoop(LoopStmt loop)
    {
        switch (loop)
        {
            case DoWhileStmt node:
                writer.Word("do");
                PrintBody(node.Body);
                PaySemicolon();
                writer.Space();
                PrintHead("while", node.Test);
                EndStatement();
                return;
            case ForStmt { Start: null, Test: { } test, Step: null } when !compact:
                PrintHead("while", test);
                break;
            case ForStmt node:
                PrintForHead(node);
                break;
            case ForEachStmt node:
                PrintForEachHead(node);
                break;
        }
        PrintBody(loop.Body);
    }

    private void PrintForHead(ForStmt loop)
    {
        writer.Word("for");
        writer.Space();
        writer.Write('(');
        var outer = forbidsIn;
        forbidsIn = true;
        statementStart = writer.Length;
        if (loop.Start is VarStmt declaration)
            PrintDeclaration(declaration);
        else if (loop.Start is ExprStmt start)
            Print(start.Value, Precedence.Sequence);
        forbidsIn = outer;
        foreach (var part in (ReadOnlySpan<Expr?>)[loop.Test, loop.Step])
        {
            writer.Write(';');
            if (part is null)
                continue;
            writer.Space();
            Print(part, Precedence.Sequence);
        }
        writer.Write(')');
    }

    private void PrintForEachHead(ForEachStmt loop)
    {
        writer.Word(loop.Iteration == Iteration.AwaitOf ? "for await" : "for");
        writer.Space();
        writer.Write('(');
        if (loop.Kind != BindingKind.Assignment)
        {
            writer.Word(KeywordOf(loop.Kind));
            writer.Space();
        }
        else if (loop.Target is not ObjectExpr)
        {
            statementStart = writer.Length;
        }
        if (loop is { Kind: BindingKind.Assignment, Target: NameExpr { Variable.OutputName: "async" } })
            PrintInParentheses(loop.Target);
        else
            Print(loop.Target, Precedence.Assignment);
        Infix(loop.Iteration == Iteration.In ? "in" : "of");
        Print(loop.Source, loop.Iteration == Iteration.In ? Precedence.Sequence : Precedence.Assignment);
        writer.Write(')');
    }

    private void PrintSwitch(SwitchStmt choice)
    {
        PrintHead("switch", choice.Value);
        writer.Space();
        writer.Write('{');
        writer.Indentation++;
        foreach (var clause in choice.Cases)
        {
            PaySemicolon();
            writer.NewLine();
            writer.Word(clause.Test is null ? "default" : "case");
            if (clause.Test is not null)
            {
                writer.Space();
                Print(clause.Test, Precedence.Sequence);
            }
            writer.Write(':');
            PrintIndented(clause.Body);
        }
        writer.Indentation--;
        CloseBrace(choice.Cases.Count > 0);
    }

    private void PrintTry(TryStmt attempt)
    {
        writer.Word("try");
        writer.Space();
        PrintBlock(attempt.Body);
        if (attempt.Handler is not null)
        {
            PrintClause("catch");
            writer.Space();
            if (attempt.Caught is not null)
            {
                PrintInParentheses(attempt.Caught);
                writer.Space();
            }
            PrintBlock(attempt.Handler);
        }
        if (attempt.Finalizer is null)
            return;
        PrintClause("finally");
        writer.Space();
        PrintBlock(attempt.Finalizer);
    }
}
