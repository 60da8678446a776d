using System.Text;
using Microsoft.AspNetCore.Builder;
using SigPro.Checks.Types;
using SigPro.Compiler;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development;
using SigPro.Compiler.Projects;
using SigPro.DevServer;
using SigPro.DevServer.Guards;
using SigPro.DevServer.Hosting;
using SigPro.DevServer.Proxy;
using SigPro.DevServer.Serving;

namespace SigPro.Checks.Tests;

/// <summary>
/// The dev server, with the test files in the place of the app. Its page has no hot-reload client, so that nothing
/// but a test changes it.
/// </summary>
internal sealed class TestServer : IAsyncDisposable
{
    private const string Entry = "obj/sigpro/test/main.js";

    // The package that stands for "sigpro/test" here. See test/Embed.targets in the runtime.
    private const string Library = "@sigpro/test";

    private const string Html = $"""
        <!doctype html>
        <html lang="en">
        <head><meta charset="utf-8"><base href="/"><title>Tests</title><link rel="icon" href="data:,"><script type="module" src="/{Entry}"></script></head>
        <body></body>
        </html>
        """;

    private readonly Backends backends;
    private readonly WebApplication app;

    private TestServer(DevSession session, Backends backends, WebApplication app, string address)
    {
        Session = session;
        this.backends = backends;
        this.app = app;
        Address = address;
    }

    public DevSession Session { get; }

    /// <summary>With no closing slash.</summary>
    public string Address { get; }

    public static ProjectOptions OptionsFor(string root) =>
        new(root)
        {
            Mode = "test",
            Base = "/",
            Configure = config =>
                config with
                {
                    Entries = [Entry],
                    Alias = [("sigpro/test", Library), ("vitest", Library), .. config.Alias],
                },
        };

    /// <summary>Faults in the sources go to <paramref name="log"/>. <paramref name="onChange"/> hears of every changed path.</summary>
    public static async Task<TestServer> Start(
        Project project,
        IEnumerable<string> files,
        ServerLog log,
        Action<string> onChange
    )
    {
        Declarations.WriteIfChanged(
            FilePath.Child(project.Root, Entry),
            Encoding.UTF8.GetBytes(EntryFor(project, files))
        );
        var session = new DevSession(
            DevSettings.Open(Toolchain.Open, OptionsFor(project.Root), new DiagnosticBag()),
            poll: false,
            log
        );
        session.Changed += onChange;
        var backends = new Backends(log, null, true, null);
        var router = new DevRouter(session, backends, Secret.Create(), host: null);
        var socket = Listeners.OpenFreeLoopback();
        var app = await WebServer.Start(
            [socket],
            https: false,
            plain: null,
            context =>
                context.Request.Path == "/"
                    ? Responses.Text(context, 200, Html, Responses.Html)
                    : router.Answer(context),
            log
        );

        // Compiling must not count against the time that a file has to load.
        await session.Started;
        await Workers.RunAsync(() =>
        {
            session.Project.Prepare();
            return true;
        });
        return new(session, backends, app, $"http://127.0.0.1:{Listeners.PortOf(socket)}");
    }

    public async ValueTask DisposeAsync()
    {
        await WebServer.Stop(app);
        backends.Dispose();
        Session.Dispose();
    }

    // import { run } from "@sigpro/test/runner.js";
    // run({ "src/cart.test.js": () => import("/src/cart.test.js") });
    private static string EntryFor(Project project, IEnumerable<string> files)
    {
        var loaders = files.Select(file =>
            $"  {Json.Quote(project.NameOf(file))}: () => import({Json.Quote(project.SpecifierOf(file))}),\n"
        );
        return $"import {{ run }} from \"{Library}/runner.js\";\nrun({{\n{string.Concat(loaders)}}});\n";
    }
}
