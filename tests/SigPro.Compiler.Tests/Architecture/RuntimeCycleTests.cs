using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Tests.Architecture;

public sealed class RuntimeCycleTests
{
    [Fact]
    public void The_modules_of_the_runtime_import_each_other_in_no_cycle()
    {
        var workspace = new TestProject().Open();
        var scripts = workspace
            .Files.Walk(EmbeddedRuntime.Root, folder => FilePath.Name(folder) != "node_modules")
            .Where(path => FilePath.Extension(path) == ".js")
            .ToList();

        Assert.Contains($"{EmbeddedRuntime.Root}/reactive/graph.js", scripts);
        Assert.Null(FindCycle(workspace, scripts));
    }

    [Fact]
    public void A_cycle_is_found_and_named()
    {
        var project = new TestProject(
            ("a.js", "import './b.js';"),
            ("b.js", "export * from './c.js';"),
            ("c.js", "import './b.js';")
        );

        Assert.Equal("b.js → c.js → b.js", FindCycle(project.Open(), ["/app/a.js"]));
    }

    // An import() runs after its module has, so it closes no cycle.
    private static string? FindCycle(Workspace workspace, List<string> scripts)
    {
        var graph = ModuleGraph.Load(scripts.ConvertAll(path => new ModuleId(path)), workspace.Context(new()));
        var open = new List<ModuleId>();
        var done = new HashSet<ModuleId>();
        return scripts.Select(path => Visit(new(path))).FirstOrDefault(cycle => cycle is not null);

        string? Visit(ModuleId id)
        {
            if (open.IndexOf(id) is >= 0 and var start)
                return string.Join(
                    " → ",
                    open.Skip(start).Append(id).Select(step => workspace.Project.NameOf(step.Path))
                );
            if (!done.Add(id))
                return null;
            open.Add(id);
            var module = graph.Find(id);
            var cycle = module
                .Targets.Where(
                    (target, index) =>
                        target is { IsExternal: false } && module.Syntax.Records[index].Kind == ImportKind.Static
                )
                .Select(target => Visit(target.Value))
                .FirstOrDefault(found => found is not null);
            open.Remove(id);
            return cycle;
        }
    }
}
