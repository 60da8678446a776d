using System.Collections.Concurrent;
using System.Text;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The files of a build that are no scripts, and the URLs of all files. For any thread.</summary>
internal sealed class Assets(Project project, bool minify, DiagnosticBag bag)
{
    private readonly ConcurrentDictionary<string, Lazy<string>> namesByPath = [];
    private readonly ConcurrentDictionary<string, OutputFile> files = [];
    private readonly ConcurrentDictionary<(string Owner, string Text), bool> licences = [];

    /// <summary>The texts in which Tailwind looks for classes.</summary>
    public List<SourceText> ClassSources { get; } = [];

    public IEnumerable<OutputFile> Files => files.Values;

    /// <summary>The output name of each source file that was taken as an asset.</summary>
    public IEnumerable<(string Path, string Name)> Sources => namesByPath.Select(pair => (pair.Key, pair.Value.Value));

    public string Add(OutputFile file) => files.GetOrAdd(file.Name, file).Name;

    /// <summary>The output name of a file, which is added to the output unless the public folder brings it.</summary>
    public string NameOf(string path) =>
        project.IsPublic(path)
            ? FilePath.Relative(project.PublicDirectory, path)
            : namesByPath.GetOrAdd(path, _ => new(() => Copy(path), LazyThreadSafetyMode.PublicationOnly)).Value;

    /// <summary>The URL of an output file as another one, in <paramref name="fromFolder"/>, must spell it.</summary>
    public string UrlOf(string name, string fromFolder = OutputFile.AssetsFolder)
    {
        if (!project.HasRelativeBase)
            return project.Base + FilePath.ToUrl(name);
        var relative = FilePath.ToUrl(FilePath.Relative(FilePath.Combine("/", fromFolder), $"/{name}"));
        return relative.StartsWith("../", StringComparison.Ordinal) ? relative : $"./{relative}";
    }

    public string Render(IReadOnlyList<StyleSheet> sheets, string fromFolder = OutputFile.AssetsFolder) =>
        project.Styles.Render(
            sheets,
            new()
            {
                AssetUrl = path => UrlOf(NameOf(path), fromFolder),
                Minify = minify,
                Licence = text => AddLicence(sheets[^1].Path, text),
                CandidateTexts = () => ClassSources,
            },
            bag
        );

    public void AddLicence(string path, string text)
    {
        var owner = ModuleId.IsPackagePath(path) ? project.Resolver.Packages.Owning(path)?.Name : null;
        licences.TryAdd((owner ?? project.NameOf(path), text), true);
    }

    /// <summary>Adds the file that keeps the licence comments, if there were any.</summary>
    public void AddLicenceFile()
    {
        var sections = licences
            .Keys.OrderBy(item => item.Owner, StringComparer.Ordinal)
            .ThenBy(item => item.Text, StringComparer.Ordinal)
            .GroupBy(item => item.Owner, item => item.Text)
            .Select(group => $"{group.Key}\n\n{string.Join('\n', group)}\n");
        if (!licences.IsEmpty)
            Add(
                OutputFile.Hashed(
                    "LICENSES",
                    ".txt",
                    OutputKind.Asset,
                    Encoding.UTF8.GetBytes(string.Join('\n', sections))
                )
            );
    }

    private string Copy(string path)
    {
        var (stem, extension) = (Accents.Compose(FilePath.Stem(path)), FilePath.Extension(path));
        // A sheet that names itself is copied, or rendering it would never end.
        return
            extension == ".css"
            && project.Styles.Load(path, bag) is { } sheet
            && !sheet.Assets.Any(asset => FilePath.Extension(asset) == ".css")
            ? Add(OutputFile.Hashed(stem, extension, OutputKind.Style, Encoding.UTF8.GetBytes(Render([sheet]))))
            : Add(OutputFile.Hashed(stem, extension, OutputKind.Asset, project.Files.ReadBytes(path, bag) ?? []));
    }
}
