using System.Text;
using Microsoft.AspNetCore.Builder;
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
    // The package that stands for "sigpro/test" here. See test/Embed.targets in the runtime.
    private const string Library = "@sigpro/test";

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

    public static ProjectOptions OptionsFor(string root, params string[] entries) =>
        new(root)
        {
            Mode = "test",
            Base = "/",
            Configure = config =>
                config with
                {
                    Entries = entries,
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
        // It is named by its content, so that runs with different filters can go on side by side.
        var code = EntryFor(project, files);
        var entry = $"obj/sigpro/test/{ContentHash.Of(code)}.js";
        GeneratedFiles.Write(FilePath.Child(project.Root, entry), Encoding.UTF8.GetBytes(code));
        var session = new DevSession(
            DevSettings.Open(Toolchain.Open, OptionsFor(project.Root, entry), new DiagnosticBag()),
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
                    ? Responses.Text(context, 200, PageFor(entry), Responses.Html)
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

    private static string PageFor(string entry) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8"><base href="/"><title>Tests</title><link rel="icon" href="data:,">
            <script type="module" src="/{entry}"></script>
            </head>
            <body></body>
            </html>
            """;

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
