using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css;

/// <summary>Joins the files of an import graph into one text: the user's own, with edits.</summary>
/// <param name="renamedPaths">
/// The strings of a file that name something beside it, each with a name that holds in the joined text.
/// </param>
internal sealed class SheetWriter(Func<StyleFile, IEnumerable<(CssValue Path, string Id)>> renamedPaths)
{
    private readonly StringBuilder text = new();
    private readonly List<LeadingRule> layers = [];

    public List<LeadingRule> Leading { get; } = [];

    public List<AssetReference> References { get; } = [];

    private bool IsFull => text.Length > 2 * Limits.SourceBytes;

    /// <summary>The text, or null when it grows past the limit.</summary>
    public string? Write(ImportNode entry)
    {
        Write(entry, isFirst: true, isLast: true);
        return IsFull ? null : text.ToString();
    }

    private void Write(ImportNode node, bool isFirst, bool isLast)
    {
        if (IsFull)
            return;
        var source = node.File.Source.Text;
        var imports = node.File.Imports.Select(import => new Edit(import.Rule.Start, import.Rule.End, () =>
            WriteImport(node, import, isFirst, isLast)
        ));
        var edits = Edits(node).Concat(imports);
        var copied = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.End))
        {
            if (edit.Start < copied)
                continue;
            text.Append(source, copied, edit.Start - copied);
            edit.Write();
            copied = edit.End;
        }
        text.Append(source, copied, source.Length - copied);
    }

    private IEnumerable<Edit> Edits(ImportNode node)
    {
        var source = node.File.Source.Text;
        foreach (var (start, end, replacement) in node.File.Module?.Edits ?? [])
            yield return new(start, end, () => text.Append(replacement));
        foreach (var (value, asset) in node.File.Assets)
        {
            yield return new(value.Start, value.End, () =>
                text.Append(value.Kind == CssKind.String ? Marker(asset) : $"url({Marker(asset)})")
            );
        }
        foreach (var item in node.File.Tree.Nodes)
        {
            if (item is CssUnknown or CssAtRule { Name: "charset" })
                yield return new(item.Start, item.End, () => { });
            else if (item is CssAtRule { Children: null, Name: "layer" or "namespace" } rule)
            {
                yield return new(rule.Start, rule.End, () =>
                    WriteStatement(rule, source[rule.Start..rule.End].TrimEnd(';') + ";", node.Scope)
                );
            }
            // At the end of a file the semicolon may be missing.
            else if (
                item is CssAtRule { Children: null, Name: not ("import" or "reference") }
                && source[item.End - 1] != ';'
            )
            {
                yield return new(item.End, item.End, () => text.Append(';'));
            }
        }
        foreach (var (path, id) in renamedPaths(node.File))
            yield return new(path.Start, path.End, () => text.Append(CssEscapes.Quote(id)));
    }

    private void WriteStatement(CssAtRule rule, string statement, ImportScope scope)
    {
        if (rule is { Name: "namespace", Prelude: [{ Kind: CssKind.Ident }, ..] })
            Leading.Add(new(LeadingKind.Namespace, statement));
        else
            text.Append(statement);
        if (rule.Name == "layer" && scope.Depth == 0)
            layers.Add(new(LeadingKind.Layers, statement));
    }

    private void WriteImport(ImportNode node, StyleImport import, bool isFirst, bool isLast)
    {
        if (import.Path is null && !node.Scope.IsReference)
            Hoist(import, node.Scope);
        if (!node.Children.TryGetValue(import, out var child))
            return;
        isFirst &= child.First == (node, import);
        isLast &= child.Last == (node, import);
        if (!isLast && !(isFirst && child.DeclaresLayers))
            return;
        text.Append(import.Conditions.Opening);
        Write(child, isFirst, isLast);
        text.Append(import.Conditions.Closing);
    }

    // An import that stays one must lead the output, and takes along the layer order and the conditions that it stood
    // under.
    private void Hoist(StyleImport import, ImportScope scope)
    {
        var url = import.Asset is { } asset ? Marker(asset) : CssEscapes.Quote(import.Url);
        var conditions = import.Conditions;
        for (; scope.Outer is { } outer; scope = outer)
            conditions = conditions.Inside(scope.Conditions);
        Leading.AddRange(layers);
        layers.Clear();
        Leading.Add(new(LeadingKind.Import, conditions.Import(url)));
    }

    private string Marker(AssetReference asset)
    {
        References.Add(asset);
        return AssetReference.Marker(References.Count - 1);
    }

    private readonly record struct Edit(int Start, int End, Action Write);
}
