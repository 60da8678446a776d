using SigPro.Npm.Settings;

namespace SigPro.Cli;

/// <summary>Tells a project's folder from a folder inside it, for the commands that are not told which it is.</summary>
internal static class ProjectFolder
{
    private static readonly string[] Signs = ["package.json", "sigpro.json", "*.csproj"];

    public static bool IsOne(string folder) =>
        Signs.Any(sign => Directory.EnumerateFiles(folder, sign, new EnumerationOptions()).Any())
        || (File.Exists(Path.Combine(folder, "index.html")) && Directory.Exists(Path.Combine(folder, "src")));

    /// <summary>The project around the working directory, or else that directory. The search ends with the repository.</summary>
    public static string Nearest()
    {
        var home = UserMachine.Current().Home;
        for (
            var folder = Environment.CurrentDirectory;
            folder is not null && folder != home;
            folder = Path.GetDirectoryName(folder)
        )
        {
            if (IsOne(folder))
                return folder;
            if (Path.Exists(Path.Combine(folder, ".git")))
                break;
        }
        return Environment.CurrentDirectory;
    }
}
