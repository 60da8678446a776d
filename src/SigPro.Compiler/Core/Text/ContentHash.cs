using System.IO.Hashing;
using System.Text;

namespace SigPro.Compiler.Core.Text;

/// <summary>
/// Short names for contents. One letter case only, because Windows and macOS do not tell cases apart.
/// </summary>
internal static class ContentHash
{
    public const int Length = 8;

    private const string Alphabet = "0123456789abcdefghijklmnopqrstuvwxyz";

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(ReadOnlySpan<byte> bytes) =>
        string.Create(Length, XxHash3.HashToUInt64(bytes), static (name, hash) =>
        {
            for (var i = 0; i < name.Length; i++, hash /= (ulong)Alphabet.Length)
                name[i] = Alphabet[(int)(hash % (ulong)Alphabet.Length)];
        });
}
