using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Routes;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>Describes the chunks of a bundle for the manifest.</summary>
internal sealed class ChunkRecords(Bundle bundle, Assets assets, Project project)
{
    private readonly HashSet<Unit> entries =
    [
        .. bundle.Roots.Where(root => root.Kind != RootKind.Lazy).Select(root => root.Unit),
    ];

    /// <summary>
    /// The source that the chunk stands for. A shared chunk has none, and goes by its file's name, as in Vite.
    /// </summary>
    public string KeyOf(Chunk chunk) =>
        chunk.Root is { } root && (root.Kind != RootKind.Lazy || !entries.Contains(root.Unit))
            ? bundle.Sources.Of(root.Unit.Module.Id)
            : $"_{FilePath.Name(bundle.Names[chunk])}";

    public ManifestRecord Of(Chunk chunk)
    {
        var key = KeyOf(chunk);
        var isEntry = chunk.Root is { Kind: not RootKind.Lazy };
        var styles = chunk.Root is null ? [] : bundle.Plan.Roots[chunk.Root].Styles;
        var uses = chunk.Units.Where(unit => unit.RecordByNode.Count > 0).SelectMany(LiveUses).ToList();
        var lazyFiles = uses.Where(use => use.Kind == ImportKind.Dynamic)
            .Select(use => bundle.Plan.Roots[bundle.LazyRoots[use.Target!]].File);
        var files = uses.Where(use => use.Kind == ImportKind.Url)
            .Select(use => use.Path)
            .Concat(styles.SelectMany(group => group.Units).SelectMany(unit => unit.Module.Style!.Assets));
        return new(bundle.Names[chunk])
        {
            Name = ChunkNames.StemOf(chunk),
            Source = key.StartsWith('_') ? null : key,
            IsEntry = isEntry,
            IsDynamicEntry = chunk.Root?.Kind == RootKind.Lazy,
            Base = isEntry && !project.HasRelativeBase ? project.Base : null,
            Route = RouteOf(chunk.Root),
            Imports = [.. chunk.Imports.Keys.Select(KeyOf)],
            DynamicImports = [.. lazyFiles.Select(KeyOf).Distinct()],
            Css = [.. styles.Select(group => bundle.StyleNames[group])],
            Assets = [.. files.Where(path => !project.IsPublic(path)).Select(assets.NameOf).Distinct()],
        };
    }

    private static IEnumerable<(ImportKind Kind, string Path, Unit? Target)> LiveUses(Unit unit)
    {
        foreach (var (index, record) in unit.Module.Syntax.Records.Index())
        {
            var isAssetsOwnUrl = record.Node == record.Literal;
            if (isAssetsOwnUrl || unit.LiveParts.Any(part => part.Records.Exists(use => use.Record == index)))
                yield return (record.Kind, unit.Module.Targets[index]!.Value.Path, unit.Targets[index]);
        }
    }

    private string? RouteOf(Root? root)
    {
        if (
            root is not { Kind: RootKind.Lazy, Unit.Module.Id.Path: var path }
            || !FilePath.IsInside(project.PagesDirectory, path)
        )
            return null;

        var name = FilePath.Relative(project.PagesDirectory, path);
        return project.FileTypes.Is(name, FileTraits.Page) && PageName.IsPage(name)
            ? PageName.ToRoute(name).Path
            : null;
    }
}
