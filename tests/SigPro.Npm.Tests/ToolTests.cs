using SigPro.Npm.Tools;

namespace SigPro.Npm.Tests;

public class ToolTests
{
    [Fact]
    public async Task A_tool_is_fetched_once_by_its_pinned_hash_and_can_be_provided_by_hand()
    {
        await using var registry = new TestRegistry().Publish("@some/tool@1.0.0");
        var tool = new PinnedTool(
            "@some/tool",
            "1.0.0",
            (string)registry.DocumentOf("@some/tool")["versions"]!["1.0.0"]!["dist"]!["integrity"]!
        );
        using var user = new User(registry);
        Task<string> Get(PinnedTool wanted) => new ToolStore(user.PathOf(""), user.Machine, user).Get(wanted, "tool");

        var folder = Assert.Single((await Task.WhenAll(Get(tool), Get(tool), Get(tool))).Distinct());
        Assert.True(File.Exists(Path.Combine(folder, "index.js")));

        var changed = await User.Fails(PackageErrors.MissingTool, Get(tool with { Integrity = Tarball.HashOf([]) }));
        Assert.Contains("is not the one that was published", changed.Message, StringComparison.Ordinal);

        user.Variables["npm_config_offline"] = "true";
        Assert.Equal(folder, await Get(tool));
        Directory.Delete(user.PathOf("../cache"), recursive: true);
        var hint = (await User.Fails(PackageErrors.MissingTool, Get(tool))).Hint;
        Assert.Contains($"unpack that npm package into {folder}", hint, StringComparison.Ordinal);
        Assert.Contains("dotnet sigpro add --dev tool@1.0.0", hint, StringComparison.Ordinal);
        user.Write(Path.GetRelativePath(user.PathOf(""), Path.Combine(folder, "package.json")), "{}");
        Assert.Equal(folder, await Get(tool));
    }

    [Theory]
    [InlineData("win32-x64")]
    [InlineData("win32-arm64")]
    [InlineData("darwin-x64")]
    [InlineData("darwin-arm64")]
    [InlineData("linux-x64")]
    [InlineData("linux-arm64")]
    public void TypeScript_is_pinned_for_every_common_platform(string platform) =>
        Assert.StartsWith(
            "sha512-",
            PinnedTool.Find($"@typescript/typescript-{platform}")?.Integrity,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_cli_built_without_node_modules_fetches_what_it_lacks_from_its_default_registry()
    {
        await using var registry = new TestRegistry().PublishPinnedTools();
        using var user = new User(null);
        using var gallery = new TempProject().CopyFrom(Repository.PathOf("examples/gallery"));
        string[] build =
        [
            "build",
            Repository.PathOf("src/SigPro.Cli"),
            "--artifacts-path",
            user.PathOf("out"),
            "--disable-build-servers",
            "-p:RunAnalyzers=false",
            "-p:NuGetAudit=false",
            $"-p:CarriedPackages={user.PathOf("none")}/",
            $"-p:SigProDefaultRegistry=http://me:s3cret@{registry.Address.Authority}/",
        ];
        (await ChildProcess.Run("dotnet", build)).Succeeded();
        Task<ProcessResult> Bare(params string[] arguments) =>
            ChildProcess.Run(
                "dotnet",
                [user.PathOf("out/bin/SigPro.Cli/debug/sigpro.dll"), .. arguments],
                gallery.Root,
                user.Environment
            );

        user.Variables["npm_config_offline"] = "true";
        Assert.Matches(@"app\.css\(1,\d+\): error SIG8017: tailwindcss [\d.]+ is needed", (await Bare("build")).Output);

        user.Variables["npm_config_offline"] = "false";
        Assert.Contains("Fetching daisyui", (await Bare("build")).Succeeded(), StringComparison.Ordinal);
        (await Cli.Run(gallery.Root, "build", "--out", "carried")).Succeeded();
        string Sheet(string folder) =>
            File.ReadAllText(Directory.GetFiles(gallery.PathOf($"{folder}/assets"), "*.css").Single());
        Assert.Equal(Sheet("carried"), Sheet("dist"));

        gallery.Write(
            "src/sum.test.js",
            "import { expect, test } from 'sigpro/test'; test('sum', () => expect(1 + 1).toBe(2));"
        );
        Assert.Contains("1 passed", (await Bare("test")).Succeeded(), StringComparison.Ordinal);
        Assert.All(registry.Requests, request => Assert.Null(request.Authorization));
    }
}
