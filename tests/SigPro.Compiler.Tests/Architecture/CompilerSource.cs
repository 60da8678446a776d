using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SigPro.Compiler.Tests.Architecture;

/// <summary>
/// The compiler's own source. Its IL would not do: a constant leaves no trace there of where it came from.
/// </summary>
internal static class CompilerSource
{
    private static readonly string Folder = Repository.PathOf("src/SigPro.Compiler");

    /// <summary>Each tree has its path from the project's folder, with forward slashes.</summary>
    public static IReadOnlyList<SyntaxTree> Files { get; } =
    [
        .. Directory
            .GetFiles(Folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, file).Replace('\\', '/'))
            .Where(name => name.Split('/')[0] is not ("bin" or "obj"))
            .Select(name => Parse(name, File.ReadAllText(Path.Combine(Folder, name)))),
    ];

    public static SyntaxTree Parse(string name, string text) => CSharpSyntaxTree.ParseText(text, path: name);

    public static string PlaceOf(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}({node.GetLocation().GetLineSpan().StartLinePosition.Line + 1})";
}
