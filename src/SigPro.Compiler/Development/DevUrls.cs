using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development.Packages;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Html;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Development;

/// <summary>
/// The URL of each served thing. These start at the site's root and hold no base, which can differ from request to
/// request.
/// </summary>
internal static class DevUrls
{
    public const string Own = "/@sigpro/";
    public const string Packages = "/@sigpro/deps/";
    public const string Runtime = EmbeddedRuntime.Root + "/";

    /// <summary>Marks the JavaScript that stands for a file which is none.</summary>
    public const string ImportQuery = "import";

    private const string Outside = "/@sigpro/fs/";
    private const string NodeModules = "/node_modules/";

    public static string Of(Project project, DevKey key)
    {
        var id = key.Id;
        if (key.Role == DevRole.Package)
            return $"{Packages}{PackageName(project, id)}.js";
        if (key.Role == DevRole.Runtime)
            return Runtime + RuntimeBundle.NameOf(id.Path);
        if (key.Role is DevRole.Asset or DevRole.Sheet && project.IsPublic(id.Path))
            return Escape(id.Path[project.PublicDirectory.Length..]);

        var path = Escape(
            id.Path.StartsWith(Own, StringComparison.Ordinal) ? id.Path
            : FilePath.IsInside(project.Root, id.Path) ? $"/{FilePath.Relative(project.Root, id.Path)}"
            : Outside + id.Path.TrimStart('/')
        );
        var query = key.Role switch
        {
            DevRole.Worker => "worker-script",
            DevRole.Asset when project.FileTypes.Is(id.Path, FileTraits.Script | FileTraits.Document) => "asset",
            DevRole.Module when id.Query == "" && !project.FileTypes.Is(id.Path, FileTraits.Script) => ImportQuery,
            _ => string.Join(
                '&',
                id.Query.Split('&').Select(pair => string.Join('=', pair.Split('=').Select(Uri.EscapeDataString)))
            ),
        };
        return query == "" ? path : $"{path}?{query}";
    }

    /// <summary>The one spelling of a path that URLs are compared in.</summary>
    public static string Escape(string path) => FilePath.ToUrl(Accents.Compose(path));

    /// <summary>Readable in the browser's tools, and different for two versions of one package.</summary>
    public static string PackageName(Project project, ModuleId id)
    {
        var start = id.Path.LastIndexOf(NodeModules, StringComparison.Ordinal);
        var inPackages = start < 0 ? FilePath.Name(id.Path) : id.Path[(start + NodeModules.Length)..];
        var readable = string.Concat(
            inPackages[..^FilePath.Extension(id.Path).Length]
                .Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_')
        );
        return $"{readable}-{ContentHash.Of($"{project.NameOf(id.Path)}?{id.Query}")}";
    }
}
