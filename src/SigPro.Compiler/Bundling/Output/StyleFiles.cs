using System.Text;
using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>Renders each group of style sheets into one file.</summary>
internal static class StyleFiles
{
    /// <summary>Adds the files to the assets, and gives the output name of each group.</summary>
    public static Dictionary<Chunk, string> Render(ChunkPlan plan, Assets assets, SourceNames sources)
    {
        var usersByGroup = plan
            .Roots.Values.SelectMany(root => root.Styles, (root, group) => (Group: group, User: root.File))
            .GroupBy(pair => pair.Group, pair => pair.User)
            .ToList();
        return Workers
            .Map(usersByGroup, users => (users.Key, assets.Add(Render(users.Key, [.. users], assets, sources))))
            .ToDictionary();
    }

    private static OutputFile Render(Chunk group, List<Chunk> users, Assets assets, SourceNames sources)
    {
        var sheets = group.Units.ConvertAll(unit => unit.Module.Style!);
        var bytes = Encoding.UTF8.GetBytes(assets.Render(sheets));
        // Sheets are minified together, so each is given its share of the source.
        var total = Math.Max(1, sheets.Sum(sheet => (long)sheet.Text.Length));
        Share ShareOf(Unit unit) =>
            sources.ShareOf(unit, (int)(unit.Module.Style!.Text.Length * (long)bytes.Length / total));

        var stem = users is [var only] ? ChunkNames.StemOf(only) : "shared";

        // With the name that its link or entry gives it, and the same content, it is the same file.
        if (sheets is [{ Path: var path }] && assets.SheetsApart.Contains(path))
            stem = Accents.Compose(FilePath.Stem(path));
        return OutputFile.Hashed(stem, OutputFile.StyleExtension, OutputKind.Style, bytes) with
        {
            Shares = [.. group.Units.Select(ShareOf)],
        };
    }
}
