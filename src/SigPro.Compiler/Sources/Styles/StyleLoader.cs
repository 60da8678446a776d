using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Sources.Styles.Tailwind;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>Loads a style sheet with its imports put in, for dev and build alike, on any thread.</summary>
internal static class StyleLoader
{
    /// <summary>
    /// The sheet, or null when its own file cannot be read or parsed. Faults in what it imports are in the bag.
    /// </summary>
    public static StyleSheet? Load(string path, LoadContext context) => Load(reader => reader.Read(path), context);

    /// <summary>The same for a text that is no file of its own, such as a style element.</summary>
    public static StyleSheet? Load(SourceText source, LoadContext context) =>
        Load(reader => reader.Read(source), context);

    private static OrderedDictionary<string, string> ClassNames(IEnumerable<StyleFile> parts)
    {
        var names = new OrderedDictionary<string, string>();
        foreach (var (name, classes) in parts.SelectMany(part => part.Module?.Exports() ?? []))
            names.TryAdd(name, classes);
        return names;
    }

    private static StyleSheet? Load(Func<StyleReader, StyleFile?> read, LoadContext context) =>
        Workers.Run(() =>
        {
            var reader = new StyleReader(context);
            if (read(reader) is not { } entry)
                return null;
            var graph = new ImportGraph(reader.Read, context.Bag);
            var writer = new SheetWriter(file => TailwindSyntax.Plugins(file, context.Project.Root));
            var text = writer.Write(graph.Build(entry));
            if (text is null)
                context.Bag.Error(
                    CssErrors.TooLarge,
                    new(entry.Source.Path),
                    $"With its imports the style sheet has more than {Limits.SourceBytes >> 19} MB."
                );
            var parts = graph.Files.ToList();
            return new StyleSheet
            {
                Source = entry.Source,

                Parts = parts.Exists(TailwindSyntax.IsUsedIn) ? parts : [],
                Text = text ?? "",
                Leading = writer.Leading,
                References = writer.References,
                ClassNames = entry.Module is null ? null : ClassNames(parts),
                Composes = [.. parts.SelectMany(part => part.Module?.Composed ?? []).Distinct()],
            };
        });
}
