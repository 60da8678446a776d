namespace SigPro.Compiler.JavaScript.TypeScript;

internal static class TypeScriptErrors
{
    /// <summary>A TypeScript or JSX file has a syntax error; the message says what was expected.</summary>
    public const int Syntax = 3001;

    /// <summary>
    /// Decorators are not compiled and browsers do not run them; call the decorator as a plain function.
    /// </summary>
    public const int Decorator = 3002;

    /// <summary>A class member cannot be compiled as it is written; the hint gives a form that can.</summary>
    public const int ClassMember = 3003;

    /// <summary>The code is nested too deeply to be read; split the expression or type into named parts.</summary>
    public const int TooDeep = 3004;

    /// <summary>"import a = require()" stands in a file with ES imports or exports; write an ES import.</summary>
    public const int RequireInModule = 3005;

    /// <summary>
    /// The file that "extends" or "references" names in a tsconfig is missing; correct the path or install the package.
    /// </summary>
    public const int ConfigMissing = 3010;

    /// <summary>Config files extend one another in a circle; remove one "extends".</summary>
    public const int ConfigCycle = 3011;

    /// <summary>
    /// A setting in a tsconfig or jsconfig has the wrong kind of value; the message says which it takes.
    /// </summary>
    public const int ConfigValue = 3012;
}
