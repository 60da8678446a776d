using System.Runtime.InteropServices;
using SigPro.Npm.Settings;
using SigPro.Npm.Text;

namespace SigPro.Npm.Specs;

/// <summary>A system, a processor and a C library, in npm's words.</summary>
internal sealed record Platform(string Os, string Cpu, string? Libc)
{
    public static Platform Current { get; } = new(CurrentOs(), CurrentCpu(), CurrentLibc());

    /// <summary>This machine's platform, unless the settings ask for the packages of another.</summary>
    public static Platform Of(NpmSettings settings) =>
        new(
            settings.Text("os") ?? Current.Os,
            settings.Text("cpu") ?? Current.Cpu,
            settings.Text("libc") ?? Current.Libc
        );

    public bool Runs(Manifest package) =>
        Allows(package, "os", Os) && Allows(package, "cpu", Cpu) && Allows(package, "libc", Libc);

    public override string ToString() => $"{Os}-{Cpu}";

    // A list names the platforms that work, or with "!" those that do not.
    private static bool Allows(Manifest package, string field, string? actual)
    {
        var list = package.Json[field].Texts().ToList();
        if (list is [] or ["any"])
            return true;
        return actual is not null
            && !list.Contains($"!{actual}")
            && (list.Contains(actual) || list.All(entry => entry.StartsWith('!')));
    }

    private static string CurrentOs() =>
        OperatingSystem.IsWindows() ? "win32"
        : OperatingSystem.IsMacOS() ? "darwin"
        : OperatingSystem.IsFreeBSD() ? "freebsd"
        : "linux";

    private static string CurrentCpu() =>
        RuntimeInformation.OSArchitecture switch
        {
            Architecture.X86 => "ia32",
            Architecture.Ppc64le => "ppc64",
            Architecture.LoongArch64 => "loong64",
            var other => other.ToString().ToLowerInvariant(),
        };

    private static string? CurrentLibc()
    {
        if (!OperatingSystem.IsLinux())
            return null;
        var isMusl =
            RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
            || File.Exists("/etc/alpine-release");
        return isMusl ? "musl" : "glibc";
    }
}
