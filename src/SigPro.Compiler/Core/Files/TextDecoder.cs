using System.Text;
using System.Text.Unicode;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Core.Files;

/// <summary>Reads UTF-8, UTF-16 and UTF-32, and refuses other bytes rather than guess a code page.</summary>
internal static class TextDecoder
{
    private const string Cure = "Save the file as UTF-8.";

    public static SourceText? Decode(string path, ReadOnlySpan<byte> bytes, DiagnosticBag bag)
    {
        var (wide, markLength) = Detect(bytes);
        bytes = bytes[markLength..];
        if (wide is not null)
        {
            try
            {
                return new(path, wide.GetString(bytes));
            }
            catch (DecoderFallbackException)
            {
                var encodingName = wide.WebName.ToUpperInvariant();
                bag.Error(
                    FileErrors.BadEncoding,
                    new(path),
                    $"The file starts as {encodingName} but is not valid in that encoding.",
                    Cure
                );
                return null;
            }
        }

        var source = new SourceText(path, Encoding.UTF8.GetString(bytes));
        if (Utf8.IsValid(bytes))
            return source;
        Utf8.ToUtf16(
            bytes,
            new char[bytes.Length],
            out var goodBytes,
            out var goodChars,
            replaceInvalidSequences: false
        );
        bag.Error(
            FileErrors.BadEncoding,
            source.Locate(goodChars),
            $"The byte 0x{bytes[goodBytes]:X2} is not valid UTF-8. The file was probably saved in a legacy code page, such as Windows-1252.",
            Cure
        );
        return null;
    }

    private static (Encoding? Wide, int MarkLength) Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, false, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, true), 2),
            // With no mark, UTF-16 shows in the zero halves of its first, ASCII, characters.
            [not 0, 0, not 0, 0, ..] => (new UnicodeEncoding(false, false, true), 0),
            [0, not 0, 0, not 0, ..] => (new UnicodeEncoding(true, false, true), 0),
            _ => (null, 0),
        };
}
