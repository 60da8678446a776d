using System.Runtime.CompilerServices;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development.Packages;

namespace SigPro.Compiler.Development;

/// <summary>Keeps the sheets that Tailwind compiles in step with the classes in the whole graph.</summary>
internal sealed class TailwindSheets(DevProject project)
{
    private readonly Lock gate = new();

    // Texts are read only here, so a project without Tailwind keeps none. The scanner knows an unchanged one by its
    // identity.
    private readonly ConditionalWeakTable<Compiled, SourceText?> texts = [];

    public IEnumerable<SourceText> Candidates()
    {
        project.Complete();
        var (files, hasKit) = project.Use(graph =>
            (
                graph
                    .Reached.Where(node => node.Compiled is { MayNameClasses: true })
                    .Select(node => (node.Key.Id.Path, Version: node.Compiled!))
                    .ToList(),
                graph.Notable.Any(node => RuntimeBundle.BringsKit(node.Key))
            )
        );
        var own = files
            .Select(file =>
                texts.GetOrAdd(file.Version, (_, path) => project.Workspace.Files.ReadText(path, new()), file.Path)
            )
            .OfType<SourceText>();
        return [.. own, .. hasKit ? project.Runtime.KitSources : []];
    }

    /// <summary>
    /// Renders every sheet that a tab uses. Without a new class that is only a scan of the texts that changed.
    /// </summary>
    public void Refresh()
    {
        foreach (
            var node in project.Use(graph =>
                graph.Notable.Where(node => node is { IsWanted: true, Compiled.Tailwind: not null }).ToList()
            )
        )
            Render(node);
    }

    public Body? Render(DevNode node)
    {
        lock (gate)
        {
            // The file may be saved while Tailwind runs.
            while (node.Compiled?.Tailwind is { } sheet)
            {
                var rendered = sheet.Render(Candidates) with { Tailwind = sheet };

                var isCurrent = project.Use(graph =>
                {
                    if (!ReferenceEquals(node.Compiled?.Tailwind, sheet))
                        return false;
                    graph.Replace(node, rendered);
                    return true;
                });
                if (isCurrent)
                    return rendered.Body;
            }
            return node.Compiled?.Body;
        }
    }
}
