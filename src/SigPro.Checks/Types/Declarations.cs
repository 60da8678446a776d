using SigPro.Npm.Disk;

namespace SigPro.Checks.Types;

/// <summary>The type declarations of the runtime, which match this tool's version.</summary>
internal static class Declarations
{
    private const string Prefix = "types/";

    /// <summary>Puts them where the editor and <c>dotnet build</c> have them too, and gives that folder.</summary>
    public static string Write(string root)
    {
        var folder = $"{root.TrimEnd('/')}/obj/sigpro/types";
        var assembly = typeof(Declarations).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        )
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            var content = new byte[resource.Length];
            resource.ReadExactly(content);
            WriteIfChanged($"{folder}/{name[Prefix.Length..]}", content);
        }
        return folder;
    }

    public static void WriteIfChanged(string path, byte[] content)
    {
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
            SafeFiles.Write(path, content, isDurable: false);
    }
}
