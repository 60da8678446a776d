using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;

namespace SigPro.Checks;

/// <summary>Finds the scripts that the user wrote, as opposed to those of packages, builds and static folders.</summary>
internal static class SourceFiles
{
    public static List<string> Scripts(Workspace workspace) =>
        [
            .. workspace
                .Files.Walk(workspace.Project.Root, folder => HoldsSources(workspace, folder))
                .Where(path => IsScript(workspace, path)),
        ];

    public static bool IsScript(Workspace workspace, string path) =>
        FilePath.Name(path) is [not '.', ..] && workspace.Project.FileTypes.Is(path, FileTraits.Script);

    /// <summary>Whether a path lies in the project, under folders that hold sources.</summary>
    public static bool IsAmongSources(Workspace workspace, string path)
    {
        var root = workspace.Project.Root;
        if (!FilePath.IsInside(root, path))
            return false;
        for (var folder = path; folder != root; folder = FilePath.Directory(folder))
        {
            if (!HoldsSources(workspace, folder))
                return false;
        }
        return true;
    }

    private static bool HoldsSources(Workspace workspace, string folder) =>
        FilePath.Name(folder) is not (['.', ..] or "node_modules" or "wwwroot" or "bin" or "obj")
        && !workspace.Project.IsBuildOutput(folder)
        && folder != workspace.Project.PublicDirectory;
}
