namespace SigPro.Packages.Tests.Support;

/// <summary>A folder on the <see cref="Machine"/>, and the commands that its user runs there.</summary>
public sealed class UserProject(Machine machine, TempProject disk, string folder)
{
    public string Root { get; } = Directory.CreateDirectory(disk.PathOf(folder)).FullName;

    public string PathOf(string relative) => disk.PathOf(Path.Combine(folder, relative));

    public string Read(string relative) => disk.Read(PathOf(relative));

    public void Write(string relative, string text) => disk.Write(PathOf(relative), text);

    public void Replace(string relative, string oldText, string newText) =>
        disk.Replace(PathOf(relative), oldText, newText);

    public void Link(string relative, string target) => disk.Link(PathOf(relative), target);

    public void CopyFrom(string directory) => disk.CopyFrom(directory, folder);

    public void CopyFixture(string name) =>
        disk.CopyFrom(Repository.PathOf($"tests/SigPro.Packages.Tests/Fixtures/{name}"), folder);

    /// <summary>The files under a folder, relative to it, with forward slashes.</summary>
    public List<string> Files(string relative = "") =>
        [
            .. Directory
                .GetFiles(PathOf(relative), "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(PathOf(relative), file).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    public Task<ProcessResult> Dotnet(params string[] arguments) =>
        ChildProcess.Run("dotnet", arguments, Root, machine.Environment);

    public ChildProcess Start(params string[] arguments) => new("dotnet", arguments, Root, machine.Environment);

    public ChildProcess StartProgram(string file, params string[] arguments) =>
        new(file, arguments, Root, machine.Environment);

    /// <summary>Starts an app, with the working folder given relative to this one.</summary>
    public Task<RunningServer> Serve(string directory, params string[] arguments) =>
        WebApp.Start(PathOf(directory), arguments, machine.Environment);
}
