namespace SigPro.Compiler.JavaScript.Jsx;

internal static class JsxErrors
{
    /// <summary>A .jsx file holds TypeScript syntax; rename it to .tsx.</summary>
    public const int TypesInJsx = 3101;

    /// <summary>
    /// The JSX parser cannot read a tag, most likely for a rare character in a name; rename it, or pass the prop in a
    /// spread.
    /// </summary>
    public const int UnreadableTag = 3102;
}
