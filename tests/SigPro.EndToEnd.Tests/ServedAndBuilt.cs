namespace SigPro.EndToEnd.Tests;

/// <summary>
/// One project under <c>sigpro dev</c>, and built under <c>sigpro preview</c>, for tests that must hold for both.
/// </summary>
public abstract class ServedAndBuilt : IAsyncLifetime
{
    private RunningServer dev = null!;
    private RunningServer preview = null!;

    public TempProject Project { get; } = new();

    public string Url(string side, string path = "") => (side == "dev" ? dev : preview).Url(path);

    public async ValueTask InitializeAsync()
    {
        Prepare(Project);
        (await Cli.Run(Project.Root, "build")).Succeeded();
        (dev, preview) = (await Cli.Serve(Project.Root, "dev"), await Cli.Serve(Project.Root, "preview"));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var server in new[] { dev, preview }.OfType<RunningServer>())
            await server.DisposeAsync();
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract void Prepare(TempProject project);
}
