namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// The kinds of token. Operators that the grammar treats alike share a kind. <see cref="Tokens"/> relies on the order.
/// </summary>
internal enum Token : byte
{
    End,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Semicolon,
    Comma,
    Colon,
    Question,
    Dot,
    QuestionDot,
    Ellipsis,
    Arrow,
    At,
    Backtick,
    Assign,
    CompoundAssign,
    Bang,
    Tilde,
    Increment,
    LogicalOr,
    LogicalAnd,
    Bar,
    Caret,
    Ampersand,
    Equality,
    Less,
    Greater,
    Comparison,
    Shift,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Power,
    String,
    Number,
    PrivateName,

    // Words that can name a variable.
    Name,
    Abstract,
    Accessor,
    As,
    Asserts,
    Async,
    Await,
    Declare,
    From,
    Get,
    Global,
    Implements,
    Infer,
    Interface,
    Is,
    Keyof,
    Let,
    Module,
    Namespace,
    Of,
    Out,
    Override,
    Readonly,
    Satisfies,
    Set,
    Static,
    Type,
    Unique,
    Using,
    Visibility,

    // Reserved words.
    Break,
    Case,
    Catch,
    Class,
    Const,
    Continue,
    Debugger,
    Default,
    Delete,
    Do,
    Else,
    Enum,
    Export,
    Extends,
    Finally,
    For,
    Function,
    If,
    Import,
    In,
    Instanceof,
    Literal,
    New,
    Return,
    Super,
    Switch,
    This,
    Throw,
    Try,
    Typeof,
    Var,
    Void,
    While,
    With,
    Yield,
}

internal static class Tokens
{
    public const int RelationalPrecedence = 7;

    public static bool IsWord(this Token token) => token >= Token.Name;

    public static bool IsIdentifier(this Token token) => token is >= Token.Name and < Token.Break;

    public static bool StartsMemberName(this Token token) => token is >= Token.String or Token.OpenBracket;

    public static bool StartsPattern(this Token token) =>
        token.IsIdentifier() || token is Token.OpenBracket or Token.OpenBrace;

    public static bool StartsExpression(this Token token) =>
        token
            is (>= Token.String and < Token.Break)
                or Token.OpenParen
                or Token.OpenBracket
                or Token.OpenBrace
                or Token.Backtick
                or Token.At
                or Token.Slash
                or Token.Less
                or Token.Bang
                or Token.Tilde
                or Token.Increment
                or Token.Plus
                or Token.Minus
                or Token.Delete
                or Token.Typeof
                or Token.Void
                or Token.Class
                or Token.Function
                or Token.Import
                or Token.Literal
                or Token.New
                or Token.Super
                or Token.This
                or Token.Yield;

    /// <summary>How tightly a binary operator binds; 0 for any other token.</summary>
    public static int Precedence(this Token token) =>
        token switch
        {
            Token.LogicalOr => 1,
            Token.LogicalAnd => 2,
            Token.Bar => 3,
            Token.Caret => 4,
            Token.Ampersand => 5,
            Token.Equality => 6,
            Token.Less
            or Token.Greater
            or Token.Comparison
            or Token.In
            or Token.Instanceof
            or Token.As
            or Token.Satisfies => RelationalPrecedence,
            Token.Shift => 8,
            Token.Plus or Token.Minus => 9,
            Token.Star or Token.Slash or Token.Percent => 10,
            Token.Power => 11,
            _ => 0,
        };

    /// <summary>The token as an error message names it.</summary>
    public static string Describe(this Token token) =>
        token switch
        {
            Token.OpenParen => "\"(\"",
            Token.CloseParen => "\")\"",
            Token.CloseBracket => "\"]\"",
            Token.OpenBrace => "\"{\"",
            Token.CloseBrace => "\"}\"",
            Token.Semicolon => "\";\"",
            Token.Colon => "\":\"",
            Token.Question => "\"?\"",
            Token.Arrow => "\"=>\"",
            Token.Assign => "\"=\"",
            Token.Ellipsis => "\"...\"",
            Token.Greater => "\">\"",
            Token.String => "a string",
            _ => $"\"{token.ToString().ToLowerInvariant()}\"",
        };

    public static Token OfWord(ReadOnlySpan<char> word) =>
        word switch
        {
            "abstract" => Token.Abstract,
            "accessor" => Token.Accessor,
            "as" => Token.As,
            "asserts" => Token.Asserts,
            "async" => Token.Async,
            "await" => Token.Await,
            "break" => Token.Break,
            "case" => Token.Case,
            "catch" => Token.Catch,
            "class" => Token.Class,
            "const" => Token.Const,
            "continue" => Token.Continue,
            "debugger" => Token.Debugger,
            "declare" => Token.Declare,
            "default" => Token.Default,
            "delete" => Token.Delete,
            "do" => Token.Do,
            "else" => Token.Else,
            "enum" => Token.Enum,
            "export" => Token.Export,
            "extends" => Token.Extends,
            "finally" => Token.Finally,
            "for" => Token.For,
            "from" => Token.From,
            "function" => Token.Function,
            "get" => Token.Get,
            "global" => Token.Global,
            "if" => Token.If,
            "implements" => Token.Implements,
            "import" => Token.Import,
            "in" => Token.In,
            "infer" => Token.Infer,
            "instanceof" => Token.Instanceof,
            "interface" => Token.Interface,
            "is" => Token.Is,
            "keyof" => Token.Keyof,
            "let" => Token.Let,
            "module" => Token.Module,
            "namespace" => Token.Namespace,
            "new" => Token.New,
            "of" => Token.Of,
            "out" => Token.Out,
            "override" => Token.Override,
            "readonly" => Token.Readonly,
            "return" => Token.Return,
            "satisfies" => Token.Satisfies,
            "set" => Token.Set,
            "static" => Token.Static,
            "super" => Token.Super,
            "switch" => Token.Switch,
            "this" => Token.This,
            "throw" => Token.Throw,
            "try" => Token.Try,
            "type" => Token.Type,
            "typeof" => Token.Typeof,
            "unique" => Token.Unique,
            "using" => Token.Using,
            "var" => Token.Var,
            "void" => Token.Void,
            "while" => Token.While,
            "with" => Token.With,
            "yield" => Token.Yield,
            "true" or "false" or "null" => Token.Literal,
            "public" or "protected" or "private" => Token.Visibility,
            _ => Token.Name,
        };
}
