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
            GeneratedFiles.Write($"{folder}/{name[Prefix.Length..]}", content);
        }
        return folder;
    }
}
