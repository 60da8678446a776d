namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// Moves a scanner past types. Only where a type ends matters, so the precedence among its operators is ignored.
/// </summary>
internal sealed class TypeGrammar(Scanner scanner)
{
    private readonly HashSet<int> notTypeArguments = [];

    /// <summary>A whole type. A return type may also be a predicate: <c>x is T</c>, <c>asserts x</c>.</summary>
    public void Type(bool isReturnType = false)
    {
        if (!scanner.Descend())
            return;
        var openConditions = 0;
        var mayBeConstraint = false;
        while (true)
        {
            if (scanner.Token is Token.Bar or Token.Ampersand)
                scanner.Next();
            if (FunctionHead())
            {
                isReturnType = true;
                continue;
            }
            if (isReturnType && IsAssertion())
                scanner.Next();
            var isInfer = Operand();

            if (scanner.Token is Token.Bar or Token.Ampersand)
                continue;
            if (scanner.Token == Token.Is && isReturnType && !scanner.NewlineBefore)
                scanner.Next();
            else if (scanner.Token == Token.Extends && (!scanner.NewlineBefore || isInfer))
            {
                // "infer T extends U" is a constraint, unless a "?" that nothing else claims follows.
                if (isInfer && openConditions == 0)
                    mayBeConstraint = true;
                else if (!isInfer)
                    openConditions++;
                scanner.Next();
            }
            else if (openConditions > 0 || (mayBeConstraint && scanner.Token == Token.Question))
            {
                if (openConditions > 0)
                    openConditions--;
                else
                    mayBeConstraint = false;
                scanner.Expect(Token.Question);
                Type();
                scanner.Expect(Token.Colon);
            }
            else
                break;
        }
        scanner.Ascend();
    }

    public void TypeParameters()
    {
        if (!scanner.Eat(Token.Less))
            return;
        do
        {
            while (
                scanner.Token is Token.Const or Token.In
                || (scanner.Token == Token.Out && scanner.Peek().IsIdentifier())
            )
                scanner.Next();
            scanner.ExpectIdentifier();
            if (scanner.Eat(Token.Extends))
                Type();
            if (scanner.Eat(Token.Assign))
                Type();
        } while (scanner.Eat(Token.Comma) && scanner.Token != Token.Greater);
        scanner.Expect(Token.Greater);
    }

    /// <summary>Reads from the current <c>&lt;</c> up to, but not past, its <c>&gt;</c>.</summary>
    public void OpenTypeArguments()
    {
        var start = scanner.Start;
        scanner.Next();
        do Type();
        while (scanner.Eat(Token.Comma) && scanner.Token != Token.Greater);
        if (scanner.Token == Token.Greater)
            return;
        scanner.FailExpecting(Token.Greater.Describe());
        notTypeArguments.Add(start);
    }

    /// <summary>True once a trial from this <c>&lt;</c> has failed, which keeps a run of comparisons linear.</summary>
    public bool CannotBeTypeArguments(int start) => notTypeArguments.Contains(start);

    public void TypeArguments()
    {
        if (scanner.Token != Token.Less)
            return;
        OpenTypeArguments();
        scanner.Next();
    }

    /// <summary>The list after <c>implements</c>, or after an interface's <c>extends</c>.</summary>
    public void Heritage()
    {
        do
        {
            scanner.ExpectIdentifier();
            QualifiedRest();
            TypeArguments();
        } while (scanner.Eat(Token.Comma) && scanner.Token != Token.OpenBrace);
    }

    public void ObjectType()
    {
        scanner.Expect(Token.OpenBrace);
        while (scanner.IsBefore(Token.CloseBrace))
        {
            Member();
            if (scanner.Token is Token.Semicolon or Token.Comma)
                scanner.Next();
            else if (!scanner.NewlineBefore)
                break;
        }
        scanner.Expect(Token.CloseBrace);
    }

    /// <summary>A property, method, call or index signature, or the body of a mapped type.</summary>
    public void Member()
    {
        if (scanner.Token is not (Token.OpenParen or Token.Less))
        {
            if (scanner.Token is Token.Plus or Token.Minus)
                scanner.Next();
            var mayBeModifier = scanner.Token is Token.Readonly or Token.Get or Token.Set;
            MemberName();
            if (mayBeModifier && scanner.Token.StartsMemberName())
                MemberName();
            if (scanner.Token is Token.Plus or Token.Minus)
                scanner.Next();
            scanner.Eat(Token.Question);
        }
        var isCallable = scanner.Token is Token.OpenParen or Token.Less;
        if (isCallable)
            Signature();
        if (scanner.Eat(Token.Colon))
            Type(isCallable);
    }

    private void MemberName()
    {
        if (!scanner.Eat(Token.OpenBracket))
        {
            scanner.ExpectThat(scanner.Token.StartsMemberName(), "a member name");
            return;
        }
        // A computed key is a literal or a dotted name, and both read as types.
        Type();
        if (scanner.Eat(Token.Colon) || scanner.Eat(Token.In))
            Type();
        if (scanner.Eat(Token.As))
            Type();
        scanner.Eat(Token.Comma);
        scanner.Expect(Token.CloseBracket);
    }

    private bool IsAssertion() =>
        scanner.Token == Token.Asserts
        && scanner.PeekOnLine() is var next
        && (next == Token.This || (next.IsIdentifier() && next != Token.Is));

    /// <summary>Reads a function or constructor type through its arrow, if one starts here.</summary>
    private bool FunctionHead()
    {
        if (scanner.Token == Token.Abstract && scanner.Peek() == Token.New)
            scanner.Next();
        if (
            !scanner.Eat(Token.New)
            && scanner.Token != Token.Less
            && !(scanner.Token == Token.OpenParen && StartsParameters())
        )
            return false;
        Signature();
        scanner.Expect(Token.Arrow);
        return true;
    }

    private bool StartsParameters()
    {
        var position = scanner.Save();
        scanner.Next();
        var isParameters = scanner.Token is Token.CloseParen or Token.Ellipsis;
        if (!isParameters)
        {
            Pattern();
            isParameters =
                scanner.Token is Token.Colon or Token.Comma or Token.Question
                || (scanner.Eat(Token.CloseParen) && scanner.Token == Token.Arrow);
        }
        scanner.Rewind(position);
        return isParameters;
    }

    private void Signature()
    {
        TypeParameters();
        scanner.Expect(Token.OpenParen);
        while (scanner.IsBefore(Token.CloseParen))
        {
            scanner.Eat(Token.Ellipsis);
            Pattern();
            scanner.Eat(Token.Question);
            if (scanner.Eat(Token.Colon))
                Type();
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(Token.CloseParen);
    }

    private void Pattern()
    {
        if (scanner.Token is not (Token.OpenBracket or Token.OpenBrace))
        {
            scanner.ExpectThat(scanner.Token.IsIdentifier() || scanner.Token == Token.This, "a parameter");
            return;
        }
        var closer = scanner.Token == Token.OpenBrace ? Token.CloseBrace : Token.CloseBracket;
        scanner.Next();
        while (scanner.IsBefore(closer))
        {
            if (scanner.Eat(Token.Comma))
                continue;
            if (scanner.Eat(Token.Ellipsis) || closer == Token.CloseBracket)
                Pattern();
            else
            {
                MemberName();
                if (scanner.Eat(Token.Colon))
                    Pattern();
            }
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(closer);
    }

    /// <summary>A type with its prefix operators and suffixes. True when it is <c>infer T</c>.</summary>
    private bool Operand()
    {
        var isInfer = false;
        while (
            scanner.Token is Token.Keyof or Token.Readonly or Token.Unique or Token.Infer
            && StartsOperand(scanner.Peek())
        )
        {
            isInfer = scanner.Token == Token.Infer;
            scanner.Next();
        }
        Primary();
        while (!scanner.NewlineBefore && scanner.Eat(Token.OpenBracket))
        {
            if (scanner.Token != Token.CloseBracket)
                Type();
            scanner.Expect(Token.CloseBracket);
        }
        return isInfer;
    }

    private static bool StartsOperand(Token token) =>
        token.StartsPattern()
        || token
            is Token.OpenParen
                or Token.String
                or Token.Number
                or Token.Minus
                or Token.Backtick
                or Token.Literal
                or Token.Void
                or Token.This
                or Token.Typeof
                or Token.Import;

    private void Primary()
    {
        switch (scanner.Token)
        {
            case Token.String or Token.Number or Token.Literal or Token.Void or Token.This or Token.Const:
                scanner.Next();
                break;
            case Token.Minus:
                scanner.Next();
                scanner.Expect(Token.Number);
                break;
            case Token.Backtick:
                while (scanner.SkipTemplateText())
                    Type();
                break;
            case Token.OpenBrace:
                ObjectType();
                break;
            case Token.OpenBracket:
                Tuple();
                break;
            case Token.OpenParen:
                scanner.Next();
                Type();
                scanner.Expect(Token.CloseParen);
                break;
            default:
                Reference();
                break;
        }
    }

    private void Reference()
    {
        var isQuery = scanner.Eat(Token.Typeof);
        if (scanner.Eat(Token.Import))
        {
            scanner.Expect(Token.OpenParen);
            do Type();
            while (scanner.Eat(Token.Comma) && scanner.Token != Token.CloseParen);
            scanner.Expect(Token.CloseParen);
        }
        else
            scanner.ExpectThat(scanner.Token.IsIdentifier() || (isQuery && scanner.Token.IsWord()), "a type");
        QualifiedRest();
        // In "x as T <= y" the angle belongs to an operator.
        if (!scanner.NewlineBefore && scanner.Following != '=')
            TypeArguments();
    }

    private void QualifiedRest()
    {
        while (scanner.Eat(Token.Dot))
            scanner.ExpectThat(scanner.Token >= Token.PrivateName, "a name");
    }

    private void Tuple()
    {
        scanner.Next();
        while (scanner.IsBefore(Token.CloseBracket))
        {
            scanner.Eat(Token.Ellipsis);
            if (scanner.Token.IsWord() && scanner.Peek() is Token.Colon or Token.Question)
                scanner.Next();
            else
                Type();
            scanner.Eat(Token.Question);
            if (scanner.Eat(Token.Colon))
            {
                scanner.Eat(Token.Ellipsis);
                Type();
                scanner.Eat(Token.Question);
            }
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(Token.CloseBracket);
    }
}
