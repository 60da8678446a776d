using Acornima.Ast;

namespace SigPro.Compiler.Bundling.Linking;

/// <summary>What running a piece of code can do, from least to most.</summary>
internal enum EffectLevel
{
    None,

    /// <summary>It may be left out, but its result depends on when it runs.</summary>
    Reads,
    Writes,
}

/// <summary>The piece that tree shaking keeps or drops: a top-level statement, or one declarator of it.</summary>
internal sealed class Part(Node node, VariableDeclaration? declaration = null)
{
    /// <summary>A statement, a declarator, or the whole program of a CommonJS module.</summary>
    public Node Node { get; } = node;

    /// <summary>The declaration around a declarator.</summary>
    public VariableDeclaration? Declaration { get; } = declaration;

    /// <summary>The module's own top-level symbols that it uses.</summary>
    public List<int> Symbols { get; } = [];

    /// <summary>What it uses of other modules.</summary>
    public List<Link> Links { get; } = [];

    /// <summary>
    /// Its records of <c>import()</c>, workers and URLs, with the exports that it takes when those can be told.
    /// </summary>
    public List<(int Record, IReadOnlyList<string>? Names)> Records { get; } = [];

    public EffectLevel EffectLevel { get; set; }

    public bool IsLive { get; set; }
}
