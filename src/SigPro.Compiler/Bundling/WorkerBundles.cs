using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling;

/// <summary>Has each worker of a build bundled once, and finds workers that start each other in a circle.</summary>
internal sealed class WorkerBundles(LoadContext context)
{
    private readonly Dictionary<string, string?> finished = [];
    private readonly Stack<string> open = [];

    /// <summary>
    /// For each worker that the live code starts, its output name by its path. A worker that starts itself has null,
    /// since its own name is not known yet.
    /// </summary>
    /// <param name="units">The modules of the bundle that is being built.</param>
    /// <param name="build">Takes a worker's path and whether it is a classic one, and gives its output name.</param>
    public Dictionary<string, string?> Build(IEnumerable<Unit> units, Func<string, bool, string?> build)
    {
        var names = new Dictionary<string, string?>();
        var uses = units.Where(UnitFacts.HasCode).SelectMany(WorkersOf).OrderBy(use => !use.IsClassic);
        foreach (var (path, place, isClassic) in uses.DistinctBy(use => use.Path))
        {
            if (!open.Contains(path) && !finished.ContainsKey(path))
            {
                open.Push(path);
                finished[path] = build(path, isClassic);
                open.Pop();
            }
            else if (open.Contains(path) && open.Peek() != path)
            {
                context.Bag.Error(
                    LinkErrors.WorkerCycle,
                    place,
                    $"The worker {context.Project.NameOf(path)} is started by a worker that it starts itself."
                );
            }
            names[path] = finished.GetValueOrDefault(path);
        }
        return names;
    }

    private IEnumerable<(string Path, Place Place, bool IsClassic)> WorkersOf(Unit unit)
    {
        var module = unit.Module;
        foreach (var (index, record) in module.Syntax.Records.Index())
        {
            if (
                record.Kind == ImportKind.Worker
                && module.Targets[index] is { } id
                && !context.Project.IsPublic(id.Path)
            )
                yield return (
                    id.Path,
                    module.Source.Locate(record.Literal.Start, record.Literal.End),
                    record.IsClassicWorker
                );
        }
    }
}
