using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.TsConfigFiles;

/// <summary>Finds the file that an "extends" or a reference names, as tsc does.</summary>
internal sealed class TsConfigLocator(FileTree files, DiagnosticBag bag)
{
    public string? Extended(string directory, string name)
    {
        var segments = name.Split('/');
        if (segments[0] is "." or ".." || FilePath.IsAbsolute(name))
            return At(FilePath.Combine(directory, name));

        var nameLength = name.StartsWith('@') ? 2 : 1;
        var package = string.Join('/', segments.Take(nameLength));
        var subpath = string.Join('/', segments.Skip(nameLength).Prepend("."));
        for (var above = directory; above is not null; above = FilePath.Parent(above))
        {
            if (InPackage(FilePath.Combine(above, $"node_modules/{package}"), subpath) is { } found)
                return files.RealPath(found);
        }
        return null;
    }

    /// <summary>The config at a path that may lack its extension or name a folder.</summary>
    public string? At(string path) =>
        new[] { path, path + ".json", FilePath.Child(path, "tsconfig.json") }.FirstOrDefault(candidate =>
            files.Kind(candidate) == FileKind.File
        );

    private string? InPackage(string directory, string subpath)
    {
        var manifestPath = FilePath.Child(directory, "package.json");
        var manifest = files.Kind(manifestPath) == FileKind.File ? JsonFile.Read(files, manifestPath, bag) : null;
        var target = Exported(manifest?["exports"], subpath) ?? (subpath == "." ? manifest?["tsconfig"]?.String : null);
        return At(FilePath.Combine(directory, target ?? subpath));
    }

    private static string? Exported(JsonItem? exports, string subpath)
    {
        if (exports is null)
            return null;
        if (!exports.Items.Any(item => item.Key.StartsWith('.')))
            return subpath == "." ? JsonTarget(exports) : null;
        return exports
            .Items.OrderBy(item => item.Key != subpath)
            .Select(item =>
                new PathMapping(item.Key, []).Match(subpath) is { } star
                    ? JsonTarget(item)?.Replace("*", star, StringComparison.Ordinal)
                    : null
            )
            .FirstOrDefault(target => target is not null);
    }

    private static string? JsonTarget(JsonItem target) =>
        target.String is { } path
            ? (path.EndsWith(".json", StringComparison.Ordinal) ? path : null)
            : target.Items.Select(JsonTarget).FirstOrDefault(found => found is not null);
}
