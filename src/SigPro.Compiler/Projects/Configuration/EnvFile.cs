using System.Text;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Projects.Configuration;

/// <summary>One assignment. A value in single quotes is literal; the others may refer to variables.</summary>
internal sealed record EnvLine(string Name, string Value, bool IsLiteral, Place Place);

/// <summary>
/// Reads the <c>NAME=value</c> lines of one env file. Errors show no code frame, because a line may hold a secret.
/// </summary>
internal sealed class EnvFile(SourceText source, DiagnosticBag bag)
{
    private readonly string text = source.Text;
    private int at;

    /// <summary>The assignments in order.</summary>
    public IEnumerable<EnvLine> Read()
    {
        for (
            SkipWhile(char.IsWhiteSpace);
            at < text.Length;
            SkipWhile(c => !IsLineEnd(c)), SkipWhile(char.IsWhiteSpace)
        )
        {
            if (text[at] == '#')
                continue;
            var start = at;
            var name = ReadName();
            if (name == "export" && at < text.Length && text[at] != '=')
                name = ReadName();
            if (name == "" || at == text.Length || text[at] is not ('=' or ':'))
            {
                bag.Warning(
                    ConfigErrors.BadEnvLine,
                    LineOf(start),
                    "This line is ignored: it is not NAME=value or a comment."
                );
                continue;
            }

            at++;
            SkipWhile(IsBlank);
            if (at == text.Length || text[at] is not ('"' or '\'' or '`'))
                yield return new(name, ReadBare(), false, LineOf(start));
            else if (text[at] is var quote && ReadQuoted(quote) is { } value)
                yield return new(name, value, quote == '\'', LineOf(start));
            else
                bag.Error(
                    ConfigErrors.BadEnvLine,
                    LineOf(at),
                    $"The quote that opens the value of {name} is never closed."
                );
        }
    }

    private static bool IsLineEnd(char c) => c is '\r' or '\n';

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) && !IsLineEnd(c);

    private Place LineOf(int offset) => source.Locate(offset) with { LineText = "" };

    private string ReadName()
    {
        var name = SkipWhile(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '-').ToString();
        SkipWhile(IsBlank);
        return name;
    }

    // A # starts a comment only after a blank, so that a URL's fragment or a colour survives.
    private string ReadBare()
    {
        var start = at;
        while (at < text.Length && !IsLineEnd(text[at]) && !(text[at] == '#' && IsBlank(text[at - 1])))
            at++;
        return text[start..at].TrimEnd();
    }

    private string? ReadQuoted(char quote)
    {
        var value = new StringBuilder();
        for (var i = at + 1; i < text.Length; i++)
        {
            if (text[i] == quote)
            {
                at = i + 1;
                return value.ToString();
            }
            var next = i + 1 < text.Length ? text[i + 1] : '\0';
            if (text[i] == '\\' && quote == '"' && next is 'n' or 'r' or '"')
                value.Append(
                    text[++i] switch
                    {
                        'n' => '\n',
                        'r' => '\r',
                        _ => '"',
                    }
                );
            else if (text[i] != '\r')
                value.Append(text[i]);
            else if (next != '\n')
                value.Append('\n');
        }
        return null;
    }

    private ReadOnlySpan<char> SkipWhile(Func<char, bool> test)
    {
        var start = at;
        while (at < text.Length && test(text[at]))
            at++;
        return text.AsSpan(start, at - start);
    }
}
