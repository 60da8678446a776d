using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>Reads the files of one style sheet, each once.</summary>
internal sealed class StyleReader(Project project, StyleResolver resolver, DiagnosticBag bag)
{
    private readonly OrderedDictionary<string, StyleFile?> known = [];

    public IReadOnlyList<string> Paths => [.. known.Keys];

    public StyleFile? Read(string path)
    {
        if (known.TryGetValue(path, out var file))
            return file;
        known[path] = null;
        return project.Files.ReadText(path, bag) is { } source ? Read(source) : null;
    }

    public StyleFile? Read(SourceText text)
    {
        var source = text.Derive(AssetReference.WithoutMarks(text.Text));
        known[source.Path] = null;
        if (CssParser.Parse(source, bag) is not { } tree)
            return null;
        var file = known[source.Path] = new(source, tree, resolver, bag);
        if (source.Path.EndsWith(".module.css", StringComparison.OrdinalIgnoreCase))
        {
            file.Module = new(file, ContentHash.Of(project.NameOf(source.Path))[..6], bag);
            file.Module.Compose(from =>
                resolver.FindSheet(from.Value, source, from, bag) is { } path ? Read(path) : null
            );
        }
        return file;
    }
}
