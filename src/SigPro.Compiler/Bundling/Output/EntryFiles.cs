using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>
/// Adds the files that lead into a bundle: the HTML pages, the sheets that are entries, and the manifest.
/// </summary>
internal static class EntryFiles
{
    public static Manifest Render(Entries entries, Bundle bundle, Assets assets, Project project)
    {
        var manifest = new Manifest();
        var chunkRecords = new ChunkRecords(bundle, assets, project);
        foreach (
            var (key, record) in Workers.Map(bundle.Plan.Chunks, chunk =>
                (chunkRecords.KeyOf(chunk), chunkRecords.Of(chunk))
            )
        )
            manifest.Records[key] = record;

        foreach (var (page, root) in entries.Pages.Zip(bundle.Roots))
        {
            var path = page.Source.Path;
            var name = FilePath.IsInside(project.Root, path) ? project.NameOf(path) : FilePath.Name(path);
            assets.Add(new PageFile(name, page, bundle, assets).Write(root));
        }
        foreach (var path in entries.Sheets)
        {
            manifest.Records[project.NameOf(path)] = new(assets.NameOf(path))
            {
                Source = project.NameOf(path),
                IsEntry = true,
                Base = project.HasRelativeBase ? null : project.Base,
            };
        }
        foreach (var (path, name) in assets.Sources)
            manifest.Records.TryAdd(project.NameOf(path), new(name) { Source = project.NameOf(path) });

        assets.AddLicenceFile();
        assets.Add(manifest.ToFile());
        return manifest;
    }
}
