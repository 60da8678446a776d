using System.CommandLine;
using SigPro.Compiler.Files;
using SigPro.DevServer.Preview;

namespace SigPro.Cli;

internal static class PreviewCommand
{
    public static Command Create()
    {
        var output = new Option<string?>("--out") { Description = "The folder that the build wrote.", HelpName = "DIR" };
        var command = new ServerCommand("preview", "Serves the last build.") { output };
        command.SetServer((parsed, root, server, log) =>
            PreviewHost.Run(new(root, server, parsed.GetValue(command.Backend), parsed.GetValue(output) is { Length: > 0 } folder ? FilePath.FromSystem(folder) : null), log));
        return command;
    }
}
