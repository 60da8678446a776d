using SigPro.Compiler.Dev.Packages;
using SigPro.Compiler.Text;

namespace SigPro.Compiler.Dev;

/// <summary>Keeps the sheets that Tailwind compiles in step with the classes in the whole graph.</summary>
internal sealed class TailwindSheets(DevProject project, IDevHost host)
{
    private readonly Lock gate = new();

    public IEnumerable<SourceText> Candidates()
    {
        project.Complete();
        return project.Use(graph => graph.Reached.Select(node => node.Compiled?.Source).OfType<SourceText>()
            .Concat(graph.Notable.Any(node => RuntimeBundle.BringsKit(node.Key)) ? project.Runtime.KitSources : []).ToList());
    }

    /// <summary>Renders every sheet that a tab uses. Without a new class that is only a scan of the texts that changed.</summary>
    public void Refresh()
    {
        foreach (var node in project.Use(graph => graph.Notable.Where(node => node is { IsWanted: true, Compiled.Tailwind: not null }).ToList())) Render(node);
    }

    public Body? Render(DevNode node)
    {
        lock (gate)
        {
            // The file may be saved while Tailwind runs.
            while (node.Compiled?.Tailwind is { } sheet)
            {
                var rendered = sheet.Render(Candidates) with { Tailwind = sheet };
                foreach (var folder in project.Project.Styles.TailwindFolders(sheet.Sheet)) host.Watch(folder, withAllBelow: true);
                var isCurrent = project.Use(graph =>
                {
                    if (!ReferenceEquals(node.Compiled?.Tailwind, sheet)) return false;
                    graph.Replace(node, rendered);
                    return true;
                });
                if (isCurrent) return rendered.Body;
            }
            return node.Compiled?.Body;
        }
    }
}
