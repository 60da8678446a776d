using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>What Tailwind adds to CSS, as far as we must read it ourselves.</summary>
internal static class TailwindSyntax
{
    /// <summary>Whether the file holds anything that only Tailwind understands.</summary>
    public static bool IsUsedIn(StyleFile file) => file.Nodes.Exists(IsTailwind);

    public static bool IsTailwind(CssNode node) =>
        node switch
        {
            // "@apply --name" belongs to CSS mixins.
            CssAtRule { Name: "apply" } rule => rule.Prelude is not [{ Text: ['-', '-', ..] }, ..],
            CssAtRule rule => rule.Name
                is "tailwind"
                    or "theme"
                    or "utility"
                    or "variant"
                    or "custom-variant"
                    or "plugin"
                    or "config"
                    or "reference",
            CssDeclaration declaration => declaration.Value.AnyInside(static value =>
                value is { Kind: CssKind.Function, Text: "theme" or "--theme" }
            ),
            _ => false,
        };

    public static bool GeneratesUtilities(CssNode node) =>
        node is CssAtRule { Name: "tailwind", Prelude: [{ Text: "utilities" }, ..] };

    /// <summary>
    /// The @plugin and @config rules of a file. Tailwind gets all files as one text, so a relative path
    /// is given an id that starts at the project's folder.
    /// </summary>
    public static IEnumerable<(CssValue Path, string Id)> Plugins(StyleFile file, string root)
    {
        foreach (var node in file.Nodes)
        {
            if (node is not CssAtRule { Name: "plugin" or "config", Prelude: [{ Kind: CssKind.String } path] })
                continue;
            yield return (path, path.Value.StartsWith('.') ? FromRoot(path.Value) : path.Value);
        }

        string FromRoot(string relative) =>
            "./"
            + FilePath.ToUrl(FilePath.Relative(root, FilePath.Combine(FilePath.Directory(file.Source.Path), relative)));
    }
}
