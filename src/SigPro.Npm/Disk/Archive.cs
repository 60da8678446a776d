using System.Buffers;
using System.Formats.Tar;
using System.IO.Compression;

namespace SigPro.Npm.Disk;

/// <summary>How much an archive may hold once it is unpacked.</summary>
internal sealed record ArchiveLimits(long Bytes = 2L << 30, int Entries = 250_000);

/// <summary>Reads a package's archive. Only plain files come out of it, so no link can lead a later write astray.</summary>
internal static class Archive
{
    private const int MostDepth = 100;
    private const int LargestManifest = 32 << 20;
    private const UnixFileMode Readable =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Runnable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly SearchValues<char> NotOnWindows = SearchValues.Create("<>:\"|?*");
    private static readonly string[] Devices = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];

    public static void Unpack(string archive, string folder, ArchiveLimits? limits = null)
    {
        limits ??= new();
        var folders = new HashSet<string> { Directory.CreateDirectory(folder).FullName };
        var ignoreFiles = new HashSet<string>();
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 17);
        ForEachFile(archive, limits, (name, entry) =>
        {
            var path = Path.GetFullPath(Path.Join(folder, name));
            var parent = Path.GetDirectoryName(path)!;
            // One entry can ask for many folders, so they count against the limit too.
            var unknown = parent;
            while (unknown.Length > folder.Length && folders.Add(unknown))
                unknown = Path.GetDirectoryName(unknown)!;
            if (folders.Count > limits.Entries)
                throw Fault($"It holds more than {limits.Entries} folders.");
            if (unknown != parent)
                Directory.CreateDirectory(parent);
            WriteFile(path, entry, buffer);
            if (Path.GetFileName(path) == ".gitignore")
                ignoreFiles.Add(path);
        });
        // npm does this, so that a team which commits node_modules commits all of it.
        foreach (var path in ignoreFiles)
        {
            var renamed = Path.Join(Path.GetDirectoryName(path), ".npmignore");
            if (Path.Exists(renamed))
                File.Delete(path);
            else
                File.Move(path, renamed);
        }
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>The contents of the files that are wanted, by their paths inside the package.</summary>
    public static Dictionary<string, byte[]> Read(string archive, Func<string, bool> isWanted)
    {
        var files = new Dictionary<string, byte[]>();
        var room = (long)LargestManifest;
        ForEachFile(archive, new(), (name, entry) =>
        {
            if (!isWanted(name))
                return;
            room -= entry.Length;
            if (room < 0)
                throw Fault($"{name} is too large.");
            files[name] = new byte[entry.Length];
            entry.DataStream?.ReadExactly(files[name]);
        });
        return files;
    }

    /// <summary>An entry's path without the archive's top folder, which is usually "package".</summary>
    public static string PathInPackage(string entryName, bool isWindows)
    {
        var parts = entryName.Split('/', '\\').Where(part => part is not ("" or ".")).ToArray();
        if (entryName is ['/' or '\\', ..] or [_, ':', ..] || parts.Contains(".."))
        {
            throw Fault($"The path \"{entryName}\" leads out of the package's folder.");
        }
        if (
            parts.Length > MostDepth
            || parts.Any(part => part.Any(char.IsControl) || (isWindows && !IsWindowsName(part)))
        )
        {
            throw Fault($"\"{entryName}\" cannot be a file's path on this system.");
        }
        // The dot of "./file" is a top folder too.
        var hasDotAsTop = entryName.StartsWith("./", StringComparison.Ordinal) && parts is not ["package", _, ..];
        return string.Join('/', hasDotAsTop ? parts : parts.Skip(1));
    }

    // Windows reads "a:b" as a hidden stream, ".. " as "..", and "nul" as a device.
    private static bool IsWindowsName(string part)
    {
        var bare = part.TrimEnd('.', ' ').ToUpperInvariant();
        var isDevice =
            Devices.Contains(bare) || bare is ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];
        return bare != "" && !isDevice && !part.AsSpan().ContainsAny(NotOnWindows);
    }

    private static void ForEachFile(string archive, ArchiveLimits limits, Action<string, TarEntry> visit)
    {
        using var file = new FileStream(
            archive,
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete,
            1 << 16
        );
        var isCompressed = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        Stream content = isCompressed
            ? new BufferedStream(new GZipStream(file, CompressionMode.Decompress), 1 << 16)
            : file;
        using var reader = new TarReader(new TidyTarStream(new BoundedStream(content, limits.Bytes)));
        try
        {
            for (var count = 1; reader.GetNextEntry() is { } entry; count++)
            {
                if (count > limits.Entries)
                    throw Fault($"It holds more than {limits.Entries} files.");
                var isFile =
                    entry.EntryType
                    is TarEntryType.RegularFile
                        or TarEntryType.V7RegularFile
                        or TarEntryType.ContiguousFile;
                if (
                    isFile
                    && !entry.Name.EndsWith('/')
                    && PathInPackage(entry.Name, OperatingSystem.IsWindows()) is not "" and var name
                )
                {
                    visit(name, entry);
                }
            }
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or EndOfStreamException
                        or FormatException
                        or OverflowException
                        or NotSupportedException
                        or InvalidOperationException
            )
        {
            throw Fault($"It is damaged. {error.Message}");
        }
    }

    private static void WriteFile(string path, TarEntry entry, byte[] buffer)
    {
        // Creating a new file is much cheaper than truncating one, and few archives hold a path twice.
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = (entry.Mode & Runnable) == 0 ? Readable : Readable | Runnable;
        using var target = Create(path, options);
        for (var left = entry.Length; left > 0; )
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            entry.DataStream!.ReadExactly(chunk);
            target.Write(chunk);
            left -= chunk.Length;
        }
    }

    private static FileStream Create(string path, FileStreamOptions options)
    {
        try
        {
            return new(path, options);
        }
        catch (IOException) when (File.Exists(path))
        {
            File.Delete(path);
            return new(path, options);
        }
    }

    private static PackageException Fault(string cause) =>
        new(PackageErrors.BadArchive, $"The archive cannot be unpacked. {cause}");
}
