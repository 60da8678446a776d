using System.Security;

namespace SigPro.EndToEnd.Tests.Sample;

/// <summary>
/// A copy of sample-app, published and running, and also running under <c>sigpro dev</c>. Both use the CLI under test.
/// </summary>
public sealed class SampleServers : IAsyncLifetime
{
    private RunningServer published;
    private RunningServer dev;

    public TempProject Project { get; } = new TempProject().CopyFrom(Repository.PathOf("sample-app"));

    public string Home(string host) =>
        host switch
        {
            "dev" => dev.Url(),
            "published" => published.Url(),
            _ => published.Url("shop/"),
        };

    public async ValueTask InitializeAsync()
    {
        Project.Write(
            "Directory.Build.props",
            $"""
            <Project>
              <Import Project="{SecurityElement.Escape(Repository.PathOf("Directory.Build.props"))}" />
              <PropertyGroup>
                <SigProCliPath>{SecurityElement.Escape(Cli.Executable)}</SigProCliPath>
                <RunAnalyzers>false</RunAnalyzers>
              </PropertyGroup>
            </Project>
            """
        );
        string[] publish = ["publish", "-c", Repository.Configuration, "-o", "bin/published", "-nodeReuse:false"];
        (await ChildProcess.Run("dotnet", publish, Project.Root)).Succeeded();
        published = await WebApp.Start(Project.PathOf("bin/published"), ["SampleApp.dll", "--PathBase", "/shop"]);
        dev = await Cli.Serve(Project.Root, "dev");

        // The proxy holds this until the backend is up.
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            Timeout = TimeSpan.FromMinutes(5),
        };
        await client.GetStringAsync(dev.Url("api/plants"));
    }

    public async ValueTask DisposeAsync()
    {
        if (dev is not null)
            await dev.DisposeAsync();
        if (published is not null)
            await published.DisposeAsync();
        Project.Dispose();
    }
}
