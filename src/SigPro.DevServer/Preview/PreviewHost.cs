using SigPro.Compiler;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.DevServer.Hosting;
using SigPro.DevServer.Proxy;

namespace SigPro.DevServer.Preview;

/// <summary>The command line of <c>sigpro preview</c>. Paths are in the form of <see cref="FilePath"/>.</summary>
internal sealed record PreviewOptions(string Root, ServerOptions Server, Uri? Backend, string? Output);

/// <summary>Serves the last build until it is told to stop.</summary>
internal static class PreviewHost
{
    private const int DefaultPort = 4173;

    /// <summary>False when it could not start, for a cause that is in the log.</summary>
    public static async Task<bool> Run(PreviewOptions options, ServerLog log)
    {
        using var stop = new StopSignal();
        var bag = new DiagnosticBag();
        var project = Toolchain.Open(new(options.Root), bag).Project;
        log.Report(bag.ToList());
        if (bag.HasErrors)
            return false;

        var site = BuiltSite.Open(options.Output ?? FilePath.Combine(project.Root, project.Config.OutDir));
        var server = options.Server with { Host = options.Server.Host ?? project.Config.Host };
        var sockets = Listeners.Open(server, DefaultPort);
        using var backends = new Backends(log, options.Backend, disabled: false, own: null);
        var app = await WebServer.Start(
            sockets,
            server.Https,
            null,
            new PreviewRouter(site, project, backends, server.Host).Answer,
            log
        );

        Announcement.Make(log, "SigPro preview", server, sockets[0], site.BasePath);
        await stop.Requested;
        await WebServer.Stop(app);
        return true;
    }
}
