using System.Security.Cryptography;

namespace SigPro.Npm.Registry;

/// <summary>The hash of an archive, as in <c>sha512-BASE64</c>.</summary>
internal sealed record Integrity(string Algorithm, string Digest)
{
    private static readonly string[] StrongestFirst = ["sha512", "sha384", "sha256", "sha1"];

    /// <summary>A file name that is safe where letter case does not count.</summary>
    public string FileName => $"{Algorithm}-{Convert.ToHexStringLower(Convert.FromBase64String(Digest))}";

    /// <summary>The strongest hash of a list. A text with none that can be checked is a fault, and never a free pass.</summary>
    public static Integrity Parse(string text)
    {
        var hashes = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split('?')[0].Split('-', 2));
        var strongest = hashes
            .Where(parts =>
                parts is [var name, { Length: > 0 and <= 88 } digest]
                && StrongestFirst.Contains(name)
                && System.Buffers.Text.Base64.IsValid(digest)
            )
            .MinBy(parts => Array.IndexOf(StrongestFirst, parts[0]));
        return strongest is null
            ? throw new PackageException(
                PackageErrors.WrongHash,
                $"\"{text}\" is no integrity hash that can be checked."
            )
            : new(strongest[0], strongest[1]);
    }

    /// <summary>Old packages have only a SHA-1 sum in hexadecimal.</summary>
    public static string? FromShasum(string? hex) =>
        hex is { Length: 40 } && hex.All(char.IsAsciiHexDigit)
            ? $"sha1-{Convert.ToBase64String(Convert.FromHexString(hex))}"
            : null;

    public static Integrity Of(Stream content, string algorithm = "sha512") =>
        new(
            algorithm,
            Convert.ToBase64String(CryptographicOperations.HashData(new(algorithm.ToUpperInvariant()), content))
        );

    public static Integrity OfFile(string path, string algorithm = "sha512")
    {
        using var content = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete,
            1 << 16
        );
        return Of(content, algorithm);
    }

    public override string ToString() => $"{Algorithm}-{Digest}";
}
