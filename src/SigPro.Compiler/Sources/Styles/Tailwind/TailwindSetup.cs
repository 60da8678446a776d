using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// What compiling a style sheet tells us before any class is known. With this on disk, a run needs no engine to see
/// whether it has the result.
/// </summary>
/// <param name="Scripts">The files of Tailwind and the plugins.</param>
/// <param name="ScriptsHash">The hash of their contents.</param>
/// <param name="Utilities">The names that a class can start with; none when they could not be learned.</param>
/// <param name="Sources">The patterns that a config file adds.</param>
internal sealed record TailwindSetup(string[] Scripts, string ScriptsHash, string[] Utilities, string[] Sources)
{
    public static string HashOf(FileTree files, IEnumerable<string> paths) =>
        ContentHash.Of(
            string.Join(
                ' ',
                paths.Select(path => files.ReadBytes(path, new()) is { } bytes ? ContentHash.Of(bytes) : "")
            )
        );

    public static TailwindSetup? Parse(string? text) =>
        text?.Split('\0') is [var scripts, var hash, var utilities, var sources]
            ? new(Lines(scripts), hash, Lines(utilities), Lines(sources))
            : null;

    public string Serialize() =>
        string.Join(
            '\0',
            string.Join('\n', Scripts),
            ScriptsHash,
            string.Join('\n', Utilities),
            string.Join('\n', Sources)
        );

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
