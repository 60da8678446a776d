namespace SigPro.Compiler.JavaScript.TypeScript;

// Markup has no tokens between its tags, so the scanner stops on each closing ">" or "}" and the text is searched from
// there.
internal sealed partial class Parser
{
    private const string TagsInTsx =
        "In a .tsx file <T> is a tag: write a cast with \"as\", and an arrow function's type parameter as <T,>.";

    private void JsxRoot()
    {
        var start = scanner.Start;
        JsxElement(start);
        outline.Markup.Add(new(MarkupKind.Root, new(start, scanner.End), start));
        scanner.Next();
        if (Token == Token.Less && scanner.Following == '/')
            scanner.Fail(scanner.Start, scanner.End + 1, "This closing tag has no opening tag.");
        else if (Token == Token.Less && (scanner.Following == '>' || char.IsAsciiLetter(scanner.Following)))
        {
            scanner.Fail(
                scanner.Start,
                scanner.End,
                "Elements side by side need one parent.",
                "Wrap them in <>...</>."
            );
        }
    }

    private void JsxElement(int root)
    {
        var start = scanner.Start;
        scanner.OpenBracket();
        scanner.Next();
        var name = JsxTagName(root);
        if (name != "")
            TypeArguments();
        var tag = Since(start);
        while (scanner.IsBefore(Token.Greater) && Token != Token.Slash)
            JsxAttribute(root);
        if (!(name != "" && scanner.Eat(Token.Slash)))
            JsxChildren(root, name, tag);
        StopAt(Token.Greater);
        scanner.CloseBracket();
    }

    /// <summary>The name with nothing between its parts; empty for a fragment.</summary>
    private string JsxTagName(int root)
    {
        if (Token == Token.Greater)
        {
            outline.Markup.Add(new(MarkupKind.FragmentName, new(scanner.Start, scanner.Start), root));
            return "";
        }
        var first = JsxName();
        var name = outline[first].ToString();
        if (scanner.Eat(Token.Colon))
            return $"{name}:{outline[JsxName()]}";
        if (Token == Token.Dot || !Jsx.JsxNames.IsIntrinsic(name))
            Refer(first, ReferenceKind.Fixed);
        if (Token != Token.Dot)
            return name;

        List<string> parts = [name];
        while (scanner.Eat(Token.Dot))
            parts.Add(outline[JsxName()].ToString());
        return string.Join('.', parts);
    }

    private Extent JsxName()
    {
        scanner.JoinDashes();
        var name = Current;
        scanner.ExpectThat(Token.IsWord(), "a name");
        return name;
    }

    private void JsxAttribute(int root)
    {
        if (Token == Token.OpenBrace)
        {
            scanner.Next();
            scanner.Expect(Token.Ellipsis);
            JsxExpression(root, MarkupKind.Expression);
        }
        else
        {
            JsxName();
            if (scanner.Eat(Token.Colon))
                JsxName();
            if (Token != Token.Assign)
                return;
            scanner.NextAttributeValue();
            if (Token == Token.String)
                outline.Markup.Add(new(MarkupKind.String, Current, root));
            else if (Token == Token.Less)
                JsxElement(root);
            else if (scanner.Eat(Token.OpenBrace))
                JsxExpression(root, MarkupKind.Expression);
            else
                scanner.FailExpecting("a quoted string or {an expression}");
        }
        scanner.Next();
    }

    private void JsxExpression(int root, MarkupKind kind)
    {
        var start = scanner.PreviousEnd;
        if (kind == MarkupKind.Spread)
            scanner.Next();
        Assignment();
        outline.Markup.Add(new(kind, new(start, scanner.Start), root));
        StopAt(Token.CloseBrace);
    }

    private void JsxChildren(int root, string name, Extent tag)
    {
        StopAt(Token.Greater);
        while (!scanner.Failed)
        {
            var start = scanner.End;
            var length = outline.Text.AsSpan(start).IndexOfAny("<>{}");
            if (length < 0)
            {
                scanner.Fail(tag.Start, tag.End, $"<{name}> is never closed.", hasTypes ? TagsInTsx : null);
                return;
            }
            if (length > 0)
                outline.Markup.Add(new(MarkupKind.Text, new(start, start + length), root));
            scanner.MoveTo(start + length);

            if (Token == Token.OpenBrace)
                JsxChildExpression(root);
            else if (Token != Token.Less)
                FailOnStrayText();
            else if (scanner.Peek() != Token.Slash)
                JsxElement(root);
            else
            {
                JsxClosingTag(root, name);
                return;
            }
        }
    }

    private void FailOnStrayText()
    {
        var isArrow = hasTypes && !scanner.Failed && outline.Text[scanner.Start - 1] == '=';
        scanner.Fail(
            scanner.Start,
            scanner.End,
            $"\"{scanner.Span}\" cannot stand in JSX text.",
            isArrow ? TagsInTsx : $"Write {{'{scanner.Span}'}}."
        );
    }

    private void JsxChildExpression(int root)
    {
        scanner.Next();
        if (Token != Token.CloseBrace)
            JsxExpression(root, Token == Token.Ellipsis ? MarkupKind.Spread : MarkupKind.Expression);
    }

    private void JsxClosingTag(int root, string opened)
    {
        var start = scanner.Start;
        scanner.Next();
        scanner.Next();
        var name = JsxTagName(root);
        if (name == opened)
            return;
        scanner.Fail(
            start,
            scanner.End,
            $"Expected </{opened}> but found </{name}>.",
            $"An element with no content is written <{opened} />."
        );
    }

    private void StopAt(Token token)
    {
        if (Token != token)
            scanner.FailExpecting(token.Describe());
    }
}
