using System.Collections.Concurrent;
using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// The texts in which one style sheet looks for classes: the app's own, Razor files, and what @source adds or takes
/// away.
/// </summary>
internal sealed class SourceSet
{
    private readonly LoadContext context;
    private readonly List<SourcePattern> included = [];
    private readonly List<SourcePattern> excluded = [];
    private bool readsApp = true;

    /// <param name="context">The files. Its bag gets a warning for a path that does not exist.</param>
    /// <param name="sheet">Holds the @source rules.</param>
    /// <param name="configured">
    /// The <c>content</c> of a config file, as full patterns; those that start with "!" take away.
    /// </param>
    public SourceSet(LoadContext context, StyleSheet sheet, IEnumerable<string> configured)
    {
        this.context = context;
        foreach (var pattern in configured)
            (pattern[0] == '!' ? excluded : included).Add(new(context, FilePath.Normalize(pattern.TrimStart('!'))));
        foreach (var part in sheet.Parts)
        {
            foreach (var rule in part.Nodes.OfType<CssAtRule>())
                Read(rule, part.Source);
        }
        if (readsApp)
            included.Add(new(context, FilePath.Child(context.Project.Root, "**/*.{cshtml,razor}")));
    }

    /// <param name="app">The modules and HTML of the app.</param>
    /// <param name="seen">What earlier calls read, so that an unchanged file gives the same text object.</param>
    public IEnumerable<SourceText> Texts(
        IEnumerable<SourceText> app,
        ConcurrentDictionary<string, (string Hash, SourceText Text)> seen
    )
    {
        foreach (var text in app)
        {
            var isOwn = !EmbeddedRuntime.Contains(text.Path) && !ModuleId.IsPackagePath(text.Path);
            if (CandidateScanner.IsKit(text.Path) || (readsApp && isOwn && !IsExcluded(text.Path)))
                yield return text;
        }
        foreach (var path in included.SelectMany(pattern => pattern.Find()).Distinct().Where(path => !IsExcluded(path)))
        {
            // A file that cannot be read has no classes, and class names are ASCII in every legacy code page.
            if (context.Files.ReadBytes(path, new()) is not { Length: <= Limits.SourceBytes } bytes)
                continue;
            var hash = ContentHash.Of(bytes);
            if (!seen.TryGetValue(path, out var known) || known.Hash != hash)
            {
                known = (hash, TextDecoder.Decode(path, bytes, new()) ?? new(path, Encoding.Latin1.GetString(bytes)));
                seen[path] = known;
            }
            yield return known.Text;
        }
    }

    private bool IsExcluded(string path) => excluded.Exists(pattern => pattern.Matches(path));

    private void Read(CssAtRule rule, SourceText source)
    {
        if (rule.Name == "source")
        {
            if (rule.Prelude is [{ Kind: CssKind.String } path])
                Include(path);
            else if (rule.Prelude.Significant() is [{ Text: "not" }, { Kind: CssKind.String } left])
                excluded.Add(new(context, FullPath(left)));
        }
        else if (
            rule.Name is "import" or "tailwind"
            && Array.Find(rule.Prelude, value => value.IsFunction("source")).Children is { } arguments
        )
        {
            readsApp = false;
            if (arguments.Significant() is [{ Kind: CssKind.String } folder])
                Include(folder);
        }

        string FullPath(CssValue path) =>
            path.Value.StartsWith('#') && context.Resolver.PrivatePathOf(path.Value, source.Path) is var (folder, rest)
                ? FilePath.Combine(folder, rest)
                : FilePath.Combine(FilePath.Directory(source.Path), path.Value);

        void Include(CssValue path)
        {
            var pattern = new SourcePattern(context, FullPath(path));
            included.Add(pattern);
            if (pattern.Exists)
                return;
            var place = source.Locate(path.Start, path.End);
            context.Bag.Warning(
                TailwindErrors.MissingSource,
                place,
                $"\"{path.Value}\" does not exist.",
                "The path starts at this style sheet's folder."
            );
        }
    }
}
