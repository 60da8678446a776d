using static SigPro.Compiler.Tests.Tailwind.TailwindProject;

namespace SigPro.Compiler.Tests.Tailwind;

public class CacheTests
{
    [Fact]
    public void A_project_without_Tailwind_never_starts_it()
    {
        using var project = new TailwindProject("a { top: 0; @apply --mixin; }");
        Assert.Equal("a{top:0;@apply --mixin}", project.RenderCleanly("'flex'"));
        Assert.Equal(0, project.Runs);
        Assert.False(Directory.Exists(project.Disk.PathOf("obj")));
    }

    [Fact]
    public void In_dev_only_a_save_that_adds_a_class_runs_Tailwind()
    {
        using var project = new TailwindProject(Import);
        var css = project.RenderCleanly("'flex p-2'", isDev: true);
        var runs = project.Runs;
        Assert.Equal(css, project.RenderCleanly("const greeting = 'flex'; // Entirely new words", isDev: true));
        Assert.Equal(runs, project.Runs);
        Assert.Contains(".p-3{", project.RenderCleanly("'flex p-3'", isDev: true));
        Assert.Equal(runs + 1, project.Runs);
    }

    [Fact]
    public void A_second_run_reads_the_disk_and_a_damaged_cache_is_rebuilt()
    {
        using var project = new TailwindProject(Import);
        var css = project.RenderCleanly("'flex'");
        project.Restart();
        Assert.Equal(css, project.RenderCleanly("'flex' // and other words"));
        Assert.Equal(0, project.Runs);

        var cached = Directory.GetFiles(project.Disk.PathOf("obj"), "*", SearchOption.AllDirectories);
        foreach (var file in cached)
            File.WriteAllText(file, File.ReadAllText(file)[..^40]);
        project.Restart();
        Assert.Equal(css, project.RenderCleanly("'flex'"));
        Assert.NotEqual(0, project.Runs);
    }

    [Fact]
    public void A_build_never_holds_a_class_that_has_gone()
    {
        using var project = new TailwindProject(Import);
        project.RenderCleanly("'p-1'", isDev: true);
        project.RenderCleanly("'p-2'", isDev: true);
        Assert.DoesNotContain(".p-1{", project.RenderCleanly("'p-2'"));
    }

    [Fact]
    public void An_edit_to_what_a_plugin_imports_counts_at_once_and_after_a_restart()
    {
        using var project = new TailwindProject(
            Import + "@plugin './plugin.js';",
            ("src/plugin.js", "import top from './top.js'; export default api => api.addBase({ own: { top } });"),
            ("src/top.js", "export default '1px';")
        );
        Assert.Contains("own{top:1px}", project.RenderCleanly());
        Assert.True(project.Workspace.Files.Inputs.HasRead(project.Workspace.PathOf("src/top.js")));
        project.Disk.Replace("src/top.js", "1px", "2px");
        Assert.Contains("own{top:2px}", project.RenderCleanly());
        project.Disk.Replace("src/top.js", "2px", "3px");
        project.Restart();
        Assert.Contains("own{top:3px}", project.RenderCleanly());
    }

    [Fact]
    public void A_cache_that_cannot_be_written_is_no_fault()
    {
        using var project = new TailwindProject(Import, ("obj", "a file in the folder's place"));
        Assert.Contains(".flex{", project.RenderCleanly("'flex'"));
    }
}
