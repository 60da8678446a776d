namespace SigPro.Compiler.JavaScript.TypeScript;

internal sealed partial class Parser
{
    /// <summary>Statements up to a closing brace. True when any of them exists at run time.</summary>
    private bool Statements()
    {
        var anyKept = false;
        while (scanner.IsBefore(Token.CloseBrace))
        {
            if (Token == Token.Semicolon)
                scanner.Next();
            else
                anyKept |= Statement();
        }
        return anyKept;
    }

    /// <summary>False when the statement has been erased as a whole.</summary>
    private bool Statement()
    {
        if (!scanner.Descend())
            return true;
        var start = scanner.Start;
        var before = outline.Save();
        var isModuleStatement = scope == Outline.ModuleScope && (Token == Token.Export || IsImportStatement());
        var isKept = ReadStatement() && !isAmbient;
        if (!isKept)
        {
            outline.ForgetCode(before);
            edits.BlankStatement(start, scanner.PreviousEnd);
        }
        if (isModuleStatement)
            outline.ModuleStatements = (
                outline.ModuleStatements.Written + 1,
                outline.ModuleStatements.Erased + (isKept ? 0 : 1)
            );
        scanner.Ascend();
        return isKept;
    }

    private bool ReadStatement()
    {
        switch (Token)
        {
            case Token.Export:
                return ExportStatement();
            case Token.Import when IsImportStatement():
                return ImportStatement(new(scanner.Start));
            case Token.OpenBrace:
                Block();
                break;
            case Token.Semicolon:
                scanner.Next();
                break;
            case Token.If:
                Condition();
                Statement();
                if (scanner.Eat(Token.Else))
                    Statement();
                break;
            case Token.While or Token.With:
                Condition();
                Statement();
                break;
            case Token.Do:
                DoWhile();
                break;
            case Token.For:
                For();
                break;
            case Token.Switch:
                Switch();
                break;
            case Token.Try:
                Try();
                break;
            case Token.Return or Token.Throw:
                scanner.Next();
                if (!AtStatementEnd())
                    Expression();
                Semicolon();
                break;
            case Token.Break or Token.Continue or Token.Debugger:
                scanner.Next();
                if (!AtStatementEnd())
                    scanner.ExpectIdentifier();
                Semicolon();
                break;
            default:
                if (StartsDeclaration())
                    return DeclarationStatement(new(scanner.Start));
                LabelOrExpression();
                break;
        }
        return true;
    }

    private void LabelOrExpression()
    {
        if (Token.IsIdentifier() && scanner.Following is not ('.' or '(') && scanner.Peek() == Token.Colon)
        {
            scanner.Next();
            scanner.Next();
            Statement();
            return;
        }
        Expression();
        Semicolon();
    }

    private void Block()
    {
        var outer = OpenScope();
        scanner.Expect(Token.OpenBrace);
        Statements();
        scanner.Expect(Token.CloseBrace);
        scope = outer;
    }

    /// <summary>The current keyword and the expression in parentheses after it.</summary>
    private void Condition()
    {
        scanner.Next();
        scanner.Expect(Token.OpenParen);
        Expression();
        scanner.Expect(Token.CloseParen);
    }

    private void DoWhile()
    {
        scanner.Next();
        Statement();
        if (Token != Token.While)
            scanner.FailExpecting(Token.While.Describe());
        Condition();
        scanner.Eat(Token.Semicolon);
    }

    private void For()
    {
        var outer = OpenScope();
        scanner.Next();
        scanner.Eat(Token.Await);
        scanner.Expect(Token.OpenParen);
        if (StartsVariables() && !(Token == Token.Using && scanner.Peek() == Token.Of))
            Variables(new(scanner.Start), Context.NoIn);
        else if (Token != Token.Semicolon)
            Expression(Context.NoIn);

        if (scanner.Eat(Token.Of) || scanner.Eat(Token.In))
            Expression();
        else
        {
            scanner.Expect(Token.Semicolon);
            if (Token != Token.Semicolon)
                Expression();
            scanner.Expect(Token.Semicolon);
            if (Token != Token.CloseParen)
                Expression();
        }
        scanner.Expect(Token.CloseParen);
        Statement();
        scope = outer;
    }

    private void Switch()
    {
        Condition();
        var outer = OpenScope();
        scanner.Expect(Token.OpenBrace);
        while (scanner.IsBefore(Token.CloseBrace))
        {
            if (scanner.Eat(Token.Case))
            {
                Expression(Context.BeforeColon);
                scanner.Expect(Token.Colon);
            }
            else if (scanner.Eat(Token.Default))
                scanner.Expect(Token.Colon);
            else
                Statement();
        }
        scanner.Expect(Token.CloseBrace);
        scope = outer;
    }

    private void Try()
    {
        scanner.Next();
        Block();
        if (scanner.Eat(Token.Catch))
        {
            var outer = OpenScope();
            if (scanner.Eat(Token.OpenParen))
            {
                Pattern(new(scope));
                Annotation();
                scanner.Expect(Token.CloseParen);
            }
            Block();
            scope = outer;
        }
        if (scanner.Eat(Token.Finally))
            Block();
    }
}
