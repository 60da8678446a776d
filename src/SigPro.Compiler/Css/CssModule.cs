using System.Collections.Frozen;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css;

/// <summary>
/// Makes the classes, ids and keyframes of a *.module.css its own, by a suffix that depends on the file's path alone.
/// </summary>
/// <example><code>
/// :global(.dark) .card { top: 0 }  →  .dark .card_z10j1s { top: 0 }
/// </code></example>
internal sealed class CssModule
{
    private static readonly FrozenSet<string> AnimationProperties =
    [
        "animation",
        "animation-name",
        "-webkit-animation",
        "-webkit-animation-name",
    ];

    private readonly StyleFile file;
    private readonly string suffix;
    private readonly DiagnosticBag bag;
    private readonly OrderedDictionary<string, List<Composition>> locals = [];
    private readonly List<(CssValue[] Selector, CssDeclaration Declaration)> composers = [];
    private readonly OrderedDictionary<string, string> exportedValues = [];
    private readonly HashSet<string> keyframes = [];

    public CssModule(StyleFile file, string hash, DiagnosticBag bag)
    {
        this.file = file;
        suffix = "_" + hash;
        this.bag = bag;
        ScopeNodes(file.Tree.Nodes, isLocal: true);
        var animations = file
            .Nodes.OfType<CssDeclaration>()
            .Where(declaration => AnimationProperties.Contains(declaration.Name.ToLowerInvariant()));
        foreach (var declaration in animations)
        {
            foreach (
                var name in declaration.Value.Where(value =>
                    value.Kind == CssKind.Ident && keyframes.Contains(value.Value)
                )
            )
                Scope(name);
        }
    }

    public List<(int Start, int End, string Text)> Edits { get; } = [];

    /// <summary>The files that it composes from.</summary>
    public List<string> Composed { get; } = [];

    /// <summary>Reads each <c>composes</c>, with <paramref name="read"/> for the files that they name.</summary>
    public void Compose(Func<CssValue, StyleFile?> read)
    {
        foreach (var (selector, declaration) in composers)
        {
            Edits.Add((declaration.Start, declaration.End, ""));
            var classes = selector.SplitAtCommas().ConvertAll(SingleClass);
            if (!classes.TrueForAll(name => name is not null && locals.ContainsKey(name)))
            {
                Error(
                    CssErrors.Composes,
                    declaration,
                    "\"composes\" works only in a rule whose selector is one class."
                );
                continue;
            }
            var compositions = declaration
                .Value.SplitAtCommas()
                .SelectMany(part => ReadComposition(part.Significant(), read))
                .ToList();
            foreach (var name in classes)
                locals[name!].AddRange(compositions);
        }
    }

    /// <summary>Each local name with its class list, then the values of <c>:export</c>.</summary>
    public IEnumerable<KeyValuePair<string, string>> Exports() =>
        locals
            .Keys.Select(name =>
            {
                var classes = new OrderedDictionary<string, bool>();
                Collect(name, classes);
                return KeyValuePair.Create(name, string.Join(' ', classes.Keys));
            })
            .Concat(exportedValues);

    private static string? SingleClass(CssValue[] selector) =>
        selector switch
        {
            [{ Text: "." }, { Kind: CssKind.Ident } name] => name.Value,
            [{ Kind: CssKind.Colon }, var local] when local.IsFunction("local") => SingleClass(
                local.Children!.Significant()
            ),
            _ => null,
        };

    // A class maps to true while its compositions are being followed.
    private void Collect(string name, OrderedDictionary<string, bool> classes)
    {
        if (!classes.TryAdd(name + suffix, true))
            return;
        foreach (var (value, owner) in locals[name])
        {
            var place = file.Source.Locate(value.Start, value.End);
            if (owner is null)
                classes.TryAdd(value.Value, false);
            else if (!owner.locals.ContainsKey(value.Value))
            {
                var message = $"{FilePath.Name(owner.file.Source.Path)} has no class \"{value.Value}\".";
                bag.Error(CssErrors.Composes, place, message, Spelling.Suggest(value.Value, owner.locals.Keys));
            }
            else if (classes.GetValueOrDefault(value.Value + owner.suffix))
                bag.Error(CssErrors.Composes, place, $"\"{value.Value}\" composes itself.");
            else
                owner.Collect(value.Value, classes);
        }
        classes[name + suffix] = false;
    }

    private IEnumerable<Composition> ReadComposition(CssValue[] values, Func<CssValue, StyleFile?> read)
    {
        var owner = this;
        if (values is [_, .., var from, var origin] && from.IsIdent("from"))
        {
            values = values[..^2];
            var other = origin.IsIdent("global") ? null : read(origin);
            if (other is not null && other != file)
                Composed.Add(other.Source.Path);
            owner = other?.Module;
        }
        return values.Select(value =>
            value.IsFunction("global") && value.Children!.Significant() is [var name]
                ? new Composition(name, null)
                : new(value, owner)
        );
    }

    private void ScopeNodes(List<CssNode> nodes, bool isLocal)
    {
        foreach (var node in nodes)
        {
            if (node is CssStyleRule { Selector: [{ Kind: CssKind.Colon }, { Text: "export" }] } exported)
                Export(exported);
            else if (node is CssStyleRule rule)
                ScopeRule(rule, isLocal);
            else if (node is CssAtRule { IsKeyframes: true } frames)
                ScopeKeyframes(frames.Prelude, isLocal);
            else if (node is CssAtRule { Name: "value" })
                Error(CssErrors.Unsupported, node, "@value is not supported.", "Use a custom property and var().");
            else if (node is CssAtRule { Children: { } children } block)
            {
                if (block.Name == "scope")
                    ScopeSelector(block.Prelude, isLocal);
                ScopeNodes(children, isLocal);
            }
        }
    }

    private void Export(CssStyleRule rule)
    {
        Edits.Add((rule.Start, rule.End, ""));
        foreach (var declaration in rule.Children.OfType<CssDeclaration>())
        {
            exportedValues[declaration.Name] = declaration.Value is [var first, ..] and [.., var last]
                ? file.Source.Text[first.Start..last.End]
                : "";
        }
    }

    private void ScopeRule(CssStyleRule rule, bool isLocal)
    {
        // ":global { ... }" only changes the mode, so its braces go too.
        if (
            rule is { Selector: [{ Kind: CssKind.Colon }, var mode], Children: [var first, ..] children }
            && mode.IsIdent("global")
            && children.TrueForAll(child => child is CssStyleRule or CssAtRule { Block: not null })
        )
        {
            Edits.AddRange([(rule.Start, first.Start, ""), (children[^1].End, rule.End, "")]);
            ScopeNodes(children, isLocal: false);
            return;
        }
        ScopeNodes(rule.Children, ScopeSelector(rule.Selector, isLocal));
        foreach (var declaration in rule.Children.OfType<CssDeclaration>())
        {
            if (declaration.Name.Equals("composes", StringComparison.OrdinalIgnoreCase))
                composers.Add((rule.Selector, declaration));
        }
    }

    private void ScopeKeyframes(CssValue[] prelude, bool isLocal)
    {
        if (prelude is [{ Kind: CssKind.Colon } colon, { Kind: CssKind.Function } wrapper])
        {
            Unwrap(colon, wrapper);
            prelude = wrapper.Children!.Significant();
            isLocal = wrapper.IsFunction("local");
        }
        if (!isLocal || prelude is not [{ Kind: CssKind.Ident } name])
            return;
        keyframes.Add(name.Value);
        Scope(name);
    }

    // Returns the mode at the selector's end, which nested rules start in.
    private bool ScopeSelector(CssValue[] values, bool isLocal)
    {
        var atStart = isLocal;
        for (var i = 0; i < values.Length; i++)
        {
            var before = i > 0 ? values[i - 1] : default;
            var value = values[i];
            if (value.Kind == CssKind.Comma)
                isLocal = atStart;
            else if (before.Kind == CssKind.Colon && (value.IsFunction("global") || value.IsFunction("local")))
            {
                Unwrap(before, value);
                ScopeSelector(value.Children!, value.IsFunction("local"));
            }
            else if (before.Kind == CssKind.Colon && (value.IsIdent("global") || value.IsIdent("local")))
            {
                isLocal = value.IsIdent("local");
                Edits.Add((before.Start, value.End, values.Length == 2 ? "&" : ""));
            }
            else if (value.Kind is CssKind.Function or CssKind.Parentheses)
                ScopeSelector(value.Children!, isLocal);
            else if (isLocal && (value.Kind == CssKind.Hash || (value.Kind == CssKind.Ident && before.IsDelim('.'))))
                Scope(value);
        }
        return isLocal;
    }

    private void Unwrap(CssValue colon, CssValue function)
    {
        var inside = CssValues.Trimmed(function.Children);
        Edits.Add((colon.Start, inside is [var first, ..] ? first.Start : function.End, ""));
        if (inside is [.., var last])
            Edits.Add((last.End, function.End, ""));
    }

    private void Scope(CssValue name)
    {
        locals.TryAdd(name.Value, []);
        Edits.Add((name.End, name.End, suffix));
    }

    private void Error(int number, CssNode node, string message, string? hint = null) =>
        bag.Error(number, file.Source.Locate(node.Start, node.End), message, hint);

    /// <summary>With no owner, the class is global.</summary>
    private readonly record struct Composition(CssValue Name, CssModule? Owner);
}
