namespace SigPro.Compiler.JavaScript.TypeScript;

// Finds where tokens end. What they hold, such as escapes and digits, is checked by the JavaScript parser afterwards.
internal sealed partial class Scanner
{
    /// <summary>Moves to the first token at or after an offset.</summary>
    public void MoveTo(int offset)
    {
        if (Failed)
            return;
        End = offset;
        Next();
    }

    public void Next()
    {
        PreviousEnd = End;
        NewlineBefore = false;
        var at = End;
        for (; at < text.Length; at++)
        {
            var c = text[at];
            if (c == ' ')
                continue;
            if (c is > ' ' and < '\u0080' and not ('/' or '#'))
                break;
            if (Characters.IsLineBreak(c))
                NewlineBefore = true;
            else if ((c == '/' && At(at + 1) is '/' or '*') || (at == 0 && c == '#' && At(1) == '!'))
                at = SkipComment(at) - 1;
            else if (!Characters.IsSpace(c))
                break;
        }
        Start = at;
        End = at;
        var token = at < text.Length ? Read(text[at]) : Token.End;
        Token = Failed ? Token.End : token;
    }

    /// <summary>
    /// Angle brackets are read one by one, as types need them. Where an operator is due, this joins them.
    /// </summary>
    public void JoinAngles()
    {
        var angle = text[Start];
        var end = Start + 1;
        while (end - Start < (angle == '<' ? 2 : 3) && At(end) == angle)
            end++;
        var isShift = end - Start > 1;
        if (At(end) == '=')
        {
            Token = isShift ? Token.CompoundAssign : Token.Comparison;
            End = end + 1;
        }
        else if (isShift)
        {
            Token = Token.Shift;
            End = end;
        }
    }

    /// <summary>Passes the regular expression that starts at the current slash.</summary>
    public void SkipRegularExpression()
    {
        var inClass = false;
        for (var at = Start + 1; at < text.Length && !Characters.IsLineBreak(text[at]); at++)
        {
            if (text[at] == '\\')
                at++;
            else if (text[at] is '[' or ']')
                inClass = text[at] == '[';
            else if (text[at] == '/' && !inClass)
            {
                MoveTo(NameEnd(at + 1));
                return;
            }
        }
        Fail(Start, Start + 1, "This regular expression is never closed.");
    }

    /// <summary>
    /// Passes the template text after the current backtick or closing brace. True when a substitution follows.
    /// </summary>
    public bool SkipTemplateText()
    {
        if (Token is not (Token.Backtick or Token.CloseBrace))
            FailExpecting(Token.CloseBrace.Describe());
        for (var at = End; at < text.Length; at++)
        {
            if (text[at] == '\\')
                at++;
            else if (text[at] == '`')
            {
                MoveTo(at + 1);
                return false;
            }
            else if (text[at] == '$' && At(at + 1) == '{')
            {
                OpenBracket();
                MoveTo(at + 2);
                return true;
            }
        }
        Fail(Start, End, "This template literal is never closed.");
        return false;
    }

    /// <summary>Lets the current word go on through dashes, as names in JSX do.</summary>
    public void JoinDashes()
    {
        while (Token.IsWord() && At(End) == '-')
            End = NameEnd(End + 1);
    }

    /// <summary>
    /// Like <see cref="Next"/>, but a string is read as in a JSX attribute: it has no escapes and may span lines.
    /// </summary>
    public void NextAttributeValue()
    {
        var before = Save();
        Next();
        var start = Failed ? Failure.Start : Start;
        if (before.Failed || isFinal || At(start) is not ('"' or '\''))
            return;
        var close = text.IndexOf(text[start], start + 1);
        if (close < 0)
            return;
        Token = Token.String;
        Failed = false;
        Start = start;
        End = close + 1;
        PreviousEnd = before.End;
    }

    private int SkipComment(int start)
    {
        var rest = text.AsSpan(start + 2);
        if (text[start + 1] != '*')
            return rest.IndexOfAny(Characters.LineBreaks) is >= 0 and var lineEnd ? start + 2 + lineEnd : text.Length;
        var length = rest.IndexOf("*/");
        if (length < 0)
        {
            Fail(start, start + 2, "This comment is never closed.");
            return text.Length;
        }
        NewlineBefore = NewlineBefore || rest[..length].ContainsAny(Characters.LineBreaks);
        return start + length + 4;
    }

    private Token Read(char c)
    {
        var second = At(Start + 1);
        return c switch
        {
            >= 'a' and <= 'z' => ReadWord(),
            (>= 'A' and <= 'Z') or '_' or '$' or '\\' or > '\u007F' => ReadName(Token.Name, Start),
            >= '0' and <= '9' => ReadNumber(),
            '"' or '\'' => ReadString(c),
            '#' => ReadName(Token.PrivateName, Start + 1),
            '(' => Open(Token.OpenParen),
            '[' => Open(Token.OpenBracket),
            '{' => Open(Token.OpenBrace),
            ')' => Close(Token.CloseParen),
            ']' => Close(Token.CloseBracket),
            '}' => Close(Token.CloseBrace),
            ';' => Take(Token.Semicolon),
            ',' => Take(Token.Comma),
            ':' => Take(Token.Colon),
            '@' => Take(Token.At),
            '`' => Take(Token.Backtick),
            '~' => Take(Token.Tilde),
            '<' => Take(Token.Less),
            '>' => Take(Token.Greater),
            '.' when char.IsAsciiDigit(second) => ReadNumber(),
            '.' => second == '.' && At(Start + 2) == '.' ? Take(Token.Ellipsis, 3) : Take(Token.Dot),
            '=' or '!' when second == '=' => Take(Token.Equality, At(Start + 2) == '=' ? 3 : 2),
            '=' => second == '>' ? Take(Token.Arrow, 2) : Take(Token.Assign),
            '!' => Take(Token.Bang),
            '?' when second == '.' && !char.IsAsciiDigit(At(Start + 2)) => Take(Token.QuestionDot, 2),
            '?' => second == c ? Operator(Token.LogicalOr, 2) : Take(Token.Question),
            '|' => second == c ? Operator(Token.LogicalOr, 2) : Operator(Token.Bar),
            '&' => second == c ? Operator(Token.LogicalAnd, 2) : Operator(Token.Ampersand),
            '+' => second == c ? Take(Token.Increment, 2) : Operator(Token.Plus),
            '-' => second == c ? Take(Token.Increment, 2) : Operator(Token.Minus),
            '*' => second == c ? Operator(Token.Power, 2) : Operator(Token.Star),
            '/' => Operator(Token.Slash),
            '%' => Operator(Token.Percent),
            '^' => Operator(Token.Caret),
            _ => Reject("This character is not allowed here."),
        };
    }

    private Token Take(Token token, int length = 1)
    {
        End = Start + length;
        return token;
    }

    private Token Operator(Token token, int length = 1) =>
        At(Start + length) == '=' ? Take(Token.CompoundAssign, length + 1) : Take(token, length);

    private Token Open(Token token)
    {
        End++;
        OpenBracket();
        return token;
    }

    private Token Close(Token token)
    {
        CloseBracket();
        return Take(token);
    }

    private Token Reject(string message)
    {
        Fail(Start, Start + 1, message);
        return Token.End;
    }

    private Token ReadWord()
    {
        End = NameEnd(Start + 1);
        return Tokens.OfWord(Span);
    }

    private Token ReadName(Token token, int from)
    {
        End = NameEnd(from);
        return End > from ? token : Reject("This character is not allowed here.");
    }

    private int NameEnd(int at)
    {
        while (true)
        {
            while (at < text.Length && Identifiers.IsPart(text[at]))
                at++;
            if (At(at) != '\\' || At(at + 1) != 'u')
                return at;
            at += 2;
            if (At(at) != '{')
                continue;
            do at++;
            while (char.IsAsciiHexDigit(At(at)));
            if (At(at) == '}')
                at++;
        }
    }

    private Token ReadNumber()
    {
        var at = Start;
        while (char.IsAsciiDigit(At(at)) || At(at) == '_')
            at++;
        if (At(at) == '.')
            at++;
        while (char.IsAsciiDigit(At(at)) || At(at) == '_')
            at++;
        if (At(at) is 'e' or 'E' && At(at + 1) is '+' or '-')
            at += 2;
        End = NameEnd(at);
        return Token.Number;
    }

    private Token ReadString(char quote)
    {
        for (var at = Start + 1; at < text.Length && text[at] is not ('\n' or '\r'); at++)
        {
            if (text[at] == quote)
                return Take(Token.String, at + 1 - Start);
            if (text[at] == '\\')
                at += At(at + 1) == '\r' && At(at + 2) == '\n' ? 2 : 1;
        }
        return Reject("This string is never closed.");
    }
}
