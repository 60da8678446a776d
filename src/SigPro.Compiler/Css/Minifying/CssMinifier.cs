using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Diagnostics;
using SigPro.Compiler.Text;

namespace SigPro.Compiler.Css.Minifying;

internal static class CssMinifier
{
    /// <summary>Licence comments go to <paramref name="licence"/>, or without it to the end of the text.</summary>
    public static string Minify(SourceText source, Action<string>? licence, DiagnosticBag bag)
    {
        if (CssParser.Parse(source, bag) is not { } tree) return source.Text;
        var css = CssPrinter.Print(tree.Nodes);
        if (licence is null) return string.Join('\n', tree.Licences.Distinct().Prepend(css));
        foreach (var comment in tree.Licences.Distinct()) licence(comment);
        return css;
    }
}
