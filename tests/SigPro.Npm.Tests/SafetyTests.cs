using System.Formats.Tar;
using System.Text;
using SigPro.Npm.Disk;

namespace SigPro.Npm.Tests;

public sealed class SafetyTests : IAsyncDisposable
{
    private const string Manifest = """{"name":"odd","version":"1.0.0"}""";

    private readonly TestRegistry registry = new TestRegistry().Publish("util@1.0.0").Publish("util@2.0.0");

    public ValueTask DisposeAsync() => registry.DisposeAsync();

    [Theory]
    [InlineData("integrity", "sha512-AAAA")]
    [InlineData("integrity", "md5-AAAA")]
    [InlineData("shasum", "0123456789012345678901234567890123456789")]
    public async Task An_archive_that_fails_its_hash_is_neither_installed_nor_cached(string field, string hash)
    {
        var dist = registry.DocumentOf("util")["versions"]!["2.0.0"]!["dist"]!.AsObject();
        dist.Remove("integrity");
        dist[field] = hash;
        using var user = new User(registry);
        await User.Fails(PackageErrors.WrongHash, user.Add("util"));
        Assert.Empty(user.Snapshot());
        Assert.False(Directory.Exists(user.PathOf("../cache/archives")));
    }

    [Fact]
    public async Task No_script_runs_and_the_user_is_told()
    {
        const string scripts =
            "'scripts': {'preinstall': 'mkdir ran', 'install': 'mkdir ran', 'postinstall': 'mkdir ran', 'prepare': 'mkdir ran'}";
        registry.Publish("eager@1.0.0", scripts);
        using var user = new User(registry, scripts);
        await user.Add("eager");
        Assert.Empty(Directory.GetDirectories(user.PathOf(".."), "ran", SearchOption.AllDirectories));
        Assert.Contains(user.Said, line => line.EndsWith("have one: eager.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("package/../../../../escaped")]
    [InlineData("package/a/..\\..\\..\\escaped")]
    [InlineData("/package/escaped")]
    [InlineData("C:/escaped")]
    public async Task An_archive_cannot_name_a_path_outside_its_folder(string path)
    {
        PublishOdd(Tarball.Entry(path, ""));
        using var user = new User(registry);
        await User.Fails(PackageErrors.BadArchive, user.Add("odd"));
        Assert.Empty(Directory.GetFiles(user.PathOf(".."), "escaped", SearchOption.AllDirectories));
        Assert.Empty(user.Snapshot());
    }

    [Theory]
    [InlineData("package/file:stream")]
    [InlineData("package/.. /x")]
    [InlineData("package/nul")]
    [InlineData("package/COM1.")]
    public void Names_that_mean_something_else_on_Windows_are_refused_there(string path)
    {
        Assert.Equal(path["package/".Length..], Archive.PathInPackage(path, isWindows: false));
        Assert.Throws<PackageException>(() => Archive.PathInPackage(path, isWindows: true));
    }

    [Fact]
    public async Task Links_in_an_archive_are_left_out_and_commands_stay_inside()
    {
        registry.Publish("tool@1.0.0", "'bin': {'../../../up': '../../../index.js'}");
        PublishOdd(
            new PaxTarEntry(TarEntryType.SymbolicLink, "package/out") { LinkName = "../../.." },
            new PaxTarEntry(TarEntryType.HardLink, "package/hard") { LinkName = "../../../package.json" },
            Tarball.Entry("package/out/escaped", "inside")
        );
        using var user = new User(registry);
        await user.Add("odd", "tool");
        Assert.Equal(
            [user.PathOf("node_modules/odd/out/escaped")],
            Directory.GetFiles(user.PathOf(".."), "escaped", SearchOption.AllDirectories)
        );
        Assert.False(File.Exists(user.PathOf("node_modules/odd/hard")));
        Assert.Contains(
            OperatingSystem.IsWindows() ? "tool/index.js" : "tool@1.0.0",
            user.Read("node_modules/.bin/up"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_archive_cannot_unpack_without_bound()
    {
        using var disk = new TempProject();
        disk.Write("large.tgz", Tarball.Of(("a", new string('0', 3 << 20))));
        disk.Write("many.tgz", Tarball.Of([.. Enumerable.Range(0, 11).Select(index => ($"f{index}", ""))]));
        disk.Write("deep.tgz", Tarball.Of(("a/b/c/d/e/f/g/h/i/j/k/l", "")));
        disk.Write(
            "cut.tgz",
            Tarball.Of(("a", Convert.ToHexString(System.Security.Cryptography.RandomNumberGenerator.GetBytes(9000))))[
                ..3000
            ]
        );
        disk.Write("page.tgz", "<html>");
        foreach (var archive in Directory.GetFiles(disk.Root))
        {
            var error = Assert.Throws<PackageException>(() =>
                Archive.Unpack(archive, $"{archive}-out", new(Bytes: 1 << 20, Entries: 10))
            );
            Assert.Equal(PackageErrors.BadArchive, error.Number);
        }
        Assert.InRange(new FileInfo(disk.PathOf("large.tgz-out/a")).Length, 0, 1 << 20);
    }

    [Fact]
    public void The_oddities_of_old_packers_are_read()
    {
        var longName = $"{new string('d', 120)}/é{new string('f', 120)}.js";
        var attributes = new Dictionary<string, string> { ["NODETAR.depth"] = "1" };
        var plain = new MemoryStream();
        using (var tar = new TarWriter(plain, leaveOpen: true))
        {
            tar.WriteEntry(
                new UstarTarEntry(TarEntryType.RegularFile, "other-top/first") { DataStream = new MemoryStream([1]) }
            );
            tar.WriteEntry(new PaxGlobalExtendedAttributesTarEntry(attributes));
            tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, $"other-top/{longName}", attributes));
            tar.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, $"other-top/gnu/{longName}"));
            tar.WriteEntry(
                new V7TarEntry(TarEntryType.V7RegularFile, "other-top/./first") { DataStream = new MemoryStream([2]) }
            );
        }
        // A user id in binary that no int holds, and no empty blocks at the end.
        var bytes = plain.ToArray()[..^1024];
        new byte[] { 0x80, 0, 0, 0x6e, 0xff, 7, 0x27, 0x3e }.CopyTo(bytes, 108);
        "        "u8.CopyTo(bytes.AsSpan(148));
        Encoding
            .ASCII.GetBytes(Convert.ToString(bytes[..512].Sum(value => value), 8).PadLeft(6, '0'))
            .CopyTo(bytes, 148);
        using var disk = new TempProject();
        disk.Write("old.tar", bytes);

        var files = Archive.Read(disk.PathOf("old.tar"), _ => true);
        Assert.Equal(["first", longName, $"gnu/{longName}"], files.Keys);
        Assert.Equal([2], files["first"]);
    }

    [Fact]
    public async Task Installs_at_once_take_turns_and_all_count()
    {
        var names = new[] { "a", "b", "c", "d" };
        foreach (var name in names)
            registry.Publish($"{name}@1.0.0", "'dependencies': {'util': '1'}");
        using var user = new User(registry);
        foreach (var result in await Task.WhenAll(names.Select(name => user.Sigpro("add", name))))
            result.Succeeded();
        Assert.Equal("a@1.0.0 b@1.0.0 c@1.0.0 d@1.0.0 util@1.0.0", user.Installed());
        Assert.Equal(0, (await user.Installer.InstallFrozen()).Installed);
    }

    [Theory]
    [InlineData("node_modules/.sigpro-staging/3")]
    [InlineData("node_modules/p0/new")]
    public async Task A_kill_leaves_no_half_package_and_the_next_install_finishes(string signToKill)
    {
        var names = Enumerable.Range(0, 40).Select(index => $"p{index}").ToArray();
        var files = Enumerable.Range(0, 20).Select(index => ($"f{index}", "")).ToArray();
        foreach (var name in names)
            registry
                .Publish($"{name}@1.0.0", "", [.. files, ("old", "")])
                .Publish($"{name}@2.0.0", "", [.. files, ("new", "")]);
        using var user = new User(registry);
        await user.Add([.. names.Select(name => $"{name}@1")]);
        var before = user.Snapshot();

        await using (
            new ChildProcess(
                Cli.Executable,
                ["add", .. names.Select(name => $"{name}@2")],
                user.PathOf(""),
                user.Environment
            )
        )
        {
            Assert.True(
                SpinWait.SpinUntil(
                    () => Path.Exists(user.PathOf(signToKill)) || File.Exists(user.PathOf("node_modules/p9/new")),
                    Wait.Deadline
                )
            );
        }

        var folders = names.Select(name => user.PathOf($"node_modules/{name}")).Where(Directory.Exists);
        Assert.All(folders, folder => Assert.Equal(23, Directory.GetFiles(folder).Length));
        await user.Installer.Install();
        var isNew = user.Read("package.json").Contains("^2", StringComparison.Ordinal);
        Assert.All(names, name =>
            Assert.True(File.Exists(user.PathOf($"node_modules/{name}/{(isNew ? "new" : "old")}")))
        );
        Assert.True(
            isNew
                || before
                    .Where(file => !file.StartsWith("package", StringComparison.Ordinal))
                    .All(user.Snapshot().Contains)
        );
        Assert.False(Directory.Exists(user.PathOf("node_modules/.sigpro-staging")));
    }

    [Fact]
    public async Task A_write_that_fails_leaves_the_last_install_whole()
    {
        // The second entry needs a folder where the first has put a file, which the disk refuses as it does when full.
        PublishOdd(Tarball.Entry("package/a", ""), Tarball.Entry("package/a/b", ""));
        using var user = new User(registry);
        await user.Add("util@1");
        var before = user.Snapshot();
        await User.Fails(PackageErrors.Unwritable, user.Add("util@2", "odd"));
        Assert.Equal(before, user.Snapshot());
        Assert.Null(await user.Installer.Restore());
    }

    [Fact]
    public async Task Only_a_package_on_the_record_counts_and_the_record_cannot_delete_other_files()
    {
        using var user = new User(registry);
        await user.Add("util");
        user.Write("src/keep.js", "");
        user.Write(
            "node_modules/.package-lock.json",
            """{"packages": {"src": {}, "node_modules/../src": {}, "../app": {}}}"""
        );
        File.Delete(user.PathOf("node_modules/util/index.js"));
        Assert.Equal(1, (await user.Installer.Install()).Installed);
        Assert.True(File.Exists(user.PathOf("node_modules/util/index.js")) && File.Exists(user.PathOf("src/keep.js")));
    }

    private void PublishOdd(params TarEntry[] entries) =>
        registry.Publish(
            new() { ["name"] = "odd", ["version"] = "1.0.0" },
            Tarball.Of([Tarball.Entry("package/package.json", Manifest), .. entries])
        );
}
