using System.Collections.Concurrent;
using System.Text;
using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Html;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The files of a build that are no scripts, and the URLs of all files. For any thread.</summary>
internal sealed class Assets(StyleCompiler styles, bool minify, LoadContext context)
{
    private readonly Project project = context.Project;
    private readonly ConcurrentDictionary<string, Lazy<string>> namesByPath = [];
    private readonly ConcurrentDictionary<string, OutputFile> files = [];
    private readonly ConcurrentDictionary<(string Owner, string Text), bool> licences = [];

    /// <summary>The texts in which Tailwind looks for classes.</summary>
    public List<SourceText> ClassSources { get; } = [];

    /// <summary>The style sheets that share their file with no other.</summary>
    public HashSet<string> SheetsApart { get; set; } = [];

    public List<WebManifest> WebManifests { get; } = [];

    public IEnumerable<OutputFile> Files => files.Values;

    /// <summary>The output name of each source file that was taken as an asset.</summary>
    public IEnumerable<(string Path, string Name)> Sources => namesByPath.Select(pair => (pair.Key, pair.Value.Value));

    public string Add(OutputFile file) => files.GetOrAdd(file.Name, file).Name;

    public void AddRange(IEnumerable<OutputFile> added)
    {
        foreach (var file in added)
            Add(file);
    }

    public void AddLicencesAndClassSources(IEnumerable<Unit> units)
    {
        foreach (var unit in units)
        {
            var module = unit.Module;
            var isLive = UnitFacts.HasCode(unit);
            foreach (var licence in isLive ? module.Script.Text.Licences : [])
                AddLicence(module.Id.Path, licence);
            // Of the runtime, only the components that are used add classes.
            if (module.Kind == ModuleKind.Script && (isLive || !EmbeddedRuntime.Contains(module.Id.Path)))
                ClassSources.Add(module.Source.Original);
        }
    }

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
        styles.Render(
            sheets,
            new()
            {
                AssetUrl = path => UrlOf(NameOf(path), fromFolder),
                Minify = minify,
                Licence = text => AddLicence(sheets[^1].Path, text),
                CandidateTexts = () => ClassSources,
            },
            context
        );

    public void AddLicence(string path, string text)
    {
        var owner = ModuleId.IsPackagePath(path) ? context.Resolver.Packages.Owning(path)?.Name : null;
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
        var stem = Accents.Compose(FilePath.Stem(path));
        if (WebManifests.Find(manifest => manifest.Path == path) is { } manifest && !manifest.Images.Contains(path))
        {
            var text = manifest.Render(image => UrlOf(NameOf(image)));
            return Add(
                OutputFile.Hashed(stem, FilePath.Extension(path), OutputKind.Asset, Encoding.UTF8.GetBytes(text))
            );
        }

        // A sheet that names itself is copied, or rendering it would never end.
        if (IsStyle(path) && StyleLoader.Load(path, context) is { } sheet && !sheet.Assets.Any(IsStyle))
            return Add(
                OutputFile.Hashed(
                    stem,
                    OutputFile.StyleExtension,
                    OutputKind.Style,
                    Encoding.UTF8.GetBytes(Render([sheet]))
                )
            );
        return Add(
            OutputFile.Hashed(
                stem,
                FilePath.Extension(path),
                OutputKind.Asset,
                context.Files.ReadBytes(path, context.Bag) ?? []
            )
        );
    }

    private bool IsStyle(string path) => project.FileTypes.Is(path, FileTraits.Style);
}
