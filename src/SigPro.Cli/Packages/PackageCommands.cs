using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm;
using SigPro.Npm.Settings;

namespace SigPro.Cli.Packages;

/// <summary>add, remove, update and install.</summary>
internal static class PackageCommands
{
    public static Command Add()
    {
        var packages = Packages(
            "NAME, NAME@RANGE, NAME@TAG, ALIAS@npm:NAME, or the path of a folder or a .tgz file.",
            ArgumentArity.OneOrMore
        );
        var isDev = new Option<bool>("--dev", "-D") { Description = "Lists them under devDependencies." };
        var command = new Command("add", "Adds npm packages to package.json, and installs them.") { packages, isDev };
        command.SetAction(parsed =>
            Run(ProjectFolder.Nearest(), installer =>
                installer.Add(parsed.GetRequiredValue(packages), parsed.GetValue(isDev), Environment.CurrentDirectory)
            )
        );
        return command;
    }

    public static Command Remove()
    {
        var packages = Packages("A name that package.json lists.", ArgumentArity.OneOrMore);
        var command = new Command("remove", "Removes npm packages from package.json and node_modules.") { packages };
        command.SetAction(parsed =>
            Run(ProjectFolder.Nearest(), installer => installer.Remove(parsed.GetRequiredValue(packages)))
        );
        return command;
    }

    public static Command Update()
    {
        var packages = Packages("The packages to update. [default: all]", ArgumentArity.ZeroOrMore);
        var command = new Command("update", "Moves npm packages to the newest versions that their ranges allow.")
        {
            packages,
        };
        command.SetAction(parsed =>
            Run(ProjectFolder.Nearest(), installer => installer.Update(parsed.GetValue(packages) ?? []))
        );
        return command;
    }

    public static Command Install()
    {
        var root = new RootArgument();
        var isFrozen = new Option<bool>("--frozen")
        {
            Description = "Fails if the lock file does not match package.json, and changes neither.",
        };
        var command = new Command("install", "Installs the npm packages of package.json and its lock file.")
        {
            root,
            isFrozen,
        };
        command.SetAction(parsed =>
            Run(root.PathIn(parsed), installer =>
                parsed.GetValue(isFrozen) ? installer.InstallFrozen() : installer.Install()
            )
        );
        return command;
    }

    private static Argument<string[]> Packages(string description, ArgumentArity arity)
    {
        var packages = new Argument<string[]>("PACKAGE") { Description = description, Arity = arity };
        packages.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value is "" or ['-', ..]) is { } token)
                result.AddError($"Unrecognized option '{token.Value}'.");
        });
        return packages;
    }

    private static async Task<int> Run(string folder, Func<Installer, Task<InstallResult>> command)
    {
        var clock = Stopwatch.StartNew();
        var bag = new DiagnosticBag();
        using (var terminal = new InstallTerminal())
        {
            try
            {
                var result = await command(new(folder, UserMachine.Current(), terminal));
                foreach (var line in result.Named)
                    terminal.Say($"  {line}");
                terminal.Say(Summary(result, clock.Elapsed));
            }
            catch (PackageException error)
            {
                bag.Add(error.ToDiagnostic(Path.Combine(folder, "package.json")));
            }
        }
        return Terminal.Report(bag);
    }

    private static string Summary(InstallResult result, TimeSpan time)
    {
        static string Count(int number) => number == 1 ? "1 package" : $"{number} packages";
        var change = result switch
        {
            { Installed: 0, Removed: 0 } => $"Up to date: checked {Count(result.Total)}",
            { Removed: 0 } => $"Installed {Count(result.Installed)}",
            { Installed: 0 } => $"Removed {Count(result.Removed)}",
            _ => $"Installed {Count(result.Installed)} and removed {result.Removed}",
        };
        return string.Create(CultureInfo.InvariantCulture, $"{change} in {time.TotalMilliseconds:0} ms");
    }
}
