using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Preview;

/// <summary>An output folder, the path that it was built to be served under, and the routes of its pages.</summary>
internal sealed record BuiltSite(string Folder, string BasePath, IReadOnlyList<string> Routes)
{
    public static BuiltSite Open(string folder)
    {
        // Only a build leaves a manifest, and it refuses a folder that holds sources. So no setting can expose those.
        if (
            JsonFile.Read(new(PhysicalFileSystem.Instance, folder), FilePath.Child(folder, Manifest.FileName), new())
            is not { } manifest
        )
        {
            throw new StartException(
                DevErrors.NothingToPreview,
                $"There is no build in {folder}.",
                "Run \"sigpro build\" first."
            );
        }
        var builtFor = manifest.Items.Select(record => record["base"]?.String).FirstOrDefault(path => path is not null);
        var routes = manifest.Items.Select(record => record["route"]?.String).OfType<string>();
        return new(folder, DevSettings.LocalBase(builtFor) ?? "/", [.. routes]);
    }
}
