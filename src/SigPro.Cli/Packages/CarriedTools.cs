using SigPro.Compiler.Core.Files;
using SigPro.Npm;
using SigPro.Npm.Settings;
using SigPro.Npm.Tools;

namespace SigPro.Cli.Packages;

/// <summary>Fetches a package for the compiler, when this build of the tool does not carry it.</summary>
internal static class CarriedTools
{
    public static void FetchFor(string root) => EmbeddedRuntime.FetchPackage = name => Fetch(root, name);

    private static FetchedPackage Fetch(string root, string name)
    {
        using var terminal = new InstallTerminal();
        try
        {
            // The compiler asks from its own threads, which can only wait.
            var folder = new ToolStore(root, UserMachine.Current(), terminal)
                .Get(PinnedTool.Find(name)!, ownCopy: null)
                .GetAwaiter()
                .GetResult();
            return new(FilePath.FromSystem(folder), null);
        }
        catch (PackageException error)
        {
            return new(null, error.ToDiagnostic(root));
        }
    }
}
