namespace SigPro.Npm.Disk;

/// <summary>Reads another stream, and fails once that has given more than a limit.</summary>
internal sealed class BoundedStream(Stream inner, long mostBytes) : FilterStream(inner)
{
    private long total;

    public override int Read(Span<byte> buffer) => Count(Inner.Read(buffer));

    public override async ValueTask<int> ReadAsync(
        Memory<byte> buffer,
        CancellationToken cancellationToken = default
    ) => Count(await Inner.ReadAsync(buffer, cancellationToken));

    private int Count(int read)
    {
        total += read;
        return total <= mostBytes
            ? read
            : throw new PackageException(
                PackageErrors.BadArchive,
                $"The package is larger than the limit of {mostBytes >> 20} MB."
            );
    }
}
