using System.Text;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Tests.Dev;

/// <summary>A project, with a tab that holds what it fetched and takes every update.</summary>
internal sealed class LiveProject : IDevHost
{
    private readonly TempProject folder;

    public LiveProject(TempProject folder, WorkspaceOpener? open = null)
    {
        this.folder = folder;
        var options = new ProjectOptions(FilePath.FromSystem(folder.Root));
        Project = new(DevSettings.Open(open ?? Toolchain.Open, options, new()), this);
        Project.Start();
        // The runtime's bundle is cached in the background, and must not land in a folder that is being deleted.
        Project.Runtime.WithImports("");
    }

    public DevProject Project { get; }

    public Dictionary<string, string> Held { get; } = [];

    public HashSet<string> Watched { get; } = [];

    public List<string> Updates { get; } = [];

    public List<Diagnostic> Reported { get; } = [];

    public Body? Fetch(string url)
    {
        var body = Project.Find(url) is { } node ? Project.BodyOf(node) : null;
        if (body is not null)
            Held[url] = body.Hash;
        return body;
    }

    public void Save(string name, string? text)
    {
        if (text is not null)
            folder.Write(name, text);
        else if (File.Exists(folder.PathOf(name)))
            File.Delete(folder.PathOf(name));
        Report(name);
    }

    /// <summary>Says what a watcher would: that something happened at this path.</summary>
    public void Report(string name) => Project.Apply([FilePath.Combine(Project.Project.Root, name)]);

    public string Text(string url) => Encoding.UTF8.GetString(Fetch(url).Bytes);

    public void Update(IReadOnlyList<DevNode> nodes)
    {
        Updates.AddRange(nodes.Select(node => node.Url));
        foreach (var node in nodes.Where(node => Held.ContainsKey(node.Url)))
            Held[node.Url] = node.KnownHash;
    }

    public void Reload(string reason) => Updates.Add("reload");

    public void Report(IReadOnlyList<Diagnostic> diagnostics) => Reported.AddRange(diagnostics);

    public void ShowErrors(string topic, IReadOnlyList<Diagnostic> errors) { }

    public void Note(string text) { }

    public void Watch(string folder, bool withAllBelow) => Watched.Add(folder);
}
