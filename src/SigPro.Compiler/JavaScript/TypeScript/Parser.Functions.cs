namespace SigPro.Compiler.JavaScript.TypeScript;

internal sealed partial class Parser
{
    private readonly HashSet<int> notArrows = [];
    private Failure furthestArrowFailure;

    /// <summary>False for an overload.</summary>
    private bool FunctionDeclaration(Heading heading)
    {
        var name = FunctionHead();
        var hasBody = FunctionRest(mayLackBody: true);
        if (name is null)
            return hasBody;
        if (hasBody)
            DeclareValue(name.Value, heading);
        else
            Declare(name.Value, NameKind.Ambient, scope);
        return hasBody;
    }

    private void FunctionExpression()
    {
        var outer = OpenScope();
        if (FunctionHead() is { } name)
            Declare(name, NameKind.Value, scope);
        FunctionRest(mayLackBody: isAmbient);
        scope = outer;
    }

    private Extent? FunctionHead()
    {
        scanner.Eat(Token.Async);
        scanner.Expect(Token.Function);
        scanner.Eat(Token.Star);
        return Token.IsIdentifier() ? Identifier() : null;
    }

    /// <summary>All of a function after its name. False when it has no body.</summary>
    private bool FunctionRest(bool mayLackBody = false, ClassShape? constructorOf = null)
    {
        var outer = OpenScope();
        TypeParameters();
        Parameters(constructorOf?.ParameterProperties);
        Annotation(isReturnType: true);
        var hasBody = Token == Token.OpenBrace || !mayLackBody || !hasTypes || !AtStatementEnd();
        if (hasBody)
            FunctionBody(constructorOf);
        else
            Semicolon();
        scope = outer;
        return hasBody;
    }

    private void FunctionBody(ClassShape? constructorOf = null)
    {
        var outer = OpenScope();
        var outerFunction = functionScope;
        functionScope = scope;
        scanner.Expect(Token.OpenBrace);
        if (constructorOf is { ParameterProperties.Count: > 0 })
            ConstructorOpening(constructorOf);
        Statements();
        scanner.Expect(Token.CloseBrace);
        scope = outer;
        functionScope = outerFunction;
    }

    /// <summary>A constructor passes the list that takes the names of its parameter properties.</summary>
    private void Parameters(List<Extent>? properties = null)
    {
        scanner.Expect(Token.OpenParen);
        if (Token == Token.This)
        {
            var start = scanner.Start;
            scanner.Next();
            Annotation();
            if (Token != Token.CloseParen)
                scanner.Expect(Token.Comma);
            BlankSince(start);
        }
        while (scanner.IsBefore(Token.CloseParen))
        {
            if (Token == Token.At)
                RefuseDecorator();
            if (properties is not null && ParameterModifiers())
            {
                if (!Token.IsIdentifier())
                    scanner.FailExpecting("the name of a parameter property");
                properties.Add(Current);
            }
            scanner.Eat(Token.Ellipsis);
            Pattern(new(scope));
            if (Token == Token.Question)
                BlankToken();
            Annotation();
            if (scanner.Eat(Token.Assign))
                Assignment();
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(Token.CloseParen);
    }

    private bool ParameterModifiers()
    {
        var start = scanner.Start;
        while (Token is Token.Visibility or Token.Readonly or Token.Override && scanner.Peek().StartsPattern())
            BlankToken();
        return scanner.Start > start;
    }

    /// <summary>Reads an arrow function if one starts here.</summary>
    private bool ArrowFunction(Context context)
    {
        var mayBeArrow = Token switch
        {
            Token.OpenParen => true,
            Token.Less => hasTypes && (!hasJsx || StartsTypeParametersInJsx()),
            Token.Async => scanner.PeekOnLine() is var next
                && (next.IsIdentifier() || next is Token.OpenParen or Token.Arrow || (next == Token.Less && hasTypes)),
            _ => Token.IsIdentifier() && scanner.IsFollowedByArrow(),
        };
        if (!mayBeArrow || notArrows.Contains(scanner.Start))
            return false;

        var trial = BeginTrial();
        var outer = OpenScope();
        var hasReturnType = ArrowHead();
        var isArrow = !scanner.Failed;
        if (isArrow)
        {
            if (Token == Token.OpenBrace)
                FunctionBody();
            else
                Assignment(context);
            // In "a ? (b) : c => d" the colon is the conditional's, unless another one follows.
            isArrow = !(hasReturnType && context.HasFlag(Context.BeforeColon)) || Token == Token.Colon;
        }
        scope = outer;
        if (isArrow)
            return true;

        if (scanner.Failed && scanner.Failure.Start > furthestArrowFailure.Start)
            furthestArrowFailure = scanner.Failure;
        notArrows.Add(trial.Position.Start);
        Abandon(trial);
        return false;
    }

    /// <summary>Reads through the arrow. True when there is a return type.</summary>
    private bool ArrowHead()
    {
        if (Token == Token.Async && !scanner.IsFollowedByArrow())
            scanner.Next();
        if (Token.IsIdentifier())
        {
            Declare(Identifier(), NameKind.Value, scope);
            scanner.Expect(Token.Arrow);
            return false;
        }

        // No line may end after "async" or "return", nor before the arrow, so the parentheses move out over types that
        // span lines.
        var start = scanner.Start;
        TypeParameters();
        if (HasLineBreak(start, scanner.Start))
        {
            edits.Overwrite(scanner.Start, " ");
            edits.Overwrite(start, "(");
        }
        Parameters();
        var end = scanner.PreviousEnd;
        var hasReturnType = hasTypes && Token == Token.Colon;
        if (hasReturnType)
            Annotation(isReturnType: true);
        if (HasLineBreak(end, scanner.PreviousEnd))
        {
            edits.Overwrite(end - 1, " ");
            edits.Overwrite(scanner.PreviousEnd - 1, ")");
        }
        scanner.Expect(Token.Arrow);
        return hasReturnType;
    }

    // In a TSX file "<T>" is a tag. Only "<T,", "<T =" and "<T extends U" start type parameters.
    private bool StartsTypeParametersInJsx()
    {
        var position = scanner.Save();
        scanner.Next();
        scanner.Eat(Token.Const);
        scanner.ExpectIdentifier();
        var starts =
            Token is Token.Comma or Token.Assign
            || (scanner.Eat(Token.Extends) && Token is not (Token.Assign or Token.Greater or Token.Slash));
        scanner.Rewind(position);
        return starts;
    }
}
