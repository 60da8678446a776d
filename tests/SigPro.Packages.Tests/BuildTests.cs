using System.Text.Json;

namespace SigPro.Packages.Tests;

/// <summary>SigPro.Build alone, in projects that are not web apps and so build quickly.</summary>
public sealed class BuildTests(Machine machine)
{
    private const string CliRan = "\"build\" \".\"";
    private const string Output = "bin/Debug/net10.0/wwwroot";

    [Fact]
    public async Task The_bundle_goes_to_the_output_and_is_made_again_only_when_something_changed()
    {
        var project = Create("Incremental");
        var first = (await project.Dotnet("build", "-v:n")).Succeeded();
        Assert.Contains(CliRan, first);
        Assert.Equal(Machine.HasNativeCli, !first.Contains("sigpro.dll\" " + CliRan, StringComparison.Ordinal));
        Assert.Contains("index.html", project.Files(Output));
        Assert.Contains("src/pages/index.js", project.Read("obj/Debug/net10.0/sigpro/routes.js"));

        var second = (await project.Dotnet("build", "-v:n", "--no-restore")).Succeeded();
        Assert.Contains("The SigPro bundle is up to date.", second);
        Assert.DoesNotContain("\"--out\"", second);

        project.Write("src/pages/about.js", "export default () => 'About';");
        Assert.Contains("src/pages/about.js", await Rebuild(project));

        // A rename keeps the file's time.
        File.Move(project.PathOf("src/pages/about.js"), project.PathOf("src/pages/team.js"));
        Assert.Contains("src/pages/team.js", await Rebuild(project));

        File.Delete(project.PathOf("src/pages/team.js"));
        Assert.DoesNotContain("src/pages/team.js", await Rebuild(project));

        // A file outside the project, put back from an older copy.
        project.Write("../Incremental shared/text.js", "export default 'Older text';");
        File.SetLastWriteTimeUtc(
            project.PathOf("../Incremental shared/text.js"),
            new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc)
        );
        Assert.Contains("Older text", await Rebuild(project));

        project.Write(".env", "SIGPRO_GREETING=From a new file");
        Assert.Contains("From a new file", await Rebuild(project));

        (await project.Dotnet("build", "--no-restore")).Succeeded();
        Assert.Equal(
            project.Files("obj/Debug/net10.0/sigpro/dist").Where(file => !file.StartsWith('.')),
            project.Files(Output)
        );

        var check = await project.Dotnet(
            "msbuild",
            "-t:_SigProUpToDateCheck",
            "-p:DesignTimeBuild=true",
            "-getItem:UpToDateCheckInput"
        );
        var inputs = check.Succeeded();
        var paths = JsonDocument
            .Parse(inputs)
            .RootElement.GetProperty("Items")
            .GetProperty("UpToDateCheckInput")
            .EnumerateArray();
        Assert.Superset(
            new HashSet<string>([
                project.PathOf("src/pages/index.js"),
                project.PathOf("../Incremental shared/text.js"),
            ]),
            paths.Select(item => item.GetProperty("FullPath").GetString()).ToHashSet()
        );

        (await project.Dotnet("clean")).Succeeded();
        Assert.Empty(project.Files("bin"));
        Assert.False(Directory.Exists(project.PathOf("obj/Debug/net10.0/sigpro")));
    }

    [Fact]
    public async Task The_bundle_is_made_again_when_a_link_or_a_variable_that_it_followed_changes()
    {
        var project = Create("Followed");
        project.Write("one/text.js", "export default 'First';");
        project.Write("two/text.js", "export default 'Second';");
        project.Link("current", "one");
        project.Write(".env", "SIGPRO_GREETING=${BUILD_NUMBER}");
        project.Write(
            "src/pages/index.js",
            "import text from '/current/text.js'; export default () => [text, import.meta.env.SIGPRO_GREETING];"
        );
        (await project.Dotnet("restore")).Succeeded();
        Assert.Contains("First", await Rebuild(project));

        project.Link("current", "two");
        Assert.Contains("Second", await Rebuild(project));

        var numbered = machine.Environment;
        numbered["BUILD_NUMBER"] = "Build 42";
        (await ChildProcess.Run("dotnet", ["msbuild", "-t:SigProBundle"], project.Root, numbered)).Succeeded();
        Assert.Contains("Build 42", Bundle(project, "obj/Debug/net10.0/sigpro/dist"));
    }

    [Fact]
    public async Task An_error_fails_every_build_at_its_place_but_a_design_time_build_does_nothing()
    {
        var project = Create("Broken");
        project.Write(
            "src/pages/it's 100%25; $(odd).js",
            "\nimport { totl } from '../store.js'; // error: not one of its own\nexport default totl;"
        );
        project.Write("src/store.js", "export const total = 1;");
        project.Write("node_modules/library/Broken.cs", "this is not C#");

        (await project.Dotnet("build", "-p:DesignTimeBuild=true")).Succeeded();
        Assert.False(Directory.Exists(project.PathOf("obj/Debug/net10.0/sigpro")));
        Assert.False(Directory.Exists(project.PathOf("obj/sigpro")));

        for (var attempt = 0; attempt < 2; attempt++)
        {
            var build = await project.Dotnet("build", "--no-restore");
            Assert.Equal(1, build.ExitCode);
            Assert.Contains(project.PathOf("src/pages/it's 100%25; $(odd).js") + "(2,10): error SIG2", build.Output);
            Assert.Contains("Did you mean \"total\"?", build.Output);
            Assert.Contains(" 1 Error(s)", build.Output);
        }
    }

    [Fact]
    public async Task Npm_packages_are_installed_once_for_all_frameworks_and_again_when_the_lock_file_changes()
    {
        var project = Create("Packaged", "<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>");
        project.Write("vendor/package.json", """{ "name": "greeting", "version": "1.0.0", "main": "index.js" }""");
        project.Write("vendor/index.js", "export default 'From a package';");
        project.Write("package.json", """{ "dependencies": { "greeting": "file:vendor" } }""");
        project.Write(
            "package-lock.json",
            """
            {
              "lockfileVersion": 3,
              "packages": {
                "": { "dependencies": { "greeting": "file:vendor" } },
                "node_modules/greeting": { "resolved": "vendor", "link": true },
                "vendor": { "name": "greeting", "version": "1.0.0" }
              }
            }
            """
        );
        project.Write("src/pages/index.js", "export { default } from 'greeting';");

        Assert.DoesNotContain("npm ci", (await project.Dotnet("build")).Succeeded());
        Assert.Contains("From a package", Bundle(project, Output));
        Directory.Delete(project.PathOf("node_modules"), recursive: true);

        var withNpm = machine.Environment;
        withNpm.Remove("PATH");
        withNpm["npm_config_offline"] = "true";
        withNpm["npm_config_update_notifier"] = "false";
        Task<ProcessResult> BuildWithNpm() =>
            ChildProcess.Run("dotnet", ["build", "--no-restore", "-m:2"], project.Root, withNpm);

        Assert.Single((await BuildWithNpm()).Succeeded().Split('\n'), line =>
            line.Contains("npm ci", StringComparison.Ordinal)
        );
        Assert.Contains("From a package", Bundle(project, Output));
        Assert.Equal(Bundle(project, Output), Bundle(project, "bin/Debug/net10.0-windows/wwwroot"));
        (await project.Dotnet("msbuild", "-t:SigProBundle", "-p:TargetFramework=net10.0")).Succeeded();

        project.Replace("package-lock.json", "\"lockfileVersion\": 3,", "\"lockfileVersion\": 3,,");
        Assert.Contains("error SIG7003", (await BuildWithNpm()).Output);
    }

    [Fact]
    public async Task The_portable_cli_takes_over_when_the_native_one_does_not_start()
    {
        var project = Create("Fallback");
        project.Write("not-a-program", "text");
        project.Replace(
            "Fallback.csproj",
            "</Project>",
            """
            <PropertyGroup><SigProCliPath>not-a-program;$(PkgSigPro_Build)/cli/any/sigpro.dll</SigProCliPath></PropertyGroup></Project>
            """
        );

        Assert.Contains("sigpro.dll\" " + CliRan, (await project.Dotnet("publish", "-v:n", "-o", "out")).Succeeded());
        Assert.Contains("Shared text", Bundle(project, "out/wwwroot"));
    }

    private static string Bundle(UserProject project, string folder) =>
        string.Concat(project.Files(folder).Select(file => project.Read($"{folder}/{file}")));

    private static async Task<string> Rebuild(UserProject project)
    {
        (await project.Dotnet("msbuild", "-t:SigProBundle")).Succeeded();
        return Bundle(project, "obj/Debug/net10.0/sigpro/dist");
    }

    private UserProject Create(string name, string frameworks = "<TargetFramework>net10.0</TargetFramework>")
    {
        var project = machine.Folder(name);
        project.Write(
            $"{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>{frameworks}</PropertyGroup>
              <ItemGroup><PackageReference Include="SigPro.Build" Version="{Machine.Version}" GeneratePathProperty="true" /></ItemGroup>
            </Project>
            """
        );
        project.Write("index.html", """<script type="module" src="/src/main.js"></script>""");
        project.Write(
            "src/main.js",
            "import { $ } from 'sigpro'; import { routes } from 'virtual:sigpro-routes'; $.mount($.router(routes));"
        );
        project.Write(
            "src/pages/index.js",
            $"import text from '../../../{name} shared/text.js'; export default () => [text, import.meta.env.SIGPRO_GREETING];"
        );
        project.Write($"../{name} shared/text.js", "export default 'Shared text';");
        return project;
    }
}
