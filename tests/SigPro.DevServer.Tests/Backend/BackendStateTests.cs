using SigPro.Compiler.Core.Files;
using SigPro.DevServer.Backend;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Tests.Backend;

public sealed class BackendStateTests : IDisposable
{
    private readonly TempProject project = new(("My (app)/Program.cs", "var a = 1;\nvar b = 2\n"));
    private readonly BackendState state;

    public BackendStateTests() =>
        state = new(FilePath.FromSystem(project.PathOf("App.csproj")), new("http://127.0.0.1:4000"));

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("FILE(2,10): error CS1002: ; expected [/app/App.csproj]")]
    [InlineData("FILE(2,10,2,11): error CS1002: ; expected [/app/App.csproj::TargetFramework=net10.0]")]
    [InlineData("dotnet watch : FILE(2,10): error CS1002: ; expected")]
    public void A_compiler_error_counts_once_and_until_the_next_attempt(string line)
    {
        var file = project.PathOf("My (app)/Program.cs");

        state.Read(line.Replace("FILE", file));
        state.Read(line.Replace("FILE", file));
        state.Read("dotnet watch : Waiting for a file to change before restarting ...");

        var error = Assert.Single(state.Errors);
        Assert.Equal(new(FilePath.FromSystem(file), 2, 10, 1, "var b = 2"), error.Place);
        Assert.Equal("CS1002: ; expected", error.Message);
        state.Read("dotnet watch : File updated: ./Program.cs");
        Assert.Empty(state.Errors);
    }

    [Fact]
    public void Views_have_changed_once_an_edit_of_one_is_applied()
    {
        var changes = 0;
        state.ViewsChanged += () => changes++;
        const string Applied = "dotnet watch : C# and Razor changes applied in 777ms.";

        string[] lines =
        [
            "dotnet watch : File updated: ./Program.cs",
            Applied,
            "dotnet watch : File updated: ./Pages/Index.cshtml",
        ];
        foreach (var line in lines)
            state.Read(line);
        Assert.Equal(0, changes);

        state.Read(Applied);
        Assert.Equal(1, changes);
    }

    [Fact]
    public void A_crash_is_an_error_and_a_restart_is_not()
    {
        state.Read("dotnet watch : [App (net10.0)] Exited");
        state.Read("      The import failed: error 12: no such row");
        Assert.Empty(state.Errors);

        state.Read("dotnet watch : [App (net10.0)] Exited with error code 134");
        Assert.Equal("SIG6004", Assert.Single(state.Errors).Code);
    }

    [Fact]
    public void A_watcher_that_fails_is_started_again_once_for_an_edit()
    {
        state.Read("dotnet watch : File updated: ./Program.cs");
        state.Read("dotnet watch : [App (net10.0)] Exited with error code 143");
        Assert.True(state.WatcherEnded(1));
        Assert.Empty(state.Errors);

        state.Read("Build succeeded.");
        Assert.False(state.WatcherEnded(1));
        Assert.Equal("SIG6004", Assert.Single(state.Errors).Code);

        state.Read("dotnet watch : File updated: ./Program.cs");
        Assert.False(state.WatcherEnded(0));
    }

    [Theory]
    [InlineData("http://localhost:5001/", "https://localhost:7001", "http://[::]:5001")]
    [InlineData("http://127.0.0.1:4000/", "http://127.0.0.1:4000", "http://localhost:5001")]
    [InlineData("http://127.0.0.1:4000/", "http://example.test:5001")]
    public void The_address_is_the_best_local_one_that_the_app_announces(string expected, params string[] announced)
    {
        foreach (var address in announced)
            state.Read($"      Now listening on: {address}");

        Assert.Equal(expected, state.Address.AbsoluteUri);
    }

    [Fact]
    public void Only_a_single_web_project_is_a_backend()
    {
        var root = FilePath.FromSystem(project.Root);
        project.Write(
            "Library.csproj",
            """<Project Sdk="Microsoft.NET.Sdk.WebAssembly"><!-- Microsoft.NET.Sdk.Web --></Project>"""
        );
        Assert.Null(BackendProject.Find(root));

        project.Write("App.csproj", """<Project><Sdk Name="Microsoft.NET.Sdk.Web" /></Project>""");
        Assert.Equal($"{root}/App.csproj", BackendProject.Find(root));

        project.Write("Other.fsproj", """<Project Sdk="Microsoft.NET.Sdk.Web" />""");
        Assert.Contains(
            "App.csproj, Other.fsproj",
            Assert.Throws<StartException>(() => BackendProject.Find(root)).Message
        );
    }
}
