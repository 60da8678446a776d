namespace SigPro.Compiler.JavaScript.TypeScript;

internal sealed partial class Parser
{
    private void ClassDeclaration(Heading heading)
    {
        if (Token == Token.Abstract)
            BlankToken();
        var name = ClassHead();
        ClassRest();
        if (name is not null)
            DeclareValue(name.Value, heading);
    }

    private void ClassExpression()
    {
        if (!scanner.Descend())
            return;
        var outer = OpenScope();
        if (ClassHead() is { } name)
            Declare(name, NameKind.Value, scope);
        ClassRest();
        scope = outer;
        scanner.Ascend();
    }

    private Extent? ClassHead()
    {
        scanner.Expect(Token.Class);
        return Token.IsIdentifier() && Token != Token.Implements ? Identifier() : null;
    }

    private void ClassRest()
    {
        TypeParameters();
        var shape = new ClassShape { IsDerived = scanner.Eat(Token.Extends) };
        if (shape.IsDerived)
        {
            LeftHandSide();
            TypeArguments();
        }
        var implementsStart = scanner.Start;
        if (scanner.Eat(Token.Implements))
        {
            types.Heritage();
            BlankSince(implementsStart);
        }
        scanner.Expect(Token.OpenBrace);
        shape.BodyStart = scanner.PreviousEnd;
        while (scanner.IsBefore(Token.CloseBrace))
        {
            if (scanner.Eat(Token.Semicolon))
                continue;
            var start = scanner.Start;
            var before = outline.Save();
            if (ClassMember(shape))
                continue;
            outline.ForgetCode(before);
            edits.BlankStatement(start, scanner.PreviousEnd);
        }
        scanner.Expect(Token.CloseBrace);
        if (!scanner.Failed && !isAmbient && ClassLowering.Lower(shape, outline, options) is { } failure)
            scanner.Refuse(failure);
    }

    /// <summary>False when the member has no meaning at run time.</summary>
    private bool ClassMember(ClassShape shape)
    {
        var start = scanner.Start;
        var modifiers = ClassModifiers();
        if (Token == Token.At)
            RefuseDecorator();
        if (Token == Token.Static && scanner.Peek() == Token.OpenBrace)
        {
            scanner.Next();
            FunctionBody();
            return true;
        }
        if (Token == Token.OpenBracket && StartsIndexSignature())
        {
            types.Member();
            if (!scanner.Eat(Token.Comma))
                Semicolon();
            return false;
        }

        MethodKind();
        var keyStart = scanner.Start;
        var keyToken = Token;
        var isConstructor =
            !modifiers.HasFlag(Modifiers.Static)
            && scanner.Span is "constructor" or "'constructor'" or "\"constructor\"";
        MemberName();
        var key = Since(keyStart);
        if (Token == Token.Question || (Token == Token.Bang && !scanner.NewlineBefore))
            BlankToken();
        if (Token is Token.OpenParen or Token.Less)
            return Method(isConstructor ? shape : null);

        Annotation();
        var hasValue = scanner.Eat(Token.Assign);
        if (hasValue)
            Assignment();
        var field = new Field(
            Since(start),
            key,
            keyToken,
            modifiers.HasFlag(Modifiers.Static),
            modifiers.HasFlag(Modifiers.Accessor),
            hasValue
        );
        var isLowered = hasTypes && (field.IsAccessor || !options.UseDefineForClassFields);
        Semicolon(pin: !isLowered);
        if (
            modifiers.HasFlag(Modifiers.Erased)
            || (isLowered && !hasValue && !field.IsAccessor && keyToken != Token.PrivateName)
        )
            return false;
        if (isLowered)
            shape.Fields.Add(field);
        return true;
    }

    private bool Method(ClassShape? constructorOf)
    {
        var hasBody = FunctionRest(mayLackBody: true, constructorOf);
        if (!hasBody)
            constructorOf?.ParameterProperties.Clear();
        return hasBody;
    }

    private Modifiers ClassModifiers()
    {
        var start = scanner.Start;
        var modifiers = Modifiers.None;
        while (
            Token
                is Token.Static
                    or Token.Accessor
                    or Token.Declare
                    or Token.Abstract
                    or Token.Visibility
                    or Token.Readonly
                    or Token.Override
            || (Token == Token.Async && scanner.PeekOnLine() == Token.Override)
        )
        {
            if (!IsModifier(Token == Token.Static ? scanner.Peek() : scanner.PeekOnLine()))
                break;
            modifiers |= Token switch
            {
                Token.Static => Modifiers.Static,
                Token.Accessor => Modifiers.Accessor,
                Token.Declare or Token.Abstract => Modifiers.Erased,
                _ => Modifiers.None,
            };
            if (Token is Token.Static or Token.Accessor or Token.Async)
                scanner.Next();
            else if (scanner.Start != start)
                BlankToken();
            else
            {
                // The modifier may be all that parts this member from a field on the line above.
                edits.BlankStatement(start, scanner.End);
                scanner.Next();
            }
        }
        return modifiers;
    }

    private bool StartsIndexSignature()
    {
        var position = scanner.Save();
        scanner.Next();
        var starts = Token.IsIdentifier() && scanner.Peek() == Token.Colon;
        scanner.Rewind(position);
        return starts;
    }

    /// <summary>Reads a constructor's body up to the point from which <c>this</c> can be used.</summary>
    private void ConstructorOpening(ClassShape shape)
    {
        if (!shape.IsDerived)
            shape.ThisIsReady = scanner.PreviousEnd;
        while (shape.ThisIsReady is null && scanner.IsBefore(Token.CloseBrace))
        {
            if (Token != Token.Super)
            {
                Statement();
                continue;
            }
            Expression();
            if (superCallEnd == scanner.PreviousEnd)
                shape.ThisIsReady = superCallEnd;
            Semicolon();
        }
    }

    [Flags]
    private enum Modifiers
    {
        None = 0,
        Static = 1,
        Accessor = 2,
        Erased = 4,
    }
}
