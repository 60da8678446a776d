using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css;

/// <summary>One parsed file. Whoever reads it fills in where its imports and URLs lead.</summary>
internal sealed class StyleFile(SourceText source, CssTree tree)
{
    public SourceText Source { get; } = source;

    public CssTree Tree { get; } = tree;

    /// <summary>The nodes at every depth.</summary>
    public List<CssNode> Nodes { get; } = CssTree.Flatten(tree.Nodes);

    public List<StyleImport> Imports { get; } = [];

    public List<(CssValue Value, AssetReference Asset)> Assets { get; } = [];

    /// <summary>The local names of a *.module.css.</summary>
    public CssModule? Module { get; set; }

    /// <summary>Whether only an @reference leads to it, so that none of its rules are output.</summary>
    public bool IsOnlyReferenced { get; set; } = true;
}
