using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace SigPro.Testing;

/// <summary>Makes the archives of npm packages.</summary>
public static class Tarball
{
    public static byte[] Of(params (string Path, string Text)[] files) =>
        Of(files.Select(file => Entry($"package/{file.Path}", file.Text)));

    public static byte[] Of(IEnumerable<TarEntry> entries) => Write(tar => entries.ToList().ForEach(tar.WriteEntry));

    public static byte[] OfFolder(string folder) =>
        Write(tar =>
        {
            foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            {
                using var content = File.OpenRead(file);
                var entry = new PaxTarEntry(
                    TarEntryType.RegularFile,
                    $"package/{Path.GetRelativePath(folder, file).Replace('\\', '/')}"
                )
                {
                    DataStream = content,
                };
                if (!OperatingSystem.IsWindows())
                    entry.Mode = File.GetUnixFileMode(file);
                tar.WriteEntry(entry);
            }
        });

    public static TarEntry Entry(string name, string text) =>
        new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)) };

    public static string HashOf(byte[] archive) => $"sha512-{Convert.ToBase64String(SHA512.HashData(archive))}";

    private static byte[] Write(Action<TarWriter> fill)
    {
        var bytes = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(bytes, CompressionLevel.Fastest)))
            fill(tar);
        return bytes.ToArray();
    }
}
