using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Compiler.Tests.TypeScript;

/// <summary>The TypeScript that npm packages ship. SIGPRO_TEST_CORPUS names another folder to try.</summary>
public sealed class PackageSourceTests
{
    private static readonly string[] Extensions = [".ts", ".mts", ".cts", ".tsx", ".jsx"];

    private static readonly ILookup<bool, string> ByIsDeclaration = Directory
        .EnumerateFiles(
            Environment.GetEnvironmentVariable("SIGPRO_TEST_CORPUS") ?? Repository.PathOf("node_modules"),
            "*",
            SearchOption.AllDirectories
        )
        .Where(path => Extensions.Contains(Path.GetExtension(path)))
        .ToLookup(path => Path.GetFileNameWithoutExtension(path).EndsWith(".d", StringComparison.Ordinal));

    [Fact]
    public async Task Every_source_file_erases_to_the_program_that_esbuild_makes()
    {
        var files = ByIsDeclaration[false].Select(path => (path, File.ReadAllText(path))).ToList();

        Assert.True(files.Count > 600, $"Only {files.Count} files were found.");
        await Compile.AssertSameAsEsbuild(files);
    }

    [Fact]
    public void Every_declaration_file_erases_to_nothing()
    {
        var paths = ByIsDeclaration[true].ToList();
        var bag = new DiagnosticBag();

        var outputs = Workers.Map(paths, path =>
            Compile.TryToJavaScript(path.Replace('\\', '/'), File.ReadAllText(path), bag) is { } erased
                ? (Path: path, new Acornima.Parser().ParseModule(erased.Text).Body)
                : default
        );

        Assert.True(paths.Count > 1000, $"Only {paths.Count} files were found.");
        Assert.True(!bag.HasErrors, string.Join('\n', bag.ToList()));
        Assert.All(outputs, output =>
            Assert.All(output.Body, statement =>
                Assert.True(
                    statement
                        is Acornima.Ast.EmptyStatement
                            or Acornima.Ast.ExportNamedDeclaration { Specifiers.Count: 0, Declaration: null },
                    output.Path
                )
            )
        );
    }
}
