namespace SigPro.Compiler.JavaScript.TypeScript;

internal sealed partial class Parser
{
    // The start of the latest operand of "delete", "++" or "--".
    private int changedOperand = -1;
    private int superCallEnd = -1;

    [Flags]
    private enum Context
    {
        None = 0,

        /// <summary>In the head of a for loop, where <c>in</c> ends the expression.</summary>
        NoIn = 1,

        /// <summary>A colon must follow the expression.</summary>
        BeforeColon = 2,
    }

    private void Expression(Context context = Context.None)
    {
        do Assignment(context);
        while (scanner.Eat(Token.Comma));
    }

    private void Assignment(Context context = Context.None)
    {
        if (!scanner.Descend())
            return;
        if (scanner.Eat(Token.Yield))
        {
            if (!scanner.NewlineBefore && (scanner.Eat(Token.Star) || Token.StartsExpression()))
                Assignment(context);
        }
        else if (!ArrowFunction(context))
        {
            Binary(0, context);
            if (scanner.Eat(Token.Question))
            {
                Assignment(Context.BeforeColon);
                scanner.Expect(Token.Colon);
                Assignment(context);
            }
            else if (scanner.Eat(Token.Assign) || scanner.Eat(Token.CompoundAssign))
                Assignment(context);
        }
        scanner.Ascend();
    }

    private void Binary(int abovePrecedence, Context context)
    {
        var start = scanner.Start;
        var opensStatement = start == afterImpliedSemicolon;
        var hasOperator = false;
        Unary();
        while (OperatorPrecedence(context) is var precedence && precedence > abovePrecedence)
        {
            if (Token is not (Token.As or Token.Satisfies))
            {
                scanner.Next();
                Binary(precedence, context);
                hasOperator = true;
                continue;
            }
            var castStart = scanner.Start;
            scanner.Next();
            types.Type();
            BlankSince(castStart);
            // Without its cast, "a + b as T * c" would multiply first.
            if (OperatorPrecedence(context) > Tokens.RelationalPrecedence && (hasOperator || Token == Token.Power))
            {
                edits.Insert(start, opensStatement ? ";(" : "(");
                edits.Overwrite(castStart, ")");
                opensStatement = false;
            }
        }
    }

    private int OperatorPrecedence(Context context)
    {
        if (Token is Token.Less or Token.Greater)
            scanner.JoinAngles();
        else if (Token == Token.In && context.HasFlag(Context.NoIn))
            return 0;
        else if (Token is Token.As or Token.Satisfies && scanner.NewlineBefore)
            return 0;
        return Token.Precedence();
    }

    private void Unary()
    {
        while (
            Token
                is Token.Bang
                    or Token.Tilde
                    or Token.Plus
                    or Token.Minus
                    or Token.Typeof
                    or Token.Void
                    or Token.Await
                    or Token.Delete
                    or Token.Increment
        )
        {
            var changes = Token is Token.Delete or Token.Increment;
            scanner.Next();
            if (changes)
                changedOperand = scanner.Start;
        }
        if (Token == Token.Less && !hasJsx)
            TypeAssertion();
        else
        {
            LeftHandSide();
            if (!scanner.NewlineBefore)
                scanner.Eat(Token.Increment);
        }
    }

    private void TypeAssertion()
    {
        if (!scanner.Descend())
            return;
        var start = scanner.Start;
        TypeArguments();
        // Bare, these operands could be taken for a block or a declaration, or be cut off from a "return".
        var needsParentheses =
            Token is Token.OpenBrace or Token.Function or Token.Class or Token.Async or Token.Less
            || HasLineBreak(start, scanner.Start);
        Unary();
        if (needsParentheses)
        {
            edits.Overwrite(start, "(");
            edits.Insert(scanner.PreviousEnd, ")");
        }
        scanner.Ascend();
    }

    private void LeftHandSide()
    {
        // With no tree to build, "new" is just a prefix, and its arguments are a call.
        while (Token == Token.New && scanner.Peek() != Token.Dot)
            scanner.Next();
        Primary();
        while (true)
        {
            switch (Token)
            {
                case Token.Dot:
                    scanner.Next();
                    PropertyName();
                    break;
                case Token.QuestionDot:
                    scanner.Next();
                    if (Token == Token.Less)
                        TypeArguments();
                    else if (Token is not (Token.OpenParen or Token.OpenBracket))
                        PropertyName();
                    break;
                case Token.OpenParen:
                    List(Token.CloseParen);
                    break;
                case Token.OpenBracket:
                    Enclosed(Token.CloseBracket);
                    break;
                case Token.Backtick:
                    Template();
                    break;
                case Token.Bang when !scanner.NewlineBefore:
                    BlankToken();
                    break;
                case Token.Less when hasTypes && TypeArgumentsInExpression():
                    break;
                default:
                    return;
            }
        }
    }

    private void PropertyName() => scanner.ExpectThat(Token >= Token.PrivateName, "a property name");

    /// <summary>
    /// Tells <c>f&lt;T&gt;(x)</c> from comparisons as tsc does: by whether it reads as types, and by what follows.
    /// </summary>
    private bool TypeArgumentsInExpression()
    {
        if (scanner.Following == '=' || types.CannotBeTypeArguments(scanner.Start))
            return false;
        var position = scanner.Save();
        types.OpenTypeArguments();
        var isLongerOperator = scanner.Following is '=' or '>';
        scanner.Next();
        var canFollow = Token switch
        {
            Token.OpenParen or Token.Backtick => true,
            Token.Plus or Token.Minus or Token.Less or Token.Greater => false,
            _ => scanner.NewlineBefore || Token.Precedence() > 0 || !Token.StartsExpression(),
        };
        if (scanner.Failed || isLongerOperator || !canFollow)
        {
            scanner.Rewind(position);
            return false;
        }
        BlankSince(position.Start);
        return true;
    }

    private void Primary()
    {
        switch (Token)
        {
            case Token.Function:
            case Token.Async when scanner.PeekOnLine() == Token.Function:
                FunctionExpression();
                break;
            case >= Token.Name and < Token.Break:
                Refer(
                    Current,
                    scanner.Start == afterImpliedSemicolon || scanner.Start == changedOperand
                        ? ReferenceKind.Fixed
                        : ReferenceKind.Plain
                );
                scanner.Next();
                break;
            case Token.String
            or Token.Number
            or Token.Literal
            or Token.This
            or Token.Import
            or Token.New
            or Token.PrivateName:
                scanner.Next();
                break;
            case Token.Super:
                scanner.Next();
                if (Token != Token.OpenParen)
                    break;
                List(Token.CloseParen);
                superCallEnd = scanner.PreviousEnd;
                break;
            case Token.OpenParen:
                Enclosed(Token.CloseParen);
                break;
            case Token.OpenBracket:
                List(Token.CloseBracket);
                break;
            case Token.OpenBrace:
                ObjectLiteral();
                break;
            case Token.Backtick:
                Template();
                break;
            case Token.Slash:
            case Token.CompoundAssign when scanner.Span[0] == '/':
                scanner.SkipRegularExpression();
                break;
            case Token.Class:
                ClassExpression();
                break;
            case Token.Less when hasJsx:
                JsxRoot();
                break;
            case Token.At:
                RefuseDecorator();
                break;
            default:
                scanner.FailExpecting("an expression");
                break;
        }
    }

    private void Enclosed(Token closer)
    {
        scanner.Next();
        Expression();
        scanner.Expect(closer);
    }

    /// <summary>Arguments, or the items of an array.</summary>
    private void List(Token closer)
    {
        scanner.Next();
        while (scanner.IsBefore(closer))
        {
            if (scanner.Eat(Token.Comma))
                continue;
            scanner.Eat(Token.Ellipsis);
            Assignment();
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(closer);
    }

    private void Template()
    {
        while (scanner.SkipTemplateText())
            Expression();
    }

    private void ObjectLiteral()
    {
        scanner.Next();
        while (scanner.IsBefore(Token.CloseBrace))
        {
            if (scanner.Eat(Token.Ellipsis))
                Assignment();
            else
                Property();
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(Token.CloseBrace);
    }

    private void Property()
    {
        MethodKind();
        var key = Current;
        var canBeShorthand = Token.IsIdentifier();
        MemberName();
        if (Token is Token.OpenParen or Token.Less)
            FunctionRest();
        else if (canBeShorthand && Token != Token.Colon)
        {
            Refer(key, ReferenceKind.Shorthand);
            if (scanner.Eat(Token.Assign))
                Assignment();
        }
        else
        {
            scanner.Expect(Token.Colon);
            Assignment();
        }
    }

    /// <summary>Passes <c>get</c>, <c>set</c>, <c>async</c> and <c>*</c> unless they are the member's name.</summary>
    private void MethodKind()
    {
        if (Token is Token.Get or Token.Set && scanner.Peek().StartsMemberName())
            scanner.Next();
        else if (Token == Token.Async && IsModifier(scanner.PeekOnLine()))
            scanner.Next();
        scanner.Eat(Token.Star);
    }

    private static bool IsModifier(Token next) => next.StartsMemberName() || next == Token.Star;

    private void MemberName()
    {
        if (Token == Token.OpenBracket)
            Enclosed(Token.CloseBracket);
        else
            scanner.ExpectThat(Token.StartsMemberName(), "a property name");
    }
}
