using System.CommandLine;
using SigPro.Checks.Tests;
using SigPro.Cli.Packages;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Cli.Checks;

internal static class TestCommand
{
    public static Command Create()
    {
        var root = new RootArgument();
        var filter = new Argument<string?>("FILTER")
        {
            Description = "Runs only the files with this in their path, or else the tests with it in their name.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        filter.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', ..] } token])
                result.AddError($"Unrecognized option '{token.Value}'.");
        });
        var watch = new Option<bool>("--watch") { Description = "Runs the tests again after each change." };
        var report = new Option<string>("--report")
        {
            Description = "Writes the results as JUnit XML.",
            HelpName = "FILE",
        };
        report.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError("--report needs a file.");
        });
        var noInstall = new NoInstallOption();

        var command = new Command("test", "Runs *.test.* and *.spec.* files in a headless browser.")
        {
            root,
            filter,
            watch,
            report,
            noInstall,
        };
        command.SetAction(async parsed =>
        {
            var reportFile = parsed.GetValue(report) is { } file ? FilePath.FromSystem(file) : null;
            var options = new TestOptions(
                root.PathIn(parsed),
                parsed.GetValue(filter),
                parsed.GetValue(watch),
                reportFile
            );
            if (options.Filter is null && !IsRoot(options.Root))
            {
                options = options with { Root = FilePath.FromSystem("."), Filter = parsed.GetValue(root) };
            }

            var bag = new DiagnosticBag();
            await noInstall.Restore(parsed, options.Root, bag);
            if (Terminal.Report(bag) != ExitCodes.Done)
                return ExitCodes.ProjectFault;

            await using var host = new TestHost(options, Console.Out, Console.Error);
            return await host.Run() ? ExitCodes.Done : ExitCodes.ProjectFault;
        });
        return command;
    }

    // In "sigpro test cart" and "sigpro test src/shop", the only argument is the filter.
    private static bool IsRoot(string path)
    {
        var here = FilePath.FromSystem(".");
        return Directory.Exists(path) && (path == here || !FilePath.IsInside(here, path) || ProjectFolder.IsOne(path));
    }
}
