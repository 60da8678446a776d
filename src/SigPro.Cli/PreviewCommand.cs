using System.CommandLine;
using SigPro.Compiler.Core.Files;
using SigPro.DevServer.Preview;

namespace SigPro.Cli;

internal static class PreviewCommand
{
    public static Command Create()
    {
        var output = new Option<string?>("--out")
        {
            Description = "The folder that the build wrote.",
            HelpName = "DIR",
        };
        var command = new ServerCommand("preview", "Serves the last build.") { output };
        command.SetServer(
            (parsed, root, server, log) =>
                PreviewHost.Run(
                    new(root, server, parsed.GetValue(command.Backend), FolderOf(parsed.GetValue(output))),
                    log
                )
        );
        return command;
    }

    private static string? FolderOf(string? given) => given is { Length: > 0 } ? FilePath.FromSystem(given) : null;
}
