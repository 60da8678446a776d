using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// Turns TypeScript into JavaScript, or TSX into JSX. Types become spaces, and every line stays where it was.
/// </summary>
/// <example><code>
/// let n: number = f&lt;string>(a as B);
/// let n         = f        (a     );
/// </code></example>
internal static class TypeEraser
{
    public static bool IsDeclarationFile(string path) =>
        FilePath.Extension(path) is ".ts" or ".mts" or ".cts" && FilePath.Extension(FilePath.Stem(path)) == ".d";

    /// <summary>Returns null after reporting an error. It recurses, so call it through <see cref="Workers"/>.</summary>
    public static SourceText? Erase(SourceText source, bool jsx, TypeScriptOptions options, DiagnosticBag bag)
    {
        if (Parser.Parse(source, jsx ? Dialect.Tsx : Dialect.Types, options, out var failure) is not { } outline)
        {
            var isTsx =
                !jsx
                && failure.Number == TypeScriptErrors.Syntax
                && Parser.Parse(source, Dialect.Tsx, options, out _) is not null;
            (isTsx ? failure with { Hint = "The file holds JSX: rename it to .tsx." } : failure).Report(source, bag);
            return null;
        }
        var names = new NameResolver(outline);
        if (names.Blocks.Count > 0)
            new BlockLowering(outline, names).Lower();
        new ImportElision(outline, names, options).Apply();
        if (ModuleForm.Settle(outline) is not { } refusal)
            return outline.Edits.Apply();
        refusal.Report(source, bag);
        return null;
    }
}
