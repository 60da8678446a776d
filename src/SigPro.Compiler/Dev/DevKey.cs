using SigPro.Compiler.Files;
using SigPro.Compiler.Graph;
using SigPro.Compiler.Html;
using SigPro.Compiler.Resolution;

namespace SigPro.Compiler.Dev;

/// <summary>The form in which the browser gets a file.</summary>
internal enum Role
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
internal readonly record struct DevKey(ModuleId Id, Role Role)
{
    public static DevKey Client { get; } = new(new($"{EmbeddedRuntime.Root}/hot/client.js"), Role.Runtime);

    public static DevKey Loader { get; } = new(new($"{EmbeddedRuntime.Root}/hot/loader.js"), Role.Runtime);

    /// <summary>The others come from the disk or from a bundle.</summary>
    public bool IsCompiled => Role is not (Role.Asset or Role.Package or Role.Runtime);

    public static DevKey OfImport(ModuleId id) =>
        new(
            id,
            IsPackageScript(id) ? Role.Package
                : EmbeddedRuntime.Contains(id.Path) && id.Query == "" && ScriptReader.IsScript(id.Path) ? Role.Runtime
                : Role.Module
        );

    public static DevKey OfWorker(ModuleId id) => new(id, IsPackageScript(id) ? Role.Package : Role.Worker);

    public static DevKey OfUrl(string path) =>
        new(new(path), FilePath.Extension(path) == ".css" ? Role.Sheet : Role.Asset);

    public static DevKey OfEntry(string path) =>
        HtmlPage.IsHtml(path) ? new(new(path), Role.Page)
        : FilePath.Extension(path) == ".css" ? OfUrl(path)
        : OfImport(new(path));

    private static bool IsPackageScript(ModuleId id) =>
        id.IsInPackage
        && (ScriptReader.IsScript(id.Path) || FilePath.Extension(id.Path) == "")
        && !(
            id.Has(Queries.Url)
            || id.Has(Queries.Raw)
            || id.Has(Queries.Inline)
            || id.Has(Queries.Worker)
            || id.Has(Queries.SharedWorker)
        );
}

/// <summary>A mention of one served thing by another. The browser follows an eager one before it runs the first.</summary>
internal readonly record struct DevLink(DevKey Target, bool IsEager);
