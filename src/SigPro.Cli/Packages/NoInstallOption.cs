using System.CommandLine;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm;
using SigPro.Npm.Settings;

namespace SigPro.Cli.Packages;

/// <summary>A command with this option first installs what the lock file names, unless the option is given.</summary>
internal sealed class NoInstallOption : Option<bool>
{
    public NoInstallOption()
        : base("--no-install")
    {
        Description = "Leaves node_modules as it is, even if it lacks what the lock file names.";
    }

    /// <summary>Also lets the compiler fetch what the tool does not carry. False after a fault, which is in the bag.</summary>
    public async Task<bool> Restore(ParseResult parsed, string root, DiagnosticBag bag)
    {
        CarriedTools.FetchFor(root);
        if (parsed.GetValue(this))
            return true;
        using var terminal = new InstallTerminal(bag.Add);
        try
        {
            await new Installer(root, UserMachine.Current(), terminal).Restore();
            return true;
        }
        catch (PackageException error)
        {
            bag.Add(error.ToDiagnostic(Path.Combine(root, "package-lock.json")));
            return false;
        }
    }
}
