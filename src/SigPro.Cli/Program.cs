using System.CommandLine;
using System.Text;
using SigPro.Build;
using SigPro.Cli;
using SigPro.Cli.Checks;
using SigPro.Cli.Packages;

// MSBuild and CI read our output as UTF-8, whatever code page a Windows console has.
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = new UTF8Encoding(false);

// This is how MSBuild and an ASP.NET Core app talk to us.
var jsonLines = new Option<bool>(CliEvent.Flag) { Hidden = true, Recursive = true };
var root = new RootCommand("Develops and bundles SigPro front ends.")
{
    jsonLines,
    DevCommand.Create(),
    BuildCommand.Create(),
    PreviewCommand.Create(),
    RoutesCommand.Create(),
    CheckCommand.Create(),
    TestCommand.Create(),
    PackageCommands.Add(),
    PackageCommands.Remove(),
    PackageCommands.Update(),
    PackageCommands.Install(),
};

// A folder may be called @app, so no argument names a response file.
var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count == 0)
{
    if (parsed.GetValue(jsonLines))
        Terminal.UseJsonLines();
    return await parsed.InvokeAsync(new() { ProcessTerminationTimeout = null });
}

foreach (var error in parsed.Errors)
    Console.Error.WriteLine(error.Message);
Console.Error.WriteLine("See: dotnet sigpro --help");
return ExitCodes.WrongUsage;
