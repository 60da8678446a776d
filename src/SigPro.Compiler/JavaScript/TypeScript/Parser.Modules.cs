namespace SigPro.Compiler.JavaScript.TypeScript;

// Each method that returns a bool returns false when its statement holds only types.
internal sealed partial class Parser
{
    private bool IsImportStatement() => Token == Token.Import && scanner.Peek() is not (Token.OpenParen or Token.Dot);

    private bool ImportStatement(Heading heading)
    {
        var keyword = scanner.Start;
        scanner.Next();
        if (Token == Token.String)
        {
            ModuleSource();
            return true;
        }
        var isTypeOnly = Token == Token.Type && IsImportModifier();
        if (isTypeOnly || (scanner.Span is "defer" or "source" && IsImportModifier()))
            scanner.Next();
        var kind = isTypeOnly ? NameKind.Type : NameKind.Import;

        var specifiers = new List<Specifier>();
        var comma = scanner.Start;
        var hasMore = true;
        if (Token.IsIdentifier())
        {
            var name = Identifier();
            if (scanner.Eat(Token.Assign))
                return ImportEquals(heading, keyword, name, kind);
            comma = scanner.Start;
            hasMore = scanner.Eat(Token.Comma);
            specifiers.Add(new(Since(name.Start), name, IsTypeOnly: false));
        }
        if (hasMore && scanner.Eat(Token.Star))
        {
            scanner.Expect(Token.As);
            var name = Identifier();
            specifiers.Add(new(Since(comma), name, IsTypeOnly: false));
        }
        else if (hasMore)
            Specifiers(specifiers, localIsLast: true);
        scanner.Expect(Token.From);
        ModuleSource();

        foreach (var specifier in specifiers)
            Declare(specifier.Local, specifier.IsTypeOnly ? NameKind.Type : kind, scope);
        return !isTypeOnly && AddClause(ClauseKind.Import, heading.Start, specifiers);
    }

    // "import type from 'a'" imports a value named type, and "import type from from 'a'" a type named from.
    private bool IsImportModifier()
    {
        var position = scanner.Save();
        scanner.Next();
        var isModifier =
            Token is Token.OpenBrace or Token.Star
            || (Token.IsIdentifier() && (Token != Token.From || scanner.Peek() != Token.String));
        scanner.Rewind(position);
        return isModifier;
    }

    private bool ImportEquals(Heading heading, int keyword, Extent name, NameKind kind)
    {
        var isRequire = scanner.Span is "require" && scanner.Peek() == Token.OpenParen;
        var root = Identifier();
        if (isRequire)
            Enclosed(Token.CloseParen);
        while (scanner.Eat(Token.Dot))
            PropertyName();
        Semicolon();

        if (kind == NameKind.Import && heading.IsExported && EnclosingBlock is not null)
        {
            edits.BlankStatement(heading.Start, name.Start);
            Bind(name, new(scope, IsProperty: true), ReferenceKind.Fixed);
        }
        else
        {
            edits.Overwrite(keyword, "const ");
            Declare(name, kind, scope);
        }
        outline.Aliases.Add(new(Since(heading.Start), name, root, scope, heading.IsExported, isRequire));
        return kind != NameKind.Type;
    }

    private bool ExportStatement()
    {
        var heading = new Heading(scanner.Start, IsExported: true);
        scanner.Next();
        switch (Token)
        {
            case Token.Default:
                return ExportDefault(heading.Start);
            case Token.Import:
                return ImportStatement(heading);
            case Token.Star or Token.OpenBrace:
                return ExportList(heading.Start, isTypeOnly: false);
            case Token.Type when scanner.Peek() is Token.Star or Token.OpenBrace:
                scanner.Next();
                return ExportList(heading.Start, isTypeOnly: true);
            case Token.Assign:
                ExportEquals(heading.Start);
                return true;
            case Token.As:
                scanner.Next();
                scanner.Expect(Token.Namespace);
                scanner.ExpectIdentifier();
                Semicolon();
                return false;
            case Token.At:
                RefuseDecorator();
                return false;
            default:
                if (StartsDeclaration())
                    return DeclarationStatement(heading);
                scanner.FailExpecting("a declaration");
                return false;
        }
    }

    private void ExportEquals(int start)
    {
        scanner.Next();
        var keywords = Since(start);
        Assignment();
        var end = scanner.PreviousEnd;
        Semicolon(pin: false);
        if (!isAmbient && scope == Outline.ModuleScope)
            outline.ExportAssignment = new(keywords, end, IsLast: Token == Token.End);
    }

    private bool ExportDefault(int start)
    {
        scanner.Next();
        if (
            Token == Token.Interface
            || (Token is Token.Function or Token.Async or Token.Class or Token.Abstract && StartsDeclaration())
        )
        {
            return DeclarationStatement(new(start));
        }
        var name = Current;
        var isName = Token.IsIdentifier();
        Assignment();
        isName &= scanner.PreviousEnd == name.End;
        Semicolon();
        return !isName || AddClause(ClauseKind.ExportDefault, start, [new(name, name, IsTypeOnly: false)]);
    }

    private bool ExportList(int start, bool isTypeOnly)
    {
        if (scanner.Eat(Token.Star))
        {
            if (scanner.Eat(Token.As))
                ExportName();
            scanner.Expect(Token.From);
            ModuleSource();
            return !isTypeOnly;
        }
        var specifiers = new List<Specifier>();
        Specifiers(specifiers, localIsLast: false);
        if (scanner.Eat(Token.From))
        {
            ModuleSource();
            return !isTypeOnly && AddClause(ClauseKind.Reexport, start, specifiers);
        }
        Semicolon();
        foreach (var specifier in specifiers.Where(specifier => !specifier.IsTypeOnly))
            Refer(specifier.Local, ReferenceKind.Fixed);
        return !isTypeOnly && AddClause(ClauseKind.Export, start, specifiers);
    }

    private bool AddClause(ClauseKind kind, int start, List<Specifier> specifiers)
    {
        if (scope == Outline.ModuleScope && !isAmbient)
            outline.Clauses.Add(new(kind, Since(start), specifiers));
        return true;
    }

    // "type" and "as" can be names too, so the count of words tells the form: a, type a, a as b, type a as b.
    private void Specifiers(List<Specifier> specifiers, bool localIsLast)
    {
        Span<Extent> words = stackalloc Extent[4];
        scanner.Expect(Token.OpenBrace);
        while (scanner.IsBefore(Token.CloseBrace))
        {
            var count = 0;
            do words[count++] = ExportName();
            while (count < words.Length && (Token.IsWord() || Token == Token.String));

            var isTypeOnly = count % 2 == 0;
            var isWellFormed =
                (!isTypeOnly || outline[words[0]] is "type") && (count < 3 || outline[words[count - 2]] is "as");
            if (!isWellFormed)
                scanner.Fail(
                    new(
                        TypeScriptErrors.Syntax,
                        words[count - 1].Start,
                        words[count - 1].End,
                        "\",\"",
                        IsExpectation: true
                    )
                );
            var hasMore = scanner.Eat(Token.Comma);
            specifiers.Add(
                new(
                    Since(words[0].Start),
                    words[
                        localIsLast ? count - 1
                        : isTypeOnly ? 1
                        : 0
                    ],
                    isTypeOnly
                )
            );
            if (isTypeOnly)
                BlankSince(words[0].Start);
            if (!hasMore)
                break;
        }
        scanner.Expect(Token.CloseBrace);
    }

    private Extent ExportName()
    {
        var name = Current;
        scanner.ExpectThat(Token.IsWord() || Token == Token.String, "a name");
        return name;
    }

    private void ModuleSource()
    {
        scanner.Expect(Token.String);
        var isOldKeyword = scanner.Span is "assert" && !scanner.NewlineBefore;
        if (isOldKeyword && hasTypes)
            edits.Overwrite(scanner.Start, "with  ");
        if (isOldKeyword || Token == Token.With)
        {
            scanner.Next();
            types.ObjectType();
        }
        Semicolon();
    }
}
