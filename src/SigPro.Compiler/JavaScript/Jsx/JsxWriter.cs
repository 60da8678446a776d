using System.Text;
using Esprima.Ast;
using Esprima.Ast.Jsx;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.JavaScript.Jsx;

/// <summary>Copies a file, and writes calls in place of its markup.</summary>
/// <param name="source">The file.</param>
/// <param name="roots">Its elements, also those inside another's expressions, in the order in which they start.</param>
internal sealed class JsxWriter(SourceText source, List<Markup> roots)
{
    private readonly string text = source.Text;
    private readonly int[] rootStarts = [.. roots.Select(root => root.Extent.Start)];
    private readonly JsxNames names = JsxNames.For(source.Text);
    private readonly StringBuilder output = new(source.Text.Length * 2);
    private readonly OffsetMap map = new();

    // The line breaks of the file before this offset have been written.
    private int passed;

    public SourceText Write(string runtime, bool needsFragment)
    {
        var afterHashbang = text.StartsWith("#!", StringComparison.Ordinal)
            ? text.IndexOf('\n', StringComparison.Ordinal) + 1
            : 0;
        CopyPlain(0, afterHashbang);
        StandFor(afterHashbang)
            .Append("import { jsx as ")
            .Append(names.Factory)
            .Append(needsFragment ? $", Fragment as {names.Fragment}" : "");
        output.Append(" } from ").Append(Json.Quote(runtime)).Append("; ");
        Copy(new(afterHashbang, text.Length));
        return source.Derive(output.ToString(), map);
    }

    private void Copy(Extent code)
    {
        var at = code.Start;
        while (RootFrom(at) is { } root && root.Extent.Start < code.End)
        {
            CopyPlain(at, root.Extent.Start);
            if (output.Length > 0 && Identifiers.IsPart(output[^1]))
                output.Append(' ');
            Element(root, root.Element);
            PassTo(root.Extent.End);
            output.Append(')');
            at = root.Extent.End;
        }
        CopyPlain(at, code.End);
    }

    private Markup? RootFrom(int offset)
    {
        var found = Array.BinarySearch(rootStarts, offset);
        return roots.ElementAtOrDefault(found < 0 ? ~found : found);
    }

    private void CopyPlain(int start, int end)
    {
        PassTo(start);
        map.AddCopy(output.Length, start);
        output.Append(text, start, end - start);
        passed = end;
    }

    /// <summary>Writes the line breaks of the markup up to an offset.</summary>
    private void PassTo(int offset)
    {
        for (; passed < offset; passed++)
        {
            if (text[passed] is '\n' or '\r')
                output.Append(text[passed]);
        }
    }

    private StringBuilder StandFor(int offset)
    {
        PassTo(offset);
        map.AddGenerated(output.Length, offset);
        return output;
    }

    /// <summary>
    /// All of the call but its closing parenthesis, which for a root must come after the last line break.
    /// </summary>
    private void Element(Markup markup, JsxElement element)
    {
        var opening = (JsxOpeningElement)element.OpeningElement;
        StandFor(markup.StartOf(opening)).Append(names.Factory).Append('(');
        StandFor(markup.StartOf(opening.Name)).Append(TypeOf(markup, opening.Name)).Append(", {");

        var key = opening
            .Attributes.OfType<JsxAttribute>()
            .LastOrDefault(attribute => attribute.Name is JsxIdentifier { Name: "key" });
        foreach (var attribute in opening.Attributes)
        {
            if (attribute != key)
                Attribute(markup, attribute);
            else
                HoldBack(markup.StartOf(key), markup.EndOf(key));
        }
        Children(markup, element);
        output.Append(" }");
        if (key is null)
            return;

        output.Append(", ");
        var resume = passed;
        passed = markup.StartOf(key);
        Value(markup, key.Value);
        PassTo(markup.EndOf(key));
        passed = resume;
    }

    /// <summary>The key is written last, and takes its line breaks with it.</summary>
    private void HoldBack(int start, int end)
    {
        PassTo(start);
        passed = end;
    }

    private string TypeOf(Markup markup, JsxExpression name) =>
        name switch
        {
            _ when markup.PartAt(name) is not null => names.Fragment,
            JsxIdentifier { Name: "this" } or JsxMemberExpression => Spell(name),
            JsxIdentifier identifier when !JsxNames.IsIntrinsic(identifier.Name) => identifier.Name,
            _ => Json.Quote(Spell(name)),
        };

    private static string Spell(JsxExpression name)
    {
        var members = new Stack<string>();
        for (; name is JsxMemberExpression member; name = member.Object)
        {
            var property = member.Property.Name;
            members.Push(
                property.Contains('-', StringComparison.Ordinal) ? $"[{Json.Quote(property)}]" : "." + property
            );
        }
        return (name is JsxNamespacedName both ? $"{both.Namespace.Name}:{both.Name.Name}" : ((JsxIdentifier)name).Name)
            + string.Concat(members);
    }

    private void Attribute(Markup markup, JsxExpression node)
    {
        output.Append(' ');
        if (node is JsxAttribute attribute)
        {
            var name = Spell(attribute.Name);
            var key =
                name == "__proto__" ? "[\"__proto__\"]"
                : name.AsSpan().ContainsAny('-', ':') ? Json.Quote(name)
                : name;
            StandFor(markup.StartOf(node)).Append(key).Append(": ");
            Value(markup, attribute.Value);
        }
        else
        {
            StandFor(markup.StartOf(node)).Append("...");
            Value(markup, ((JsxSpreadAttribute)node).Argument);
        }
        output.Append(',');
    }

    private void Children(Markup markup, JsxElement element)
    {
        var children = element
            .Children.Where(child =>
                child switch
                {
                    JsxExpressionContainer container => container.Expression is not JsxEmptyExpression,
                    Esprima.Ast.Jsx.JsxText => !JsxText.IsEmpty(Raw(markup.PartAt(child)!.Value)),
                    _ => true,
                }
            )
            .ToList();
        if (children.Count == 0)
            return;

        var isList =
            children.Count > 1
            || (
                children[0] is JsxExpressionContainer only && markup.PartAt(only.Expression)?.Kind == MarkupKind.Spread
            );
        output.Append(isList ? " children: [" : " children: ");
        for (var i = 0; i < children.Count; i++)
        {
            if (i > 0)
                output.Append(", ");
            Value(markup, children[i]);
        }
        if (isList)
            output.Append(']');
    }

    private void Value(Markup markup, Node? node)
    {
        if (node is null)
            output.Append("true");
        else if (node is JsxExpressionContainer container)
            Value(markup, container.Expression);
        else if (node is JsxElement element)
        {
            Element(markup, element);
            output.Append(')');
        }
        else
        {
            var part = markup.PartAt(node)!.Value;
            if (part.Kind == MarkupKind.String)
                StandFor(part.Extent.Start).Append(Json.Quote(JsxText.OfAttribute(Raw(part))));
            else if (part.Kind == MarkupKind.Text)
                StandFor(part.Extent.End - Raw(part).TrimStart().Length).Append(Json.Quote(JsxText.OfChild(Raw(part))));
            else
                Copy(part.Extent);
        }
    }

    private ReadOnlySpan<char> Raw(MarkupPart part) =>
        text.AsSpan(part.Extent.Start, part.Extent.End - part.Extent.Start);
}
