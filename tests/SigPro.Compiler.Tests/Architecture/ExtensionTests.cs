using Microsoft.CodeAnalysis.CSharp.Syntax;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Tests.Architecture;

public sealed class ExtensionTests
{
    // These spell the same letters, but not to say what an imported file is.
    private static readonly string[] OtherMeanings =
    [
        // The names of files that the compiler writes.
        "Bundling/Output/OutputFile.cs .js",
        "Bundling/Output/OutputFile.cs .css",
        "Bundling/Output/ChunkNames.cs .js",
        "Bundling/Output/Assets.cs .txt",
        "Sources/Styles/Tailwind/TailwindSession.cs .css",
        // The names of .NET's settings, and of TypeScript's configs and declaration files.
        "Modules/ImportTargets.cs .json",
        "Projects/TsConfigFiles/TsConfigLocator.cs .json",
        "JavaScript/TypeScript/TypeEraser.cs .ts",
        "JavaScript/TypeScript/TypeEraser.cs .mts",
        "JavaScript/TypeScript/TypeEraser.cs .cts",
        // A shortcut that saves making the commonest string anew.
        "Core/Files/FilePath.cs .js",
    ];

    [Fact]
    public void An_extension_is_named_only_in_the_folder_of_its_kind()
    {
        var kinds = new TestProject().Open().Kinds;
        string FolderOf(ISourceKind kind) => kind.GetType().Namespace["SigPro.Compiler.".Length..].Replace('.', '/');

        var strays =
            from file in CompilerSource.Files
            from literal in file.GetRoot().DescendantNodes().OfType<LiteralExpressionSyntax>()
            let text = literal.Token.Value as string
            where kinds.Types.All.Any(type => type.Extension == text)
            where FilePath.Directory(file.FilePath) != FolderOf(kinds.OwnerOf($"/file{text}"))
            select $"{file.FilePath} {text}";

        Assert.Equal(OtherMeanings.Order(), strays.Distinct().Order());
    }
}
