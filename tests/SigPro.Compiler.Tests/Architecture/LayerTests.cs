using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SigPro.Compiler.Tests.Architecture;

public sealed class LayerTests
{
    // From the bottom up. Each may use only itself and those before it.
    private static readonly string[] Layers =
    [
        "Core",
        "JavaScript",
        "Css",
        "Projects",
        "Modules",
        "Sources",
        "Bundling",
        "Development",
        "Toolchain.cs",
    ];

    [Fact]
    public void Every_file_is_in_a_layer_and_in_the_namespace_of_its_folder() =>
        Assert.All(CompilerSource.Files, file =>
        {
            var parts = file.FilePath.Split('/');
            Assert.Contains(parts[0], Layers);
            var declared = Assert.Single(file.GetRoot().DescendantNodes().OfType<BaseNamespaceDeclarationSyntax>());
            Assert.Equal(string.Join('.', ["SigPro.Compiler", .. parts[..^1]]), declared.Name.ToString());
        });

    [Fact]
    public void No_layer_refers_to_one_above_it() =>
        Assert.Equal("", string.Join('\n', UpwardReferences(CompilerSource.Files)));

    [Theory]
    [InlineData("using SigPro.Compiler.Bundling;", "")]
    [InlineData("using Built = SigPro.Compiler.Bundling.Bundler;", "")]
    [InlineData("", "const int Code = Modules.LinkErrors.MissingExport;")]
    [InlineData("", "global::SigPro.Compiler.Projects.Project project;")]
    [InlineData("", "object Open() => Toolchain.Open(null, null);")]
    public void A_reference_upward_is_found_however_it_is_written(string usings, string member)
    {
        var added = CompilerSource.Parse(
            "Css/Added.cs",
            $"{usings} namespace SigPro.Compiler.Css; class Added {{ {member} }}"
        );

        Assert.Contains(UpwardReferences([added], CompilerSource.Files), found =>
            found.StartsWith("Css/Added.cs(1)", StringComparison.Ordinal)
        );
    }

    private static int LayerOf(SyntaxTree file) => Array.IndexOf(Layers, file.FilePath.Split('/')[0]);

    // Namespaces follow the folders, so code can reach another layer only by naming it, or the Toolchain.
    private static IEnumerable<string> UpwardReferences(
        IReadOnlyList<SyntaxTree> files,
        IEnumerable<SyntaxTree> others = null
    )
    {
        var compilation = CSharpCompilation.Create("layers", files.Concat(others ?? []));
        var names = Array.ConvertAll(Layers, Path.GetFileNameWithoutExtension);
        return from file in files
            let model = compilation.GetSemanticModel(file)
            from name in file.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
            where Array.IndexOf(names, name.Identifier.ValueText) > LayerOf(file)
            where
                model.GetSymbolInfo(name).Symbol is INamespaceOrTypeSymbol symbol
                && symbol.ContainingNamespace?.ToString() == "SigPro.Compiler"
            select $"{CompilerSource.PlaceOf(name)} uses {name}";
    }
}
