using System.Text;
using Esprima;
using Esprima.Ast;
using Esprima.Ast.Jsx;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.JavaScript.Jsx;

/// <summary>
/// Esprima's tree of one JSX element. Esprima lacks some new JavaScript, spread children and entities beyond 16 bits,
/// so it is given the tags alone: each expression, text and string is a short stand-in, which <see cref="PartAt"/>
/// trades back.
/// </summary>
internal sealed class Markup
{
    private readonly OffsetMap toSource = new();
    private readonly Dictionary<int, MarkupPart> parts = [];

    private Markup(Extent extent) => Extent = extent;

    public Extent Extent { get; }

    public JsxElement Element { get; private set; } = null!;

    /// <summary>Returns null after reporting an error. The parts are in the order of the text.</summary>
    public static Markup? Parse(
        JsxParser parser,
        SourceText source,
        Extent extent,
        IEnumerable<MarkupPart> parts,
        DiagnosticBag bag
    )
    {
        var markup = new Markup(extent);
        var tags = markup.TagsOf(source.Text, parts);
        try
        {
            markup.Element = (JsxElement)parser.ParseExpression(tags);
            return markup;
        }
        catch (ParserException error)
        {
            bag.Error(
                JsxErrors.UnreadableTag,
                source.Locate(markup.toSource.ToSource(error.Index)),
                $"Esprima, which parses JSX, cannot read this tag: {error.Description}.",
                "Use letters, digits, \"$\", \"_\" and \"-\" in names, or pass the prop in a spread: {...{ 'name': value }}."
            );
            return null;
        }
    }

    /// <summary>Where a node starts in the file.</summary>
    public int StartOf(Node node) => toSource.ToSource(node.Range.Start);

    public int EndOf(Node node) => toSource.ToSource(node.Range.End);

    /// <summary>The part of the file that a node stands in for, if it is a stand-in.</summary>
    public MarkupPart? PartAt(Node node) => parts.TryGetValue(node.Range.Start, out var part) ? part : null;

    private string TagsOf(string text, IEnumerable<MarkupPart> inOrder)
    {
        var tags = new StringBuilder();
        var copied = Extent.Start;
        toSource.AddCopy(0, copied);
        foreach (var part in inOrder)
        {
            tags.Append(text, copied, part.Extent.Start - copied);
            toSource.AddGenerated(tags.Length, part.Extent.Start);
            parts[tags.Length] = part;
            tags.Append(part.Kind == MarkupKind.String ? "''" : "_");
            copied = part.Extent.End;
            toSource.AddCopy(tags.Length, copied);
        }
        return tags.Append(text, copied, Extent.End - copied).ToString();
    }
}
