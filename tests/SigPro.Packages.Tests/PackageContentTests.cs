using System.IO.Compression;
using System.Runtime.InteropServices;

namespace SigPro.Packages.Tests;

public sealed class PackageContentTests
{
    [Theory]
    [InlineData("SigPro.Cli")]
    [InlineData(
        "SigPro.Build",
        "tasks/netstandard2.0/SigPro.Build.xml",
        "cli/any/sigpro.dll",
        "types/index.d.ts",
        "third-party/daisyui/LICENSE"
    )]
    [InlineData("SigPro.AspNetCore", "lib/net10.0/SigPro.AspNetCore.xml")]
    [InlineData("SigPro.Templates", "content/common/.config/dotnet-tools.json")]
    public void A_package_has_its_readme_licence_and_documentation(string id, params string[] files) =>
        Assert.Superset(new HashSet<string>(["README.md", "LICENSE", .. files]), Entries(id));

    [Fact]
    public void The_build_package_has_a_native_cli_when_the_tool_has_one_and_none_of_msbuild()
    {
        var entries = Entries("SigPro.Build");
        var native = $"cli/{RuntimeInformation.RuntimeIdentifier}/sigpro";
        Assert.Equal(Machine.HasNativeCli, entries.Any(entry => entry.StartsWith(native, StringComparison.Ordinal)));
        Assert.DoesNotContain(entries, entry => entry.Contains("Microsoft.Build", StringComparison.Ordinal));
        Assert.DoesNotContain(entries, entry => entry.EndsWith(".dbg", StringComparison.Ordinal));
        var portableTool = Entries(Machine.HasNativeCli ? "SigPro.Cli.any" : "SigPro.Cli");
        Assert.Contains(portableTool, entry => entry.EndsWith("/any/sigpro.dll", StringComparison.Ordinal));
    }

    private static HashSet<string> Entries(string id)
    {
        using var package = ZipFile.OpenRead(Path.Combine(Machine.Packages, $"{id}.{Machine.Version}.nupkg"));
        return [.. package.Entries.Select(entry => entry.FullName)];
    }
}
