using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.Parsing;

/// <summary>A syntax tree, with what the comments say that a bundler must know.</summary>
/// <param name="Program">The tree.</param>
/// <param name="PureOffsets">Where the code starts that follows a <c>@__PURE__</c> comment.</param>
/// <param name="NoSideEffectsOffsets">The same for <c>@__NO_SIDE_EFFECTS__</c>.</param>
/// <param name="Licences">Licence comments, whole.</param>
internal sealed record ParsedText(
    Program Program,
    IReadOnlySet<int> PureOffsets,
    IReadOnlySet<int> NoSideEffectsOffsets,
    IReadOnlyList<string> Licences
);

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

    // A new parser would grow its tables again for each file.
    [ThreadStatic]
    private static Parser? moduleParser;

    [ThreadStatic]
    private static Parser? scriptParser;

    [ThreadStatic]
    private static CommentNotes? comments;

    public static bool IsExpression(string code)
    {
        var bag = new DiagnosticBag();
        return Parse(new("", $"({code})"), asModule: true, bag) is { Program.Body: [ExpressionStatement] }
            && Parse(new("", $"[{code}]"), asModule: true, bag) is not null;
    }

    /// <summary>
    /// The tree, or null after reporting the syntax error. A script may return from its top level, as CommonJS does.
    /// </summary>
    public static ParsedText? Parse(SourceText source, bool asModule, DiagnosticBag bag)
    {
        var notes = comments ??= new();
        var parser = ParserFor(source.Text, asModule);
        notes.Start(source.Text);
        try
        {
            Program program = asModule ? parser.ParseModule(source.Text) : parser.ParseScript(source.Text);
            DepthGuard.CheckTree(program);
            return notes.Describe(program);
        }
        catch (ParseErrorException error)
        {
            var offset = Math.Clamp(error.Error.Index, 0, source.Text.Length);
            bag.Error(
                ParseErrors.Syntax,
                source.Locate(offset),
                $"{error.Description.TrimEnd('.')}.",
                HintAt(source.Text.AsSpan(offset))
            );
        }
        catch (RedeclaredException error)
        {
            bag.Error(
                ParseErrors.Syntax,
                source.Locate(error.Name.Start),
                $"Identifier '{error.Name.Name}' has already been declared."
            );
        }
        catch (Exception error) when (error is TooDeepException or InsufficientExecutionStackException)
        {
            bag.Error(
                ParseErrors.TooDeep,
                source.Locate((error as TooDeepException)?.Offset ?? 0),
                $"The code is nested too deeply. The limits are {Limits.Nesting} open brackets, "
                    + $"and {Limits.TreeDepth} steps in one chain of operators or statements."
            );
        }
        finally
        {
            notes.Start("");
        }
        return null;
    }

    private static Parser ParserFor(string text, bool asModule)
    {
        var guard = DepthGuard.ForTokens(text);
        if (guard is null && text.Length < LargeScopes.ShortestText)
            return asModule ? moduleParser ??= Create(true, null, null) : scriptParser ??= Create(false, null, null);
        var scopes = new LargeScopes();
        scopes.Parser = Create(asModule, guard, scopes.Note);
        return scopes.Parser;
    }

    private static Parser Create(bool asModule, OnTokenHandler? onToken, OnNodeHandler? onNode) =>
        new(
            Options with
            {
                OnNode = onNode,
                OnComment = comments!.Read,
                OnToken = onToken,
                AllowReturnOutsideFunction = !asModule,
                AllowNewTargetOutsideFunction = !asModule,
            }
        );

    private static string? HintAt(ReadOnlySpan<char> rest) =>
        rest switch
        {
            ['<', '<', '<', ..] or ['=', '=', '=', '=', ..] => "This looks like a merge conflict.",
            ['<', ..] => "JSX needs a file that ends in .jsx or .tsx.",
            ['@', ..] => "Decorators are not compiled, and browsers do not run them.",
            _ => null,
        };
}
