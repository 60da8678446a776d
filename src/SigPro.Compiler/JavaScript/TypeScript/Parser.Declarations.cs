namespace SigPro.Compiler.JavaScript.TypeScript;

internal sealed partial class Parser
{
    /// <summary>The enum or namespace whose body is the current scope.</summary>
    private ObjectBlock? EnclosingBlock => outline.Scopes[scope].Block;

    // Most of these words also name variables, so what follows on the line decides.
    private bool StartsDeclaration() =>
        Token switch
        {
            Token.Function or Token.Class or Token.Enum => true,
            Token.Async => scanner.PeekOnLine() == Token.Function,
            Token.Abstract => scanner.PeekOnLine() == Token.Class,
            Token.Type or Token.Interface or Token.Namespace => scanner.PeekOnLine().IsIdentifier(),
            Token.Module => scanner.PeekOnLine() is var next
                && (next.IsIdentifier() || next == Token.String)
                && next is not (Token.As or Token.Satisfies),
            Token.Global => isAmbient && scanner.Peek() == Token.OpenBrace,
            Token.Declare => scanner.PeekOnLine()
                is Token.Var
                    or Token.Let
                    or Token.Const
                    or Token.Function
                    or Token.Async
                    or Token.Class
                    or Token.Abstract
                    or Token.Enum
                    or Token.Type
                    or Token.Interface
                    or Token.Namespace
                    or Token.Module
                    or Token.Global,
            _ => StartsVariables(),
        };

    private bool StartsVariables()
    {
        switch (Token)
        {
            case Token.Var or Token.Const:
                return true;
            case Token.Let:
                return scanner.Peek().StartsPattern();
            case Token.Using:
                return scanner.PeekOnLine() is var next
                    && next.IsIdentifier()
                    && next is not (Token.As or Token.Satisfies);
            case Token.Await when scanner.PeekOnLine() == Token.Using:
                var position = scanner.Save();
                scanner.Next();
                var isDeclaration = StartsVariables();
                scanner.Rewind(position);
                return isDeclaration;
            default:
                return false;
        }
    }

    /// <summary>False when the declaration has no meaning at run time.</summary>
    private bool DeclarationStatement(Heading heading)
    {
        switch (Token)
        {
            case Token.Function or Token.Async:
                return FunctionDeclaration(heading);
            case Token.Class or Token.Abstract:
                ClassDeclaration(heading);
                return true;
            case Token.Enum:
            case Token.Const when scanner.Peek() == Token.Enum:
                EnumDeclaration(heading);
                return true;
            case Token.Namespace or Token.Module or Token.Global:
                return NamespaceDeclaration(heading);
            case Token.Type or Token.Interface:
                TypeDeclaration();
                return false;
            case Token.Declare:
                return AmbientDeclaration(heading);
            default:
                Variables(heading, Context.None);
                Semicolon();
                return true;
        }
    }

    private void TypeDeclaration()
    {
        var isInterface = Token == Token.Interface;
        scanner.Next();
        Declare(Identifier(), NameKind.Type, scope);
        types.TypeParameters();
        if (isInterface)
        {
            if (scanner.Eat(Token.Extends))
                types.Heritage();
            types.ObjectType();
            return;
        }
        scanner.Expect(Token.Assign);
        types.Type();
        Semicolon();
    }

    private bool AmbientDeclaration(Heading heading)
    {
        scanner.Next();
        // Nothing else defines a declared const enum: tsc puts its values in place, so we compile it.
        if (Token == Token.Const && scanner.Peek() == Token.Enum)
            return DeclarationStatement(heading);

        var wasAmbient = isAmbient;
        isAmbient = true;
        if (StartsDeclaration())
            DeclarationStatement(heading);
        else
            scanner.FailExpecting("a declaration");
        isAmbient = wasAmbient;
        return false;
    }

    private void Variables(Heading heading, Context context)
    {
        var target = new Target(
            Token == Token.Var ? functionScope : scope,
            IsProperty: heading.IsExported && EnclosingBlock is not null
        );
        scanner.Eat(Token.Await);
        scanner.Next();
        if (target.IsProperty)
        {
            // The declarators become assignments, and a statement cannot start with an object pattern.
            edits.BlankStatement(heading.Start, scanner.PreviousEnd);
            if (Token == Token.OpenBrace)
                edits.Overwrite(heading.Start, ";0,");
        }
        do
        {
            Pattern(target);
            if (Token == Token.Bang && !scanner.NewlineBefore)
                BlankToken();
            Annotation();
            if (scanner.Eat(Token.Assign))
                Assignment(context);
        } while (scanner.Eat(Token.Comma));
    }

    private void Pattern(Target target)
    {
        if (scanner.Eat(Token.OpenBracket))
            ArrayPattern(target);
        else if (scanner.Eat(Token.OpenBrace))
            ObjectPattern(target);
        else
            Bind(Identifier(), target, ReferenceKind.Fixed);
    }

    private void ArrayPattern(Target target)
    {
        while (scanner.IsBefore(Token.CloseBracket))
        {
            if (scanner.Eat(Token.Comma))
                continue;
            scanner.Eat(Token.Ellipsis);
            Pattern(target);
            if (scanner.Eat(Token.Assign))
                Assignment();
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(Token.CloseBracket);
    }

    private void ObjectPattern(Target target)
    {
        while (scanner.IsBefore(Token.CloseBrace))
        {
            if (scanner.Eat(Token.Ellipsis))
                Pattern(target);
            else
            {
                var key = Current;
                var canBeShorthand = Token.IsIdentifier();
                MemberName();
                if (canBeShorthand && Token != Token.Colon)
                    Bind(key, target, ReferenceKind.Shorthand);
                else
                {
                    scanner.Expect(Token.Colon);
                    Pattern(target);
                }
                if (scanner.Eat(Token.Assign))
                    Assignment();
            }
            if (!scanner.Eat(Token.Comma))
                break;
        }
        scanner.Expect(Token.CloseBrace);
    }

    private void Bind(Extent name, Target target, ReferenceKind kind)
    {
        Declare(name, target.IsProperty ? NameKind.Property : NameKind.Value, target.Scope, target.IsProperty);
        if (target.IsProperty)
            Refer(name, kind);
    }

    /// <summary>
    /// Declares a function or class that has just been read, and puts it on the namespace that exports it.
    /// </summary>
    private void DeclareValue(Extent name, Heading heading)
    {
        Declare(name, NameKind.Value, scope, heading.IsExported);
        if (!heading.IsExported || EnclosingBlock is not { } block)
            return;
        edits.BlankStatement(heading.Start, heading.Start + "export".Length);
        block.ExportedValues.Add((name, scanner.PreviousEnd));
    }

    private void EnumDeclaration(Heading heading)
    {
        scanner.Eat(Token.Const);
        scanner.Next();
        var members = new List<EnumMember>();
        var outer = scope;
        var block = OpenBlock(heading, members);
        scanner.Expect(Token.OpenBrace);
        block.Header = Since(heading.Start);
        while (scanner.IsBefore(Token.CloseBrace))
        {
            var name = Current;
            if (scanner.Eat(Token.OpenBracket))
            {
                var keyStart = scanner.Start;
                if (Token != Token.Backtick)
                    scanner.Expect(Token.String);
                else if (scanner.SkipTemplateText())
                    scanner.Fail(keyStart, keyStart + 1, "The name of an enum member must be a constant.");
                members.Add(ReadEnumMember(name.Start, Since(keyStart), isBracketed: true));
            }
            else
            {
                scanner.ExpectThat(Token.IsWord() || Token == Token.String, "the name of an enum member");
                members.Add(ReadEnumMember(name.Start, name, isBracketed: false));
            }
            if (Token != Token.Comma)
                break;
            BlankToken();
        }
        CloseBlock(block);
        scope = outer;
    }

    private EnumMember ReadEnumMember(int start, Extent name, bool isBracketed)
    {
        if (isBracketed)
            scanner.Expect(Token.CloseBracket);
        if (!scanner.Eat(Token.Assign))
            return new(Since(start), name, null);
        var valueStart = scanner.Start;
        Assignment();
        return new(Since(start), name, Since(valueStart));
    }

    private bool NamespaceDeclaration(Heading heading)
    {
        var isGlobal = Token == Token.Global;
        scanner.Next();
        if (!isGlobal && !(isAmbient && scanner.Eat(Token.String)))
            return NamespaceBody(heading);
        if (Token == Token.OpenBrace)
            FunctionBody();
        else
            Semicolon();
        return false;
    }

    // "namespace A.B {}" is read as A, which exports B.
    private bool NamespaceBody(Heading heading)
    {
        if (!scanner.Descend())
            return false;
        var outer = scope;
        var outerFunction = functionScope;
        var block = OpenBlock(heading, enumMembers: null);
        functionScope = scope;
        var dot = scanner.Start;
        if (scanner.Eat(Token.Dot))
        {
            block.Header = new(heading.Start, dot);
            block.HasValues = NamespaceBody(new(dot, IsExported: true));
            block.End = scanner.PreviousEnd;
        }
        else
        {
            scanner.Expect(Token.OpenBrace);
            block.Header = Since(heading.Start);
            block.HasValues = Statements();
            CloseBlock(block);
        }
        scope = outer;
        functionScope = outerFunction;
        scanner.Ascend();
        return block.HasValues;
    }

    private ObjectBlock OpenBlock(Heading heading, List<EnumMember>? enumMembers)
    {
        var name = Identifier();
        var block = new ObjectBlock
        {
            Name = outline[name].ToString(),
            Exporter = heading.IsExported ? EnclosingBlock : null,
            IsExported = heading.IsExported,
            EnumMembers = enumMembers,
        };
        outline.Declarations.Add(
            new(
                name,
                scope,
                isAmbient ? NameKind.Ambient : NameKind.Value,
                heading.IsExported,
                isAmbient ? null : block
            )
        );
        OpenScope(block);
        block.Scope = scope;
        return block;
    }

    private void CloseBlock(ObjectBlock block)
    {
        block.End = scanner.End;
        scanner.Expect(Token.CloseBrace);
    }

    /// <summary>What stands before a declaration's own keyword.</summary>
    private readonly record struct Heading(int Start, bool IsExported = false);

    /// <summary>
    /// Where the names of a pattern go: into a scope, or onto the object of the namespace that exports them.
    /// </summary>
    private readonly record struct Target(int Scope, bool IsProperty = false);
}
