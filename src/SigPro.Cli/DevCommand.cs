using System.CommandLine;
using SigPro.Checks.Types;
using SigPro.Cli.Packages;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.DevServer;

namespace SigPro.Cli;

internal static class DevCommand
{
    public static Command Create()
    {
        var noBackend = new Option<bool>("--no-backend") { Description = "Do not start the ASP.NET Core project." };
        var poll = new Option<bool>("--poll") { Description = "Find changes by polling, for Docker and WSL mounts." };
        var mode = new Option<string?>("--mode")
        {
            Description = "Chooses the .env files. The default is development.",
            HelpName = "NAME",
        };
        var noInstall = new NoInstallOption();
        var command = new ServerCommand("dev", "Serves the project from its sources, with hot reload.")
        {
            noBackend,
            poll,
            mode,
            noInstall,
        };
        command.Validators.Add(result =>
        {
            if (result.GetResult(noBackend) is { Implicit: false } && result.GetResult(command.Backend) is not null)
                result.AddError("Give --backend or --no-backend, not both.");
        });
        command.SetServer(
            async (parsed, root, server, log) =>
            {
                var bag = new DiagnosticBag();
                var isInstalled = await noInstall.Restore(parsed, root, bag);
                log.Report(bag.ToList());
                return isInstalled
                    && await DevHost.Run(
                        new(
                            root,
                            server,
                            parsed.GetValue(command.Backend),
                            parsed.GetValue(noBackend),
                            parsed.GetValue(poll),
                            parsed.GetValue(mode)
                        )
                        {
                            Alongside = LiveTypeCheck.Run,
                        },
                        log
                    );
            }
        );
        return command;
    }
}
