using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

[Flags]
internal enum Dialect
{
    Types = 1,
    Jsx = 2,
    Tsx = Types | Jsx,
}

/// <summary>
/// Follows the grammar of TypeScript and JSX in one pass and fills an <see cref="Outline"/>. It builds no tree and is
/// lenient about JavaScript's own rules, because the JavaScript parser reads the result next.
/// </summary>
internal sealed partial class Parser
{
    private readonly Scanner scanner;
    private readonly TypeGrammar types;
    private readonly Outline outline;
    private readonly Edits edits;
    private readonly TypeScriptOptions options;
    private readonly bool hasTypes;
    private readonly bool hasJsx;

    private int scope = Outline.ModuleScope;
    private int functionScope = Outline.ModuleScope;

    // Inside "declare", where nothing exists at run time.
    private bool isAmbient;

    // The start of the latest token before which a semicolon was only implied.
    private int afterImpliedSemicolon = -1;

    private Parser(SourceText source, Dialect dialect, TypeScriptOptions options)
    {
        scanner = new(source.Text);
        types = new(scanner);
        outline = new(source);
        edits = outline.Edits;
        this.options = options;
        hasTypes = dialect.HasFlag(Dialect.Types);
        hasJsx = dialect.HasFlag(Dialect.Jsx);
    }

    private Token Token => scanner.Token;

    private Extent Current => new(scanner.Start, scanner.End);

    /// <summary>The outline, or null and the first syntax error.</summary>
    public static Outline? Parse(SourceText source, Dialect dialect, TypeScriptOptions options, out Failure failure)
    {
        var parser = new Parser(source, dialect, options) { isAmbient = TypeEraser.IsDeclarationFile(source.Path) };
        parser.scanner.Next();
        parser.Statements();
        if (parser.Token != Token.End)
            parser.scanner.FailExpecting("a statement");

        // A fault in an arrow's parameters makes them read as an expression, which fails too early to be of help.
        failure = parser.scanner.Failure;
        if (failure.IsExpectation && parser.furthestArrowFailure.Start > failure.Start)
            failure = parser.furthestArrowFailure;
        return parser.scanner.Failed ? null : parser.outline;
    }

    private Extent Since(int start) => new(start, Math.Max(start, scanner.PreviousEnd));

    private void BlankSince(int start) => edits.Blank(start, scanner.PreviousEnd);

    private void BlankToken()
    {
        edits.Blank(scanner.Start, scanner.End);
        scanner.Next();
    }

    private void Annotation(bool isReturnType = false)
    {
        var start = scanner.Start;
        if (!scanner.Eat(Token.Colon))
            return;
        types.Type(isReturnType);
        BlankSince(start);
    }

    private void TypeParameters()
    {
        var start = scanner.Start;
        if (Token != Token.Less)
            return;
        types.TypeParameters();
        BlankSince(start);
    }

    private void TypeArguments()
    {
        var start = scanner.Start;
        if (Token != Token.Less)
            return;
        types.TypeArguments();
        BlankSince(start);
    }

    private bool HasLineBreak(int start, int end) =>
        !scanner.Failed && outline[new(start, end)].ContainsAny(Characters.LineBreaks);

    private bool AtStatementEnd() => Token is Token.Semicolon or Token.CloseBrace or Token.End || scanner.NewlineBefore;

    private void Semicolon(bool pin = true)
    {
        if (scanner.Eat(Token.Semicolon))
            return;
        if (!AtStatementEnd())
            scanner.FailExpecting(Token.Semicolon.Describe());
        afterImpliedSemicolon = scanner.Start;
        // A type may be all that keeps the next line from continuing this one.
        if (pin && edits.EndsWithBlankAt(scanner.PreviousEnd))
            edits.Overwrite(scanner.PreviousEnd - 1, ";");
    }

    /// <summary>Opens a scope and returns the one to go back to.</summary>
    private int OpenScope(ObjectBlock? block = null)
    {
        var outer = scope;
        scope = outline.Scopes.Count;
        outline.Scopes.Add(new(outer, block));
        return outer;
    }

    private void Declare(Extent name, NameKind kind, int inScope, bool isExported = false) =>
        outline.Declarations.Add(
            new(
                name,
                inScope,
                isAmbient && kind is NameKind.Value or NameKind.Import ? NameKind.Ambient : kind,
                isExported
            )
        );

    private void Refer(Extent name, ReferenceKind kind = ReferenceKind.Plain) =>
        outline.References.Add(new(name, scope, kind));

    private Extent Identifier()
    {
        var name = Current;
        scanner.ExpectIdentifier();
        return name;
    }

    private Trial BeginTrial() => new(scanner.Save(), outline.Save(), afterImpliedSemicolon);

    private void Abandon(in Trial trial)
    {
        scanner.Rewind(trial.Position);
        outline.Rewind(trial.Counts);
        afterImpliedSemicolon = trial.AfterImpliedSemicolon;
    }

    private void RefuseDecorator() =>
        scanner.Refuse(
            new(
                TypeScriptErrors.Decorator,
                scanner.Start,
                scanner.End,
                "Decorators are not compiled, and browsers do not run them.",
                "Call the decorator as a function, or compile this file with tsc first."
            )
        );

    private readonly record struct Trial(Scanner.Position Position, Outline.Counts Counts, int AfterImpliedSemicolon);
}
