namespace SigPro.DevServer.Tests;

/// <summary>One project under one dev server, shared by the tests of a class.</summary>
public abstract class ServedProject(params (string Path, string Text)[] files) : IAsyncLifetime
{
    public const string Page =
        """<!doctype html><html><head><title>App</title></head><body><p id="out"></p><script type="module" src="/src/main.js"></script></body></html>""";

    public TempProject Project { get; } = new(files);

    public RunningServer Server { get; private set; }

    public async ValueTask InitializeAsync() => Server = await Cli.Serve(Project.Root, ["dev", .. await Prepare()]);

    public virtual async ValueTask DisposeAsync()
    {
        if (Server is not null)
            await Server.DisposeAsync();
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs before the server starts, and gives its further arguments.</summary>
    protected virtual Task<string[]> Prepare() => Task.FromResult<string[]>([]);
}
