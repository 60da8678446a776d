using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using SigPro.Checks.Types;
using SigPro.Cli.Packages;
using SigPro.Compiler;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Cli.Checks;

internal static class CheckCommand
{
    public static Command Create()
    {
        var root = new RootArgument();
        var noInstall = new NoInstallOption();
        var command = new Command("check", "Checks the project's types with TypeScript.") { root, noInstall };
        command.SetAction(async parsed =>
        {
            var clock = Stopwatch.StartNew();
            var bag = new DiagnosticBag();
            await noInstall.Restore(parsed, root.PathIn(parsed), bag);
            var workspace = Toolchain.Open(new(root.PathIn(parsed)), bag);
            var count = bag.HasErrors ? 0 : await Run(workspace, bag);

            var exitCode = Terminal.Report(bag);
            if (count > 0)
                Console.Out.WriteLine(
                    Summary(count, bag.ToList().Count(fault => fault.Severity == Severity.Error), clock.Elapsed)
                );
            return exitCode;
        });
        return command;
    }

    /// <summary>Gives the number of files that were checked.</summary>
    public static async Task<int> Run(Workspace workspace, DiagnosticBag bag)
    {
        using var terminal = new InstallTerminal(bag.Add);
        return await new TypeCheck(workspace, bag).Run(terminal);
    }

    private static string Summary(int files, int errors, TimeSpan time)
    {
        var verdict = errors switch
        {
            0 => "no errors",
            1 => "1 error",
            _ => $"{errors} errors",
        };
        return string.Create(
            CultureInfo.InvariantCulture,
            $"Checked {files} {(files == 1 ? "file" : "files")} in {time.TotalMilliseconds:0} ms: {verdict}"
        );
    }
}
