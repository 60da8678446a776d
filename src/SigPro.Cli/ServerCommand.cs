using System.CommandLine;
using System.Net;
using SigPro.DevServer.Hosting;

namespace SigPro.Cli;

/// <summary>What <c>dev</c> and <c>preview</c> have in common.</summary>
internal sealed class ServerCommand : Command
{
    private readonly RootArgument root = new();
    private readonly Option<int?> port = new("--port")
    {
        Description = "Listen on this port, or fail. 0 takes any free one.",
        HelpName = "N",
    };
    private readonly Option<string?> host = new("--host")
    {
        Description = "Listen on this address instead of loopback; 0.0.0.0 for all.",
        HelpName = "H",
    };
    private readonly Option<bool> https = new("--https")
    {
        Description = "Use the ASP.NET Core development certificate.",
    };
    private readonly Option<bool> open = new("--open") { Description = "Open the browser." };

    public ServerCommand(string name, string description)
        : base(name, description)
    {
        port.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && int.TryParse(token.Value, out var number)
                && number is < 0 or > IPEndPoint.MaxPort
            )
                result.AddError($"--port must be between 0 and {IPEndPoint.MaxPort}.");
        });
        Add(root);
        foreach (var option in new Option[] { port, host, https, open, Backend })
            Add(option);
    }

    public Option<Uri?> Backend { get; } =
        new("--backend")
        {
            Description = "Forward what is not the front end's to a backend that runs elsewhere.",
            HelpName = "URL",
            CustomParser = result =>
            {
                if (
                    Uri.TryCreate(result.Tokens[0].Value, UriKind.Absolute, out var url)
                    && url.Scheme is "http" or "https"
                )
                    return url;
                result.AddError("--backend takes a URL such as http://localhost:5000.");
                return null;
            },
        };

    /// <summary>
    /// <paramref name="serve"/> gets the root and the listening options, and says whether it could start.
    /// </summary>
    public void SetServer(Func<ParseResult, string, ServerOptions, ServerLog, Task<bool>> serve) =>
        SetAction(async parsed =>
        {
            var log = new ServerLog(Console.Out, Console.Error, Terminal.Events);
            var options = new ServerOptions(
                parsed.GetValue(port),
                parsed.GetValue(host),
                parsed.GetValue(https),
                parsed.GetValue(open)
            );
            try
            {
                return await serve(parsed, root.PathIn(parsed), options, log) ? ExitCodes.Done : ExitCodes.ProjectFault;
            }
            catch (StartException error)
            {
                log.Report([error.Diagnostic]);
                return ExitCodes.ProjectFault;
            }
        });
}
