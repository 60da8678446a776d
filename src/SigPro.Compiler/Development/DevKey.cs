using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Html;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Development;

/// <summary>The form in which the browser gets a file.</summary>
internal enum DevRole
{
    Page,
    Module,

    /// <summary>The script that a worker starts with.</summary>
    Worker,

    /// <summary>Plain CSS, for a link element.</summary>
    Sheet,

    /// <summary>The bytes on disk.</summary>
    Asset,

    /// <summary>An entry of the bundle of npm packages.</summary>
    Package,

    /// <summary>An entry of the bundle of the runtime.</summary>
    Runtime,
}

/// <summary>One thing that the dev server can serve.</summary>
internal readonly record struct DevKey(ModuleId Id, DevRole Role)
{
    public static DevKey Client { get; } = new(new($"{EmbeddedRuntime.Root}/hot/client.js"), DevRole.Runtime);

    public static DevKey Loader { get; } = new(new($"{EmbeddedRuntime.Root}/hot/loader.js"), DevRole.Runtime);

    /// <summary>The others come from the disk or from a bundle.</summary>
    public bool IsCompiled => Role is not (DevRole.Asset or DevRole.Package or DevRole.Runtime);

    public static DevKey OfImport(ModuleId id, SourceKinds kinds)
    {
        if (IsPackageScript(id, kinds))
            return new(id, DevRole.Package);
        var isRuntime =
            EmbeddedRuntime.Contains(id.Path) && id.Query == "" && kinds.Types.Is(id.Path, FileTraits.Script);
        return new(id, isRuntime ? DevRole.Runtime : DevRole.Module);
    }

    public static DevKey OfWorker(ModuleId id) => new(id, DevRole.Worker);

    public static DevKey OfUrl(string path, SourceKinds kinds) =>
        new(new(path), kinds.Types.Is(path, FileTraits.Style) ? DevRole.Sheet : DevRole.Asset);

    public static DevKey OfEntry(string path, SourceKinds kinds)
    {
        if (kinds.Types.Is(path, FileTraits.Document))
            return new(new(path), DevRole.Page);
        return kinds.Types.Is(path, FileTraits.Style) ? OfUrl(path, kinds) : OfImport(new(path), kinds);
    }

    private static bool IsPackageScript(ModuleId id, SourceKinds kinds) =>
        id.IsInPackage && kinds.Find(id) is ScriptKind;
}

/// <summary>
/// A mention of one served thing by another. The browser follows an eager one before it runs the first.
/// </summary>
internal readonly record struct DevLink(DevKey Target, bool IsEager);
