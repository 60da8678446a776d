using System.Text.Json.Nodes;

namespace SigPro.Npm.Tests;

/// <summary>npm and sigpro get the same project and the same commands, and must leave the same files.</summary>
public class LikeNpmTests
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("SIGPRO_TEST_TREES") ?? "8", null))];

    [Fact]
    public async Task Ranges_tags_scopes_aliases_peers_platforms_and_commands()
    {
        await using var registry = new TestRegistry()
            .Publish("util@1.0.0")
            .Publish("util@1.4.0", "'license': {'type': 'MIT'}, 'funding': 'somewhere'")
            .Publish("util@1.5.0", "'deprecated': 'Broken ☹ 😀'")
            .Publish("util@2.0.0", "'bin': './index.js', 'engines': {'node': '>=8'}")
            .Publish("util@3.0.0-beta.1")
            .Publish(
                "@acme/core@1.0.0",
                "'dependencies': {'util': '^1.0.0'}, 'scripts': {'postinstall': 'exit 1'}",
                (".gitignore", "*")
            )
            .Publish("@acme/core@2.0.0")
            .Publish(
                "plugin@1.0.0",
                "'peerDependencies': {'@acme/core': '1', 'absent': '*'}, 'peerDependenciesMeta': {'absent': {'optional': true}}"
            )
            .Publish("absent@1.0.0")
            .Publish(
                "native@1.0.0",
                "'optionalDependencies': {'native-aix': '1', 'native-rest': '1', 'gone': '1'}, 'bin': {'nat': 'index.js'}"
            )
            .Publish("native-aix@1.0.0", "'os': ['aix'], 'dependencies': {'only_aix': '1'}")
            .Publish("only_aix@1.0.0")
            .Publish("native-rest@1.0.0", "'os': ['!aix'], 'dependencies': {'Shared': '1'}")
            .Publish("Shared@1.0.0")
            .Publish("tool@1.0.0", "'dependencies': {'Shared': '1'}");
        registry.DocumentOf("util")["dist-tags"]!["next"] = "3.0.0-beta.1";

        await Compare(
            registry,
            user =>
                user.WriteManifest(
                    "'name': 'app', 'version': '1.0.0', 'dependencies': {'native': '1', 'plugin': '*', 'util': '2'}, 'devDependencies': {'tool': '^1'}"
                ),
            "install",
            "add beta@npm:util@next old@npm:util@~1.0.0",
            "remove native",
            "add --dev util@1",
            "update"
        );
    }

    [Fact]
    public async Task Workspaces_folders_and_archives()
    {
        await using var registry = new TestRegistry()
            .Publish("util@1.0.0")
            .Publish("util@2.0.0")
            .Publish("extra@1.0.0");
        var archive = Tarball.Of(
            ("package.json", """{"name":"packed","version":"0.1.0","dependencies":{"util":"1"}}""")
        );
        await Compare(
            registry,
            user =>
            {
                user.WriteManifest(
                    "'name': 'app', 'workspaces': ['libs/*', '!libs/skipped'], 'dependencies': {'near': 'file:vendor/near', 'util': '2'}"
                );
                user.WriteManifest(
                    "'name': '@my/a', 'version': '1.0.0', 'dependencies': {'b': '^1.0.0', 'util': '1'}",
                    "libs/a"
                );
                user.WriteManifest("'name': 'b', 'version': '1.2.0', 'devDependencies': {'extra': '1'}", "libs/b");
                user.WriteManifest("'name': 'skipped'", "libs/skipped");
                user.WriteManifest("'name': 'near', 'version': '1.0.0', 'dependencies': {'util': '1'}", "vendor/near");
                user.WriteManifest("'name': 'far', 'version': '1.0.0', 'dependencies': {'never': '1'}", "../far");
                File.WriteAllBytes(user.PathOf("vendor/packed.tgz"), archive);
            },
            "install",
            "add ../far ./vendor/packed.tgz",
            "remove far"
        );
    }

    [Fact]
    public async Task Overrides_everywhere_below_one_package_by_version_and_by_reference()
    {
        await using var registry = new TestRegistry();
        foreach (var name in new[] { "x", "y", "z", "w", "fork" })
            registry
                .Publish($"{name}@1.0.0")
                .Publish($"{name}@1.1.0")
                .Publish($"{name}@2.0.0")
                .Publish($"{name}@3.0.0");
        registry
            .Publish("a@1.0.0", "'dependencies': {'x': '1', 'deep': '1', 'z': '1', 'w': '1'}")
            .Publish("b@1.0.0", "'dependencies': {'x': '2', 'y': '2', 'z': '2', 'gone': '1'}")
            .Publish("deep@1.0.0", "'dependencies': {'y': '2'}");
        await Compare(
            registry,
            user =>
                user.WriteManifest(
                    """
                    'name': 'app', 'dependencies': {'a': '1', 'b': '1', 'w': '^3.0.0'},
                    'overrides': {'x': '3.0.0', 'a': {'y': '1.0.0'}, 'z@1': '1.0.0', 'w': '$w', 'gone': 'npm:fork@2'}
                    """
                ),
            "install"
        );
    }

    [Fact]
    public async Task Bundled_and_shrinkwrapped_dependencies_and_a_cycle_of_versions()
    {
        await using var registry = new TestRegistry().Publish("util@1.0.0").Publish("util@1.1.0");
        var locked = registry.DocumentOf("util")["versions"]!["1.0.0"]!["dist"]!;
        var shrinkwrap =
            $$$"""{"lockfileVersion":3,"packages":{"":{},"node_modules/util":{"version":"1.0.0","resolved":"{{{locked["tarball"]}}}","integrity":"{{{locked["integrity"]}}}"} } }""";
        registry
            .Publish(
                "box@1.0.0",
                "'dependencies': {'inner': '1', 'util': '1'}, 'bundleDependencies': ['inner']",
                ("node_modules/inner/package.json", """{"name":"inner","version":"1.0.0"}""")
            )
            .Publish(
                "wrap@1.0.0",
                "'dependencies': {'util': '1'}, '_hasShrinkwrap': true",
                ("npm-shrinkwrap.json", shrinkwrap)
            )
            .Publish("p@1.0.0", "'dependencies': {'q': '1'}")
            .Publish("q@1.0.0", "'dependencies': {'p': '2'}")
            .Publish("p@2.0.0", "'dependencies': {'q': '2'}")
            .Publish("q@2.0.0", "'dependencies': {'p': '1'}");
        await Compare(
            registry,
            user => user.WriteManifest("'name': 'app', 'dependencies': {'box': '1', 'p': '1', 'wrap': '1'}"),
            "install"
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Random_registries_give_the_same_lock_file_or_the_same_refusal(int seed)
    {
        var random = new Random(seed);
        var names = "abcdefghij".Select(letter => letter.ToString()).ToArray();
        string[] ranges = ["*", "1", "2", "^1.0.0", "~1.0.0", ">=1.1.0", "1.0.0", "1 || 2", "<2"];
        string List(IEnumerable<string> chosen) =>
            $"{{{string.Join(',', chosen.Select(name => $"'{name}': '{ranges[random.Next(ranges.Length)]}'"))}}}";
        string[] Some(int most, IEnumerable<string> from) =>
            [.. from.OrderBy(_ => random.Next()).Take(random.Next(most + 1)).Order()];

        await using var registry = new TestRegistry();
        foreach (var (index, name) in names.Index())
        {
            foreach (var version in new[] { "1.0.0", "1.1.0", "2.0.0" })
            {
                var later = names[(index + 1)..];
                var peers = Some(seed % 3, later);
                var optional = string.Join(
                    ',',
                    peers.Where(_ => random.Next(4) == 0).Select(peer => $"'{peer}': {{'optional': true}}")
                );
                registry.Publish(
                    $"{name}@{version}",
                    $"'dependencies': {List(Some(3, later.Except(peers)))}, 'peerDependencies': {List(peers)}, 'peerDependenciesMeta': {{{optional}}}"
                );
            }
        }
        var manifest = $"'name': 'app', 'dependencies': {List(["a", "b", "e"])}, 'devDependencies': {List(["c", "g"])}";
        await Compare(
            registry,
            user => user.WriteManifest(manifest),
            mayRefuse: true,
            "install",
            $"add d@{random.Next(1, 3)}",
            "remove b"
        );
    }

    [Fact]
    public async Task Each_tool_installs_from_the_lock_file_of_the_other_and_leaves_it_alone()
    {
        await using var registry = new TestRegistry()
            .Publish("util@1.0.0")
            .Publish("util@2.0.0")
            .Publish("lib@1.0.0", "'dependencies': {'util': '1'}");
        const string manifest = "'name': 'app', 'dependencies': {'lib': '1', 'util': '2'}";
        using var ours = new User(registry, manifest);
        using var theirs = new User(registry, manifest);
        ours.Write(".npmrc", "omit-lockfile-registry-resolved=true");
        await ours.Installer.Install();
        (await theirs.Npm("install", "--lockfile-version", "2")).Succeeded();
        Assert.DoesNotContain("resolved", ours.Read("package-lock.json"), StringComparison.Ordinal);
        registry.Publish("util@1.9.0");
        var (ourFiles, theirFiles) = (ours.Snapshot(), theirs.Snapshot());

        Assert.Equal(0, (await theirs.Installer.Install()).Installed);
        ours.DeleteNodeModules();
        theirs.DeleteNodeModules();
        (await ours.Npm("ci")).Succeeded();
        await theirs.Installer.Install();

        Assert.Equal(ourFiles, ours.Snapshot());
        Assert.Equal(theirFiles, theirs.Snapshot());
        Assert.Equal("lib/util@1.0.0 lib@1.0.0 util@2.0.0", theirs.Installed());
    }

    private static Task Compare(TestRegistry registry, Action<User> arrange, params string[] commands) =>
        Compare(registry, arrange, mayRefuse: false, commands);

    private static async Task Compare(
        TestRegistry registry,
        Action<User> arrange,
        bool mayRefuse,
        params string[] commands
    )
    {
        using var ours = new User(registry);
        using var theirs = new User(registry);
        arrange(ours);
        arrange(theirs);
        foreach (var command in commands)
        {
            var words = command.Split(' ');
            var npm = await theirs.Npm([.. words.Select(word => word == "--dev" ? "--save-dev" : word)]);
            var run = Run(ours, words);
            if (mayRefuse && npm.Output.Contains("code ERESOLVE", StringComparison.Ordinal))
            {
                await User.Fails(PackageErrors.PeerConflict, run);
                return;
            }
            npm.Succeeded();
            await run;
            Assert.True(
                theirs.Installed() == ours.Installed(),
                $"After \"{command}\":\nnpm:    {Describe(theirs)}\nsigpro: {Describe(ours)}"
            );
            Assert.Equal(theirs.Read("package-lock.json"), ours.Read("package-lock.json"));
            Assert.Equal(theirs.Snapshot(), ours.Snapshot());
        }
    }

    private static string Describe(User user) =>
        string.Join(
            "  ",
            user.Locked.Select(entry =>
                $"{entry.Key.Replace("node_modules/", "", StringComparison.Ordinal)}@{entry.Value!["version"]}{Needs(entry.Value, "dependencies")}{Needs(entry.Value, "peerDependencies")}"
            )
        );

    private static string Needs(JsonNode entry, string field) =>
        entry[field] is JsonObject list
            ? $" {field[..3]}({string.Join(", ", list.Select(need => $"{need.Key} {need.Value}{(entry["peerDependenciesMeta"]?[need.Key] is null ? "" : "?")}"))})"
            : "";

    private static Task<InstallResult> Run(User user, string[] words) =>
        words switch
        {
            ["install"] => user.Installer.Install(),
            ["add", "--dev", .. var packages] => user.Installer.Add(packages, isDev: true, user.PathOf("")),
            ["add", .. var packages] => user.Add(packages),
            ["remove", .. var names] => user.Installer.Remove(names),
            _ => user.Installer.Update(words[1..]),
        };
}
