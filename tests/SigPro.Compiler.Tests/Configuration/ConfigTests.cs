using System.Text.Json;
using SigPro.Compiler.Projects.Configuration;

namespace SigPro.Compiler.Tests.Configuration;

public class ConfigTests
{
    [Fact]
    public void The_schema_has_the_keys_that_are_read()
    {
        using var schema = JsonDocument.Parse(File.ReadAllText(Repository.PathOf("sigpro.schema.json")));
        Assert.Equal(
            ConfigReader.Keys,
            schema.RootElement.GetProperty("properties").EnumerateObject().Select(property => property.Name)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData(" \r\n")]
    [InlineData("// nothing yet")]
    [InlineData("/* a */ { \"minify\": true, } // b")]
    public void Comments_trailing_commas_and_an_empty_file_are_fine(string text)
    {
        var project = new TestProject(("sigpro.json", text));
        Assert.True(project.Open().Project.Config.Minify);
        Assert.Equal("", project.Report);
    }

    [Fact]
    public void Settings_are_read()
    {
        var project = new TestProject(
            (
                "sigpro.json",
                """
                { "base": "shop", "outDir": "build\\web", "entries": { "a": "a.html" }, "port": 3000, "backend": "api/Api.csproj",
                  "proxy": { "/api": { "target": "http://localhost:5000", "rewrite": "/v1" } } }
                """
            )
        ).Open();
        var config = project.Project.Config;
        Assert.Equal(
            ("/shop/", "build/web", "/app/a.html", 3000, "api/Api.csproj"),
            (project.Project.Base, config.OutDir, project.Entries.Single(), config.Port, config.BackendProject)
        );
        Assert.Equal(new ProxyRule("/api", new("http://localhost:5000"), "/v1"), config.Proxy.Single());
    }

    [Theory]
    [InlineData("{\n  \"alais\": {} }", "sigpro.json(2,3): error SIG1101", "Did you mean \"alias\"?")]
    [InlineData("""{ "sourceMap": true }""", "SIG1101", "Did you mean \"sourcemap\"?")]
    [InlineData(
        """{ "proxy": { "/a": { "target": "http://localhost", "secur": true } } }""",
        "SIG1101",
        "Did you mean \"secure\"?"
    )]
    [InlineData("""{ "port": "80" }""", "sigpro.json(1,11): error SIG1102", "whole number")]
    [InlineData("""{ "entries": "a.js" }""", "SIG1102", "a list")]
    [InlineData("""{ "outDir": "out\build" }""", "SIG1102", "forward slashes")]
    [InlineData("""{ "backend": "localhost:5000" }""", "SIG1102", "http")]
    [InlineData("""{ "define": { "NAME": "my app" } }""", "SIG1102", "\"\\\"my app\\\"\"")]
    [InlineData("""{ "define": { "a-b": 1 } }""", "SIG1102", "no name")]
    [InlineData("""{ "publicDir": "." }""", "SIG1102", "a folder of its own")]
    [InlineData("""{ "publicDir": "src/../.." }""", "SIG1102", "a folder of its own")]
    [InlineData("[]", "SIG1102", "an object")]
    [InlineData("{ \"base\": \"/\"\n  \"port\": 1 }", "sigpro.json(2,3): error SIG1004", "not valid JSON")]
    [InlineData("{ \"base\": ", "SIG1004", "not valid JSON")]
    public void A_wrong_setting_names_its_place_and_cure(string text, string place, string cure)
    {
        var report = new TestProject(("sigpro.json", text)).BuildErrors();
        Assert.Contains(place, report, StringComparison.Ordinal);
        Assert.Contains(cure, report, StringComparison.Ordinal);
    }
}
