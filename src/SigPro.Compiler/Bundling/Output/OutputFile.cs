using System.Text;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Bundling.Output;

internal enum OutputKind
{
    Script,
    Style,
    Asset,
    SourceMap,

    /// <summary>HTML and the manifest: they point at the rest, so they are written last.</summary>
    Index,
}

/// <summary>A module's share of a file, and the imports that brought it.</summary>
internal sealed record Share(string Module, int Bytes, Func<IEnumerable<string>> Chain);

/// <param name="Name">From the output folder, with forward slashes.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record OutputFile(string Name, OutputKind Kind, byte[] Bytes)
{
    /// <summary>Every hashed file is in this one folder, so that they can name each other without a path.</summary>
    public const string AssetsFolder = "assets/";

    public const string ScriptExtension = ".js";
    public const string StyleExtension = ".css";

    private const int LongestStem = 60;

    public OutputFile(string name, OutputKind kind, string text)
        : this(name, kind, Encoding.UTF8.GetBytes(text)) { }

    /// <summary>Its name changes whenever its content does, so browsers may keep it for good.</summary>
    public bool IsHashed { get; init; }

    public IReadOnlyList<Share> Shares { get; init; } = [];

    public string Text => Encoding.UTF8.GetString(Bytes);

    public static OutputFile Hashed(string stem, string extension, OutputKind kind, byte[] bytes) =>
        new(NameFor(stem, ContentHash.Of(bytes), extension), kind, bytes) { IsHashed = true };

    /// <summary>
    /// The name needs no escaping in a URL, a string or a command line, and no host takes it for a hidden file.
    /// </summary>
    public static string NameFor(string stem, string hash, string extension)
    {
        static string Plain(string text) =>
            string.Concat(text.Take(LongestStem).Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' ? c : '_'));
        var name = Plain(stem).Trim('_');
        return $"{AssetsFolder}{(name == "" ? "file" : name)}-{hash}{(extension == "" ? "" : $".{Plain(extension[1..])}")}";
    }
}
