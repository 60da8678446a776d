using System.Text;

namespace SigPro.Npm.Tests;

public sealed class CommandTests : IAsyncDisposable
{
    private readonly TestRegistry registry = new TestRegistry()
        .Publish("util@1.0.0")
        .Publish("util@1.1.0")
        .Publish("util@2.0.0")
        .Publish("lib@1.0.0", "'dependencies': {'util': '1'}");

    public ValueTask DisposeAsync() => registry.DisposeAsync();

    [Fact]
    public async Task The_cli_adds_updates_installs_and_removes()
    {
        using var user = new User(registry);
        Assert.Contains("  lib 1.0.0", (await user.Sigpro("add", "lib")).Succeeded(), StringComparison.Ordinal);
        (await user.Sigpro("add", "util@2", "--dev")).Succeeded();
        Assert.Equal(
            "{\n  \"dependencies\": {\n    \"lib\": \"^1.0.0\"\n  },\n  \"devDependencies\": {\n    \"util\": \"^2.0.0\"\n  }\n}\n",
            user.Read("package.json")
        );
        Assert.Equal("lib/util@1.1.0 lib@1.0.0 util@2.0.0", user.Installed());

        registry.Publish("util@1.2.0").Publish("util@2.1.0").Publish("lib@1.1.0", "'dependencies': {'util': '1'}");
        user.DeleteNodeModules();
        Assert.Contains(
            "Installed 3 packages",
            (await user.Sigpro("install", "--frozen")).Succeeded(),
            StringComparison.Ordinal
        );
        (await user.Sigpro("update", "util")).Succeeded();
        Assert.Equal("lib/util@1.2.0 lib@1.0.0 util@2.1.0", user.Installed());

        (await user.Sigpro("remove", "lib", "util")).Succeeded();
        Assert.Equal(("", "{}\n"), (user.Installed(), user.Read("package.json")));
        var typo = await user.Sigpro("add", "lib", "--save");
        Assert.Equal((2, true), (typo.ExitCode, typo.Output.Contains("'--save'", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(
        "{\r\n\t\"name\": \"é\",\r\n\t\"files\": [\"a\", \"b\"]\r\n}",
        "{\r\n\t\"name\": \"é\",\r\n\t\"files\": [\"a\", \"b\"],\r\n\t\"dependencies\": {\r\n\t\t\"util\": \"^2.0.0\"\r\n\t}\r\n}"
    )]
    [InlineData(
        "\uFEFF{\n    \"a\": 1.50\n}\n",
        "\uFEFF{\n    \"a\": 1.50,\n    \"dependencies\": {\n        \"util\": \"^2.0.0\"\n    }\n}\n"
    )]
    [InlineData(
        "{\"dependencies\":{\"lib\":\"1\"},\"z\":true}",
        "{\"dependencies\":{\"lib\":\"1\",\"util\":\"^2.0.0\"},\"z\":true}"
    )]
    public async Task An_edit_keeps_the_formatting_and_its_undoing_gives_the_same_bytes(string before, string after)
    {
        using var user = new User(registry);
        string Manifest() => Encoding.UTF8.GetString(File.ReadAllBytes(user.PathOf("package.json")));
        user.Write("package.json", before);
        await user.Add("util");
        Assert.Equal(after, Manifest());
        Assert.Equal(
            before.Contains('\t'),
            user.Read("package-lock.json").StartsWith("{\r\n\t\"name\"", StringComparison.Ordinal)
        );
        await user.Installer.Remove(["util"]);
        Assert.Equal(before, Manifest());
    }

    [Theory]
    [InlineData("util@1.0.0", "", "^1.0.0")]
    [InlineData("util@~1.0.0", "", "~1.0.0")]
    [InlineData("util@>=1", "", "^2.0.0")]
    [InlineData("util@latest", "save-exact=true", "2.0.0")]
    [InlineData("util", "save-prefix=~", "~2.0.0")]
    [InlineData("util", "before=2026-01-15", "^1.1.0")]
    public async Task The_saved_range_follows_the_request_and_the_settings(
        string request,
        string settings,
        string saved
    )
    {
        registry.DocumentOf("util")["time"] = System.Text.Json.Nodes.JsonNode.Parse(
            """{"1.1.0": "2026-01-01T00:00:00Z", "2.0.0": "2026-02-01T00:00:00Z"}"""
        );
        using var user = new User(registry);
        user.Write(".npmrc", settings);
        await user.Add(request);
        Assert.Equal(saved, (string)user.Locked[""]!["dependencies"]!["util"]!);
    }

    [Theory]
    [InlineData("utill", PackageErrors.NotFound, "has no package \"utill\"")]
    [InlineData("util@9", PackageErrors.NotFound, "no version in the range \"9\"")]
    [InlineData("util@nightly", PackageErrors.NotFound, "the tag \"nightly\"")]
    [InlineData("broken", PackageErrors.NotFound, "It is needed by inner@1.0.0, which is needed by broken@1.0.0.")]
    [InlineData("github:someone/thing", PackageErrors.Unsupported, "git")]
    [InlineData("someone/thing#main", PackageErrors.Unsupported, "git")]
    [InlineData("x@git+ssh://git@127.0.0.1/x.git", PackageErrors.Unsupported, "git")]
    [InlineData("x@workspace:*", PackageErrors.Unsupported, "\"workspace:\" protocol")]
    [InlineData("two words", PackageErrors.Unsupported, "not a package's name")]
    [InlineData("climber", PackageErrors.Unsupported, "\"../../out\" is not a valid package name")]
    [InlineData("local", PackageErrors.Unsupported, "by a path")]
    [InlineData("./nowhere", PackageErrors.NotFound, "does not exist")]
    [InlineData("mainframe", PackageErrors.WrongPlatform, "does not run on")]
    [InlineData("plugin", PackageErrors.PeerConflict, "plugin@1.0.0 needs util@1 as a peer, but util@2.0.0 is there")]
    public async Task A_request_that_cannot_be_met_says_why_and_changes_nothing(
        string request,
        int number,
        string words
    )
    {
        registry
            .Publish("broken@1.0.0", "'dependencies': {'inner': '1'}")
            .Publish("inner@1.0.0", "'dependencies': {'util': '7'}")
            .Publish("climber@1.0.0", "'dependencies': {'../../out': 'npm:util@1'}")
            .Publish("local@1.0.0", "'dependencies': {'up': 'file:..'}")
            .Publish("mainframe@1.0.0", "'os': ['aix']")
            .Publish("plugin@1.0.0", "'peerDependencies': {'util': '1'}");
        using var user = new User(registry);
        await user.Add("util");
        var before = user.Snapshot();
        Assert.Contains(words, (await User.Fails(number, user.Add("lib", request))).Message, StringComparison.Ordinal);
        Assert.Equal(before, user.Snapshot());
    }

    [Fact]
    public async Task Peers_can_be_ignored_as_in_npm()
    {
        registry.Publish("plugin@1.0.0", "'peerDependencies': {'util': '1'}");
        using var user = new User(registry);
        user.Write(".npmrc", "legacy-peer-deps=true");
        await user.Add("util", "plugin");
        Assert.Equal("plugin@1.0.0 util@2.0.0", user.Installed());
    }

    [Fact]
    public async Task A_frozen_install_names_the_line_that_the_lock_file_does_not_serve()
    {
        using var user = new User(registry, "'dependencies': {'lib': '1', 'util': '1'}");
        await User.Fails(PackageErrors.StaleLockFile, user.Installer.InstallFrozen());
        await user.Installer.Install();
        user.Replace("package.json", "\"util\": \"1\"", "\"util\": \"2\"");
        var before = user.Snapshot();
        Assert.Equal(4, (await User.Fails(PackageErrors.StaleLockFile, user.Installer.InstallFrozen())).Place.Line);
        Assert.Equal(before, user.Snapshot());
    }

    [Fact]
    public async Task A_new_override_and_a_changed_kind_of_spec_reach_a_locked_tree()
    {
        registry.Publish("other@2.0.0");
        using var user = new User(registry, "'dependencies': {'lib': '1', 'other': 'npm:util@2'}");
        await user.Installer.Install();
        user.WriteManifest("'dependencies': {'lib': '1', 'other': '2'}, 'overrides': {'lib': {'util': '1.0.0'}}");
        await user.Installer.Install();
        Assert.Equal("lib/util@1.0.0 lib@1.0.0 other@2.0.0", user.Installed());
        Assert.Contains("other@2.0.0", user.Read("node_modules/other/index.js"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_command_in_a_workspace_edits_it_and_installs_at_the_root()
    {
        using var user = new User(registry, "'workspaces': ['{apps,libs}/*']");
        user.WriteManifest("'name': 'web'", "apps/web");
        await new Installer(user.PathOf("apps/web"), user.Machine, user).Add(
            ["util"],
            isDev: false,
            user.PathOf("apps/web")
        );
        Assert.Equal("util@2.0.0 web@link", user.Installed());
        Assert.Equal("^2.0.0", (string)user.Locked["apps/web"]!["dependencies"]!["util"]!);
        Assert.Contains("util", user.Read("apps/web/package.json"), StringComparison.Ordinal);

        user.WriteManifest("'name': 'app'");
        await user.Installer.Install();
        Assert.Equal(("", true), (user.Installed(), File.Exists(user.PathOf("apps/web/package.json"))));
    }

    [Theory]
    [InlineData("pnpm-lock.yaml", "pnpm")]
    [InlineData("yarn.lock", "yarn")]
    [InlineData("../pnpm-workspace.yaml", "pnpm")]
    public async Task The_project_of_another_tool_is_left_alone(string file, string tool)
    {
        using var user = new User(registry, "'dependencies': {'util': '1'}");
        user.Write(file, "");
        Assert.Contains(
            tool,
            (await User.Fails(PackageErrors.OtherManager, user.Add("lib"))).Message,
            StringComparison.Ordinal
        );
        Assert.Null(await user.Installer.Restore());
        Assert.False(Directory.Exists(user.PathOf("node_modules")));
    }

    [Theory]
    [InlineData("package.json", "{\n  \"dependencies\": {\n    \"util\" \"1\"\n  }\n}", 1004, 3)]
    [InlineData("package.json", "{\n  \"dependencies\": {\n    \"util\": 1\n  }\n}", PackageErrors.BadManifest, 3)]
    [InlineData("package.json", "[]", PackageErrors.BadManifest, 1)]
    [InlineData("package.json", "{\n\"overrides\": {\n\"a>b\": \"1\"}}", PackageErrors.BadManifest, 3)]
    [InlineData("package-lock.json", "{\n  \"lockfileVersion\": 1\n}", PackageErrors.LockVersion, 2)]
    [InlineData("package-lock.json", "{\n<<<<<<< HEAD\n}", PackageErrors.BadLockFile, 0)]
    [InlineData(
        "package-lock.json",
        "{\"lockfileVersion\": 3, \"packages\": {\n\"node_modules/../../out\": {\"version\": \"1.0.0\"}}}",
        PackageErrors.BadLockFile,
        2
    )]
    public async Task A_fault_in_a_file_names_its_line(string file, string text, int number, int line)
    {
        using var user = new User(registry, "");
        user.Write(file, text);
        var place = (await User.Fails(number, user.Installer.Install())).Place;
        Assert.Equal((file, line), (Path.GetFileName(place.File), place.Line));
        Assert.Equal(text, user.Read(file));
    }
}
