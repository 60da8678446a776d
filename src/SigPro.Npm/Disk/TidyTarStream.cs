using System.Buffers.Text;
using System.Text;

namespace SigPro.Npm.Disk;

/// <summary>
/// Passes a tar file on without its owners, times and extended attributes, which an install has no use for. The
/// framework's reader refuses values there that real packages have: hpack.js has a user id too large for an int.
/// </summary>
internal sealed class TidyTarStream(Stream inner) : FilterStream(inner)
{
    private const int Block = 512;
    private const int LargestAttributes = 16 << 20;

    // The fields of a header.
    private static readonly Range Owner = 108..124;
    private static readonly Range Size = 124..136;
    private static readonly Range Time = 136..148;
    private static readonly Range Checksum = 148..156;
    private static readonly Index Kind = 156;
    private static readonly Range Device = 329..345;

    private ReadOnlyMemory<byte> pending;
    private long contentLeft;

    public override int Read(Span<byte> buffer)
    {
        if (pending.IsEmpty && contentLeft > 0)
        {
            var read = Inner.Read(buffer[..(int)Math.Min(buffer.Length, contentLeft)]);
            contentLeft -= read;
            return read;
        }
        while (pending.IsEmpty)
            pending = NextHeader();
        var count = Math.Min(buffer.Length, pending.Length);
        pending.Span[..count].CopyTo(buffer);
        pending = pending[count..];
        return count;
    }

    private byte[] NextHeader()
    {
        var header = new byte[Block];
        var length = Inner.ReadAtLeast(header, Block, throwOnEndOfStream: false);
        // An empty block ends the archive. Some packers leave it out.
        if (!header.AsSpan().ContainsAnyExcept((byte)0))
            return header;
        if (length < Block || ReadOctal(header.AsSpan(Checksum)) != SumOf(header))
            throw new InvalidDataException("A header fails its checksum.");

        var size = ReadOctal(header.AsSpan(Size));
        var kind = (char)header[Kind];
        if (kind is 'x' or 'g' or 'L' or 'K' && size > LargestAttributes)
            throw new InvalidDataException("A header is too long.");
        if (kind is not ('x' or 'g'))
        {
            // Some packers give a folder or a link a size, though no content follows.
            size = kind is >= '1' and <= '6' ? 0 : size;
            contentLeft = Padded(size);
            return Tidied(header, size);
        }

        var attributes = new byte[Padded(size)];
        Inner.ReadExactly(attributes);
        var path = kind == 'x' ? PathAttribute(attributes.AsSpan(0, (int)size)) : [];
        return path.IsEmpty
            ? []
            : [.. Tidied(header, path.Length), .. path, .. new byte[Padded(path.Length) - path.Length]];
    }

    // Each attribute reads "LENGTH name=value\n". A path that is too long for the header stands in one.
    private static ReadOnlySpan<byte> PathAttribute(ReadOnlySpan<byte> attributes)
    {
        while (
            Utf8Parser.TryParse(attributes, out int length, out var digits)
            && length > digits
            && length <= attributes.Length
        )
        {
            if (attributes[digits..length].StartsWith(" path="u8))
                return attributes[..length];
            attributes = attributes[length..];
        }
        return [];
    }

    private static byte[] Tidied(byte[] header, long size)
    {
        header.AsSpan(Owner).Clear();
        header.AsSpan(Time).Clear();
        header.AsSpan(Device).Clear();
        WriteOctal(header.AsSpan(Size), size);
        WriteOctal(header.AsSpan(Checksum), SumOf(header));
        return header;
    }

    private static long Padded(long size) => (size + Block - 1) / Block * Block;

    // The checksum's own field counts as spaces.
    private static long SumOf(byte[] header)
    {
        var sum = 8 * ' ';
        foreach (var value in header)
            sum += value;
        foreach (var value in header.AsSpan(Checksum))
            sum -= value;
        return sum;
    }

    private static long ReadOctal(ReadOnlySpan<byte> field)
    {
        var number = 0L;
        foreach (var digit in field.Trim(" \0"u8))
        {
            number = digit is >= (byte)'0' and <= (byte)'7'
                ? (number * 8) + (digit - '0')
                : throw new InvalidDataException("A header holds no valid number.");
        }
        return number;
    }

    private static void WriteOctal(Span<byte> field, long number) =>
        Encoding.ASCII.GetBytes(
            Convert.ToString(number, 8).PadLeft(field.Length - 1, '0').PadRight(field.Length, '\0'),
            field
        );
}
