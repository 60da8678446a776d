using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Css;

/// <summary>One parsed file, with its imports and URLs resolved.</summary>
internal sealed class StyleFile
{
    public StyleFile(SourceText source, CssTree tree, StyleResolver resolver, DiagnosticBag bag)
    {
        (Source, Tree, Nodes) = (source, tree, CssTree.Flatten(tree.Nodes));
        foreach (var node in Nodes)
        {
            if (node is CssAtRule { Name: "import" or "reference", Children: null } rule)
                AddImport(rule, resolver, bag);
            else if (node is CssDeclaration declaration)
                StyleResolver.FindUrls(declaration.Value, (value, url) => AddAsset(value, url, resolver, bag));
        }
        if (tree.Nodes is [.., CssUnknown { Values: [var first, ..] }])
        {
            bag.Warning(
                CssErrors.UnfinishedRule,
                source.Locate(first.Start, first.End),
                "This rule has no block, so it is left out."
            );
        }
    }

    public SourceText Source { get; }

    public CssTree Tree { get; }

    /// <summary>The nodes at every depth.</summary>
    public List<CssNode> Nodes { get; }

    public List<StyleImport> Imports { get; } = [];

    public List<(CssValue Value, AssetReference Asset)> Assets { get; } = [];

    /// <summary>The local names of a *.module.css.</summary>
    public CssModule? Module { get; set; }

    /// <summary>Whether only an @reference leads to it, so that none of its rules are output.</summary>
    public bool IsOnlyReferenced { get; set; } = true;

    private void AddImport(CssAtRule rule, StyleResolver resolver, DiagnosticBag bag)
    {
        if (
            rule.Prelude is not [var target, ..]
            || (target.Kind == CssKind.String ? target.Value : target.Address) is not { } url
        )
        {
            bag.Error(
                CssErrors.MissingImport,
                Source.Locate(rule.Start, rule.End),
                $"@{rule.Name} needs a path in quotes.",
                $"Write @{rule.Name} \"./other.css\";"
            );
            return;
        }
        var conditions =
            rule.Name == "reference"
                ? new(null, null, "reference")
                : ImportConditions.Read(rule.Prelude.Skip(1), Source.Text);
        var asset = resolver.FindPublic(url);
        if (asset is not null || StyleResolver.IsExternal(url) || resolver.IsInWebRoot(url))
            Imports.Add(new(rule, url, conditions, null, asset));
        else if (resolver.FindSheet(url, Source, target, bag) is { } path)
            Imports.Add(new(rule, url, conditions, path, null));
    }

    private void AddAsset(CssValue value, string url, StyleResolver resolver, DiagnosticBag bag)
    {
        // An escaped "#" is how a data: URL names a part of itself.
        if (StyleResolver.IsExternal(url) || url.StartsWith("%23", StringComparison.Ordinal))
            return;
        if (resolver.FindAsset(url, Source.Path) is { } asset)
            Assets.Add((value, asset));
        else if (!resolver.IsInWebRoot(url))
        {
            // The backend may answer a URL from the root, and a package's slip is not the user's to mend.
            var isLeft = url.StartsWith('/') || ModuleId.IsPackagePath(Source.Path);
            var message = $"The file \"{url}\" was not found{(isLeft ? ", so the URL stays as it is" : "")}.";
            var severity = isLeft ? Severity.Warning : Severity.Error;
            bag.Add(
                new(
                    severity,
                    CssErrors.MissingAsset,
                    Source.Locate(value.Start, value.End),
                    message,
                    resolver.Suggest(url, Source.Path)
                )
            );
        }
    }
}
