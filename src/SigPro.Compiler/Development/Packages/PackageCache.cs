using System.Text;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Development.Packages;

/// <summary>
/// Keeps a bundle in one file that starts with a hash of the rest, so that it is either whole or ignored.
/// </summary>
internal static class PackageCache
{
    /// <summary>Differs for every build of the compiler, and of the runtime in it.</summary>
    public static string ToolVersion => typeof(PackageCache).Module.ModuleVersionId.ToString();

    public static PackageBundle? Read(Project project, string name, string key)
    {
        try
        {
            var path = FilePath.Child(project.CacheDirectory, name);
            var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            if (bytes.Length < ContentHash.Length)
                return null;
            if (
                Encoding.ASCII.GetString(bytes, 0, ContentHash.Length)
                != ContentHash.Of(bytes.AsSpan(ContentHash.Length))
            )
                return null;
            using var reader = new BinaryReader(new MemoryStream(bytes) { Position = ContentHash.Length });
            // Another version of the tool may lay out the rest in another way.
            if (reader.ReadString() != key)
                return null;

            List<T> Many<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
            ModuleId Id() => new(reader.ReadString(), reader.ReadString());
            return new(
                key,
                [.. Many(Id)],
                Many(() => (reader.ReadString(), Body.Of(reader.ReadBytes(reader.ReadInt32())))).ToDictionary(),
                Many(() => (reader.ReadString(), reader.ReadString())),
                Many(Id),
                Many(() => new InputStamp(reader.ReadString(), reader.ReadInt64(), reader.ReadInt64()))
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static void Write(Project project, string name, PackageBundle bundle)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        void Many<T>(IReadOnlyCollection<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            foreach (var item in items)
                write(item);
        }

        void Id(ModuleId id)
        {
            writer.Write(id.Path);
            writer.Write(id.Query);
        }

        writer.Write(bundle.Key);
        Many(bundle.Entries, Id);
        Many(bundle.Files, file =>
        {
            writer.Write(file.Key);
            writer.Write(file.Value.Bytes.Length);
            writer.Write(file.Value.Bytes);
        });
        Many(bundle.Imports, import =>
        {
            writer.Write(import.From);
            writer.Write(import.To);
        });
        Many(bundle.Externals, Id);
        Many(bundle.Inputs, input =>
        {
            writer.Write(input.Path);
            writer.Write(input.Length);
            writer.Write(input.Ticks);
        });
        Save(FilePath.Child(project.CacheDirectory, name), content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    private static void Save(string path, ReadOnlySpan<byte> content)
    {
        try
        {
            Directory.CreateDirectory(FilePath.Directory(path));
            using var file = File.Create(path);
            file.Write(Encoding.ASCII.GetBytes(ContentHash.Of(content)));
            file.Write(content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On a full or read-only disk, the next start bundles again.
        }
    }
}
