using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Tailwind;

internal static class TailwindSyntax
{
    /// <summary>Whether the file holds anything that only Tailwind understands.</summary>
    public static bool IsUsedIn(StyleFile file) => file.Nodes.Exists(node => node switch
    {
        // "@apply --name" belongs to CSS mixins.
        CssAtRule { Name: "apply" } rule => rule.Prelude is not [{ Text: ['-', '-', ..] }, ..],
        CssAtRule rule => rule.Name is "tailwind" or "theme" or "utility" or "variant" or "custom-variant" or "plugin" or "config" or "reference",
        _ => false,
    });
}
