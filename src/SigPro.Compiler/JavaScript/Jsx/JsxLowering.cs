using Esprima;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.JavaScript.Jsx;

/// <summary>
/// Turns JSX into calls of <c>jsx(type, props, key)</c> from the JSX runtime. Lines stay where they were.
/// </summary>
/// <example><code>
/// &lt;p id="a" key={k}>Hi {name}&lt;/p>  →  jsx("p", { id: "a", children: ["Hi ", name] }, k)
/// </code></example>
internal static class JsxLowering
{
    private const string Pragma = "@jsxImportSource";

    /// <summary>Returns null after reporting an error. It recurses, so call it through <see cref="Workers"/>.</summary>
    public static SourceText? Lower(SourceText source, TypeScriptOptions options, DiagnosticBag bag)
    {
        if (Parser.Parse(source, Dialect.Jsx, options, out var failure) is not { } outline)
        {
            failure.Report(source, bag);
            return null;
        }
        if (outline.Edits.First is var (start, end))
        {
            bag.Error(
                JsxErrors.TypesInJsx,
                source.Locate(start, end),
                "A .jsx file cannot hold TypeScript syntax.",
                "Rename it to .tsx."
            );
            return null;
        }
        if (outline.Markup.Count == 0)
            return source;

        var parser = new JsxParser(new JsxParserOptions { Tolerant = false });
        var parts = outline.Markup.Where(part => part.Kind != MarkupKind.Root).ToLookup(part => part.Root);
        var roots = outline
            .Markup.Where(part => part.Kind == MarkupKind.Root)
            .OrderBy(root => root.Root)
            .Select(root => Markup.Parse(parser, source, root.Extent, parts[root.Root], bag))
            .ToList();
        if (roots.Contains(null))
            return null;

        var needsFragment = outline.Markup.Exists(part => part.Kind == MarkupKind.FragmentName);
        return new JsxWriter(source, roots!).Write(
            $"{ImportSourceIn(source.Text) ?? options.JsxImportSource}/jsx-runtime",
            needsFragment
        );
    }

    /// <summary>The package that a comment at the top of the file names.</summary>
    private static string? ImportSourceIn(string text)
    {
        var scanner = new TypeScript.Scanner(text);
        scanner.Next();
        var at = text.AsSpan(0, scanner.Start).IndexOf(Pragma);
        if (at < 0)
            return null;
        var rest = text.AsSpan((at + Pragma.Length)..scanner.Start).TrimStart(" \t");
        return rest.IndexOfAny(" \t\r\n*") is > 0 and var length ? rest[..length].ToString() : null;
    }
}
