using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.Jsx;

/// <summary>The names under which one file imports the JSX runtime.</summary>
internal sealed record JsxNames(string Factory, string Fragment)
{
    public static JsxNames For(string text)
    {
        var isTaken =
            text.Contains("_jsx", StringComparison.Ordinal) || text.Contains("_Fragment", StringComparison.Ordinal);
        var suffix = isTaken ? "_" + ContentHash.Of(text) : "";
        return new("_jsx" + suffix, "_Fragment" + suffix);
    }

    /// <summary>Whether a tag of one word names an element of the DOM, and not a variable.</summary>
    public static bool IsIntrinsic(string tag) =>
        tag is [>= 'a' and <= 'z', ..] || tag.Contains('-', StringComparison.Ordinal);
}
