using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Diagnostics;
using SigPro.Compiler.Text;

namespace SigPro.Compiler.Parsing;

/// <summary>A syntax tree, with what the comments say that a bundler must know.</summary>
/// <param name="Program">The tree.</param>
/// <param name="PureOffsets">Where the code starts that follows a <c>@__PURE__</c> comment.</param>
/// <param name="NoSideEffectsOffsets">The same for <c>@__NO_SIDE_EFFECTS__</c>.</param>
/// <param name="Licences">Licence comments, whole.</param>
internal sealed record ParsedText(Program Program, IReadOnlySet<int> PureOffsets, IReadOnlySet<int> NoSideEffectsOffsets, IReadOnlyList<string> Licences);

/// <summary>Runs Acornima. Call it on one of the <see cref="Workers"/>.</summary>
internal static class ScriptParser
{
    private static readonly ParserOptions Options = new()
    {
        EcmaVersion = EcmaVersion.Latest,
        Tolerant = false,
        PreserveParens = false,
        AllowHashBang = true,
    };

    public static bool IsIdentifierName(string text) =>
        text != "" && !char.IsDigit(text[0]) && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '$' || char.IsLetter(c));

    public static bool IsExpression(string code)
    {
        var bag = new DiagnosticBag();
        return Parse(new("", $"({code})"), asModule: true, bag) is { Program.Body: [ExpressionStatement] } && Parse(new("", $"[{code}]"), asModule: true, bag) is not null;
    }

    /// <summary>The tree, or null after reporting the syntax error. A script may return from its top level, as CommonJS does.</summary>
    public static ParsedText? Parse(SourceText source, bool asModule, DiagnosticBag bag)
    {
        var notes = new CommentNotes(source.Text);
        var parser = new Parser(Options with
        {
            OnComment = notes.Read,
            OnToken = DepthGuard.ForTokens(source.Text),
            AllowReturnOutsideFunction = !asModule,
            AllowNewTargetOutsideFunction = !asModule,
        });
        try
        {
            Program program = asModule ? parser.ParseModule(source.Text) : parser.ParseScript(source.Text);
            DepthGuard.CheckTree(program);
            return new(program, notes.Pure, notes.NoSideEffects, notes.Licences);
        }
        catch (ParseErrorException error)
        {
            var offset = Math.Clamp(error.Error.Index, 0, source.Text.Length);
            bag.Error(ParseErrors.Syntax, source.Locate(offset), $"{error.Description.TrimEnd('.')}.", HintAt(source.Text.AsSpan(offset)));
        }
        catch (Exception error) when (error is TooDeepException or InsufficientExecutionStackException)
        {
            bag.Error(ParseErrors.TooDeep, source.Locate((error as TooDeepException)?.Offset ?? 0),
                $"The code is nested too deeply. The limits are {Limits.Nesting} open brackets, and {Limits.TreeDepth} steps in one chain of operators or statements.");
        }
        return null;
    }

    private static string? HintAt(ReadOnlySpan<char> rest) => rest switch
    {
        ['<', '<', '<', ..] or ['=', '=', '=', '=', ..] => "This looks like a merge conflict.",
        ['<', ..] => "JSX needs a file that ends in .jsx or .tsx.",
        ['@', ..] => "Decorators are not compiled, and browsers do not run them.",
        _ => null,
    };

    private sealed class CommentNotes(string text)
    {
        public HashSet<int> Pure { get; } = [];

        public HashSet<int> NoSideEffects { get; } = [];

        public List<string> Licences { get; } = [];

        public void Read(in Comment comment)
        {
            if (comment.Kind == CommentKind.HashBang) return;
            var content = text.AsSpan(comment.ContentRange.Start, comment.ContentRange.Length);
            if (content.Contains("__PURE__", StringComparison.Ordinal)) Mark(Pure, comment.End);
            else if (content.Contains("__NO_SIDE_EFFECTS__", StringComparison.Ordinal)) Mark(NoSideEffects, comment.End);
            else if (content.StartsWith('!') || content.Contains("@license", StringComparison.Ordinal) || content.Contains("@preserve", StringComparison.Ordinal))
            {
                Licences.Add(text[comment.Start..comment.End].ReplaceLineEndings("\n"));
            }
        }

        // The tree keeps no parentheses, so the marked node may start at or behind any that follow.
        private void Mark(HashSet<int> offsets, int at)
        {
            for (; at < text.Length && (text[at] == '(' || char.IsWhiteSpace(text[at])); at++)
            {
                if (text[at] == '(') offsets.Add(at);
            }
            offsets.Add(at);
        }
    }
}
