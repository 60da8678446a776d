using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Css;

/// <summary>A style sheet with its imports put in, ready to be rendered any number of times.</summary>
internal sealed class StyleSheet
{
    public required SourceText Source { get; init; }

    public string Path => Source.Path;

    /// <summary>The files that its url()s name, those in public/ too.</summary>
    public IReadOnlyList<string> Assets => [.. References.Select(reference => reference.Path).Distinct()];

    /// <summary>For a *.module.css, each local name with the class list that stands for it; otherwise null.</summary>
    public required IReadOnlyDictionary<string, string>? ClassNames { get; init; }

    /// <summary>
    /// The style sheets that it composes from. Its module imports them, so that each is in the page once, and before
    /// it.
    /// </summary>
    public required IReadOnlyList<string> Composes { get; init; }

    /// <summary>Whether Tailwind compiles it.</summary>
    public bool UsesTailwind => Parts.Count > 0;

    /// <summary>What must stand before all rules of the output file.</summary>
    public required IReadOnlyList<LeadingRule> Leading { get; init; }

    /// <summary>
    /// The rules. An asset stands in them as a marker, the index of one of the <see cref="References"/>.
    /// </summary>
    public required string Text { get; init; }

    public required IReadOnlyList<AssetReference> References { get; init; }

    /// <summary>The files that <see cref="Text"/> was made of. They are kept only for Tailwind.</summary>
    public required IReadOnlyList<StyleFile> Parts { get; init; }
}

/// <summary>In the order that CSS demands.</summary>
internal enum LeadingKind
{
    Layers,
    Import,
    Namespace,
}

/// <summary>Holds markers as <see cref="StyleSheet.Text"/> does.</summary>
internal readonly record struct LeadingRule(LeadingKind Kind, string Text);
