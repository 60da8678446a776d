using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The code by which a chunk names other files.</summary>
/// <param name="bundle">The chunks and their names.</param>
/// <param name="assets">Takes each file that a URL names.</param>
/// <param name="workers">The output name of each worker's script, or null for this bundle's own.</param>
/// <param name="isForPage">See <see cref="BuildOptions.IsForPage"/>.</param>
/// <param name="project">Says what is public.</param>
internal sealed class FileReferences(
    Bundle bundle,
    Assets assets,
    IReadOnlyDictionary<string, string?> workers,
    bool isForPage,
    Project project
) : IFileReferences
{
    public string SpecifierOf(Chunk chunk) => bundle.Names.SpecifierOf(chunk);

    /// <example><code>
    /// import("./page.js")  →  __preload(["shared-H.js", "page-H.js", "page-H.css"])
    ///                           .then(() => import("./page-H.js")).catch(__recover)
    /// </code></example>
    public Expr Import(Unit target, ChunkScope scope)
    {
        var root = bundle.LazyRoots[target];
        var (file, styles, dominators) = bundle.Plan.Roots[root];
        Expr import = new ImportCallExpr(new OpaqueStringExpr(SpecifierOf(file)));
        if (isForPage)
        {
            var loaded = dominators.SelectMany(other => bundle.Plan.Roots[other].File.Closure());
            var scripts = file.Closure().Except(loaded).Select(chunk => bundle.Names[chunk]);
            var needed = scripts
                .Concat(bundle.StylesOf(root))
                .Select(name => new OpaqueStringExpr(FilePath.Name(name)))
                .ToArray<Expr>();
            if (needed.Length > 1 || styles.Count > 0)
                import = Chain(Make.Call(scope.Helper("preload"), new ArrayExpr(needed)), "then", Make.Arrow(import));
            import = Chain(import, "catch", scope.Helper("recover"));
        }
        if (!root.GivesNamespaceObject)
            return import;
        var imported = new Variable("chunk");
        return Chain(
            import,
            "then",
            Make.Arrow(Make.Dot(Make.Name(imported), TreeShaker.NamespaceExport), Make.Name(imported))
        );
    }

    public string? UrlOf(Unit unit, int record)
    {
        var path = unit.Module.Targets[record]!.Value.Path;
        var import = unit.Module.Syntax.Records[record];
        var name = import.Kind == ImportKind.Worker && !project.IsPublic(path) ? workers[path] : assets.NameOf(path);
        return name is null ? null : assets.UrlOf(name) + FilePath.UrlSuffix(import.Specifier, path);
    }

    private static CallExpr Chain(Expr promise, string method, Expr handler) =>
        Make.Call(Make.Dot(promise, method), handler);
}
