using System.Text;
using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.Printing;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>Turns a plan into named script and style files.</summary>
internal sealed class ChunkFiles : IFileReferences
{
    private readonly Project project;
    private readonly ModuleGraph graph;
    private readonly ChunkPlan plan;
    private readonly Assets assets;
    private readonly BuildOptions options;
    private readonly IReadOnlyDictionary<string, string?> workers;
    private readonly ChunkNames names;
    private readonly Dictionary<Unit, Root> lazyRoots;
    private readonly Dictionary<Chunk, string> styleNames;

    /// <summary>
    /// Adds every file to the assets. <paramref name="workers"/> has the output name of each worker's script, or null for this bundle's
    /// own.
    /// </summary>
    public ChunkFiles(
        Project project,
        ModuleGraph graph,
        ChunkPlan plan,
        Assets assets,
        BuildOptions options,
        IReadOnlyDictionary<string, string?> workers
    )
    {
        (this.project, this.graph, this.plan, this.assets, this.options, this.workers) = (
            project,
            graph,
            plan,
            assets,
            options,
            workers
        );
        names = new(plan.Chunks, chunk =>
            chunk.Root is { Kind: RootKind.Library } root
                ? options.FileNames?.GetValueOrDefault(root.Unit.Module.Id)
                : null
        );
        lazyRoots = plan.Roots.Keys.Where(root => root.Kind == RootKind.Lazy).ToDictionary(root => root.Unit);
        var styles = plan
            .Roots.SelectMany(root => root.Value.Styles.Select(group => (Group: group, root.Value.File)))
            .GroupBy(pair => pair.Group, pair => pair.File)
            .ToList();
        styleNames = styles
            .Select(group => group.Key)
            .Zip(Workers.Map(styles, group => AddStyles(group.Key, [.. group])))
            .ToDictionary();
        AddScripts();
    }

    public string NameOf(Root root) => names[plan.Roots[root].File];

    /// <summary>The scripts that the root's own file imports, directly or not.</summary>
    public IEnumerable<string> PreloadsOf(Root root) =>
        plan.Roots[root].File.Closure().SkipLast(1).Select(chunk => names[chunk]);

    public IEnumerable<string> StylesOf(Root root) => plan.Roots[root].Styles.Select(group => styleNames[group]);

    public void AddTo(Manifest manifest)
    {
        var entryKeys = plan.Roots.Keys.Where(root => root.Kind != RootKind.Lazy).Select(root => root.Unit).ToHashSet();
        string KeyOf(Chunk chunk) =>
            chunk.Root is { } root && (root.Kind != RootKind.Lazy || !entryKeys.Contains(root.Unit))
                ? SourceName(root.Unit.Module.Id)
                : $"_{FilePath.Name(names[chunk])}";

        foreach (var (key, record) in Workers.Map(plan.Chunks, chunk => (KeyOf(chunk), RecordOf(chunk))))
            manifest.Records[key] = record;

        ManifestRecord RecordOf(Chunk chunk)
        {
            var isEntry = chunk.Root is { Kind: not RootKind.Lazy };
            var styles = chunk.Root is null ? [] : plan.Roots[chunk.Root].Styles;
            var uses = chunk
                .Units.Where(unit => unit.RecordByNode.Count > 0)
                .SelectMany(unit =>
                    unit.Module.Syntax.Records.Index()
                        .Where(record =>
                            record.Item.Node == record.Item.Literal
                            || unit.LiveParts.Any(part => part.Records.Exists(use => use.Record == record.Index))
                        )
                        .Select(record =>
                            (
                                record.Item.Kind,
                                Id: unit.Module.Targets[record.Index]!.Value,
                                Target: unit.Targets[record.Index]
                            )
                        )
                )
                .ToList();
            var files = uses.Where(use => use.Kind == ImportKind.Url)
                .Select(use => use.Id.Path)
                .Concat(styles.SelectMany(group => group.Units).SelectMany(unit => unit.Module.Style!.Assets));
            return new(names[chunk])
            {
                Name = ChunkNames.StemOf(chunk),
                Source = KeyOf(chunk).StartsWith('_') ? null : KeyOf(chunk),
                IsEntry = isEntry,
                IsDynamicEntry = chunk.Root?.Kind == RootKind.Lazy,
                Base = isEntry && !project.HasRelativeBase ? project.Base : null,
                Imports = [.. chunk.Imports.Keys.Select(KeyOf)],
                DynamicImports =
                [
                    .. uses.Where(use => use.Kind == ImportKind.Dynamic)
                        .Select(use => KeyOf(plan.Roots[lazyRoots[use.Target!]].File))
                        .Distinct(),
                ],
                Css = [.. styles.Select(group => styleNames[group])],
                Assets = [.. files.Where(path => !project.IsPublic(path)).Select(assets.NameOf).Distinct()],
            };
        }
    }

    public Expr Import(Unit target, ChunkScope scope)
    {
        var root = lazyRoots[target];
        var (file, styles, above) = plan.Roots[root];
        static Expr Chain(Expr promise, string method, Expr handler) => Make.Call(Make.Dot(promise, method), handler);

        Expr import = new ImportCallExpr(new OpaqueStringExpr(names.SpecifierOf(file)));
        if (options.IsForPage)
        {
            var scripts = file.Closure()
                .Except(above.SelectMany(other => plan.Roots[other].File.Closure()))
                .Select(chunk => names[chunk]);
            var needed = scripts
                .Concat(styles.Select(group => styleNames[group]))
                .Select(name => new OpaqueStringExpr(FilePath.Name(name)))
                .ToArray<Expr>();
            if (needed.Length > 1 || styles.Count > 0)
                import = Chain(Make.Call(scope.Helper("preload"), new ArrayExpr(needed)), "then", Make.Arrow(import));
            import = Chain(import, "catch", scope.Helper("recover"));
        }
        if (!root.GivesNamespaceObject)
            return import;
        var loaded = new Variable("chunk");
        return Chain(
            import,
            "then",
            Make.Arrow(Make.Dot(Make.Name(loaded), TreeShaker.NamespaceExport), Make.Name(loaded))
        );
    }

    public string? UrlOf(Unit unit, int record)
    {
        var path = unit.Module.Targets[record]!.Value.Path;
        var (kind, specifier) = (unit.Module.Syntax.Records[record].Kind, unit.Module.Syntax.Records[record].Specifier);
        var name = kind == ImportKind.Worker && !project.IsPublic(path) ? workers[path] : assets.NameOf(path);
        return name is null ? null : assets.UrlOf(name) + FilePath.UrlSuffix(specifier, path);
    }

    private string SourceName(ModuleId id) =>
        (id with { Path = project.NameOf(id.Path), Query = id.Has(Queries.Page) ? "" : id.Query }).ToString();

    private Share ShareOf(Unit unit, int bytes) =>
        new(SourceName(unit.Module.Id), bytes, () => graph.ChainTo(unit.Module.Id).SkipLast(1).Select(SourceName));

    private string AddStyles(Chunk group, List<Chunk> users)
    {
        var sheets = group.Units.ConvertAll(unit => unit.Module.Style!);
        var bytes = Encoding.UTF8.GetBytes(assets.Render(sheets));
        var total = Math.Max(1, sheets.Sum(sheet => (long)sheet.Text.Length));
        return assets.Add(
            OutputFile.Hashed(
                users is [var only] ? ChunkNames.StemOf(only) : "shared",
                ".css",
                OutputKind.Style,
                bytes
            ) with
            {
                // Sheets are minified together, so each is given its share of the source.
                Shares =
                [
                    .. group.Units.Select(unit =>
                        ShareOf(unit, (int)(unit.Module.Style!.Text.Length * (long)bytes.Length / total))
                    ),
                ],
            }
        );
    }

    private void AddScripts()
    {
        var emitOptions = new EmitOptions(options.Minify, options.SourceMap, options.IsScript);
        var codes = Workers.Map(plan.Chunks, chunk =>
            ChunkCode.Of(project, chunk, names.SpecifierOf, this, emitOptions)
        );
        // Two modules with the same text are still two, each with its own state.
        string SaltOf(Chunk chunk, ChunkCode code) =>
            $"{SourceName(chunk.Namesake.Module.Id)} {chunk.Root?.Kind} {ContentHash.Of(code.Map)}";
        names.Settle([.. codes.Select(code => code.Bytes)], [.. plan.Chunks.Zip(codes, SaltOf)]);

        Workers.ForEach([.. plan.Chunks.Zip(codes)], pair =>
        {
            var (chunk, (bytes, map, bytesBySource)) = pair;
            names.FillIn(bytes);
            if (map is not null)
            {
                var mapName = assets.Add(new($"{names[chunk]}.map", OutputKind.SourceMap, map));
                bytes = [.. bytes, .. Encoding.UTF8.GetBytes($"//# sourceMappingURL={FilePath.Name(mapName)}\n")];
            }
            assets.Add(
                new(names[chunk], OutputKind.Script, bytes) { Shares = [.. chunk.Units.Zip(bytesBySource, ShareOf)] }
            );
        });
    }
}
