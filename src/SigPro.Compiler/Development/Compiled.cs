using System.Text;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Sources.Html;

namespace SigPro.Compiler.Development;

/// <summary>The bytes of an answer, and the hash by which tabs and the HTTP cache know them.</summary>
internal sealed record Body(byte[] Bytes, string Hash)
{
    public static Body Of(byte[] bytes) => new(bytes, ContentHash.Of(bytes));

    public static Body Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}

/// <summary>
/// What the dev server keeps of a file. It holds no syntax tree, which is ten times the size of its text.
/// </summary>
internal sealed record Compiled
{
    public IReadOnlyList<DevLink> Links { get; init; } = [];

    /// <summary>What compiling it looked at. It is compiled again when one of these changes.</summary>
    public IReadOnlyList<Input> Inputs { get; init; } = [];

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>It is a script or a page, in which Tailwind looks for classes.</summary>
    public bool MayNameClasses { get; init; }

    public HtmlPage? Page { get; init; }

    /// <summary>A sheet whose body depends on every other file, and so is made apart from the rest.</summary>
    public TailwindSheet? Tailwind { get; init; }

    /// <summary>Null while no tab needs it.</summary>
    public Body? Body { get; init; }

    public bool IsGone { get; init; }

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);
}

/// <param name="Render">From the texts that may hold class names, the result with its body.</param>
internal sealed record TailwindSheet(Func<Func<IEnumerable<SourceText>>, Compiled> Render);
