using System.Collections.Concurrent;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>Runs Tailwind on the style sheets of one project. Nothing here starts before a sheet needs it.</summary>
internal sealed class TailwindCompiler(Project project)
{
    private readonly TailwindEngine engine = new();
    private readonly Lock gate = new();
    private readonly Dictionary<string, TailwindSession> sessions = [];
    private readonly ConcurrentDictionary<string, Watched> watched = [];
    private readonly ConcurrentDictionary<string, BundledScript> packages = [];
    private readonly ConcurrentDictionary<string, (string Hash, SourceText Text)> sourceFiles = [];

    public int Runs => engine.Runs;

    public void WarmUp(StyleSheet sheet) => _ = Workers.RunAsync(() => SessionFor(sheet, new())?.Setup);

    /// <summary>Whether the file bore on the sheet's last output, or would if it existed.</summary>
    public bool IsSource(StyleSheet sheet, string path) =>
        watched.TryGetValue(NameOf(sheet), out var last)
        && (last.Scripts.Contains(path) || (last.Sources?.Contains(path) ?? false));

    public IReadOnlyList<string> Folders(StyleSheet sheet) =>
        watched.TryGetValue(NameOf(sheet), out var last)
            ?
            [
                .. last
                    .Scripts.Select(FilePath.Directory)
                    .Concat(last.Sources?.Folders ?? [])
                    .Where(folder => !ModuleId.IsPackagePath(folder + "/"))
                    .Distinct(),
            ]
            : [];

    /// <summary>The sheet as plain CSS, or null after reporting why not.</summary>
    public string? Generate(StyleSheet sheet, RenderOptions options, DiagnosticBag bag)
    {
        if (SessionFor(sheet, bag) is not { } session)
            return null;
        string? css = null;
        if (session.Setup is { } setup)
        {
            var generates = sheet.Parts.Any(part =>
                !part.IsOnlyReferenced && part.Nodes.Exists(TailwindSyntax.GeneratesUtilities)
            );
            var sources = generates ? new SourceSet(project, sheet, setup.Sources, bag) : null;
            watched[NameOf(sheet)] = new([.. setup.Scripts.Where(path => !ModuleId.IsPackagePath(path))], sources);
            try
            {
                css = session.Generate([.. sources?.Texts(options.CandidateTexts(), sourceFiles) ?? []], options.IsDev);
            }
            catch (TailwindException error)
            {
                Report(error, sheet, null, bag);
            }
            if (!generates)
                session.DropProgram();
            else if (options.IsDev)
                _ = Workers.RunAsync(session.StartEngine);
        }
        bag.AddRange(session.Faults);
        return css;
    }

    private static void Report(TailwindException error, StyleSheet sheet, TailwindInput? input, DiagnosticBag bag)
    {
        var plugin = input?.Plugins.FirstOrDefault(plugin => plugin.Id == error.PluginId);
        var lines = error.Message.Split('\n', 2, StringSplitOptions.TrimEntries);
        var message = plugin is null ? $"Tailwind: {lines[0]}" : $"\"{plugin.Id}\" failed while loading: {lines[0]}";
        bag.Error(
            TailwindErrors.Refused,
            plugin?.Place ?? FaultLocator.Locate(sheet, error.Message),
            message,
            lines.ElementAtOrDefault(1)
        );
    }

    // The style elements of one page share a path.
    private string NameOf(StyleSheet sheet) => $"{project.NameOf(sheet.Path)}:{sheet.Source.OriginalOffset(0)}";

    private TailwindSession? SessionFor(StyleSheet sheet, DiagnosticBag bag)
    {
        if (TailwindInput.Of(sheet, project, bag) is not { } input)
            return null;
        var name = NameOf(sheet);
        lock (gate)
        {
            if (sessions.TryGetValue(name, out var known) && known.Serves(input))
                return known;
            // Until it compiles, its plugins are all that we know of.
            watched[name] = new(
                [.. input.Plugins.Select(plugin => plugin.Path).Union(watched.GetValueOrDefault(name)?.Scripts ?? [])],
                null
            );
            var cache = new TailwindCache($"{project.CacheDirectory}/tailwind/{ContentHash.Of(name)}");
            return sessions[name] = new(input, project.Files, cache, faults => Compile(sheet, input, faults));
        }
    }

    private (TailwindProgram, string[])? Compile(StyleSheet sheet, TailwindInput input, DiagnosticBag bag)
    {
        var scripts = Workers.Map([input.Library, .. input.Plugins.Select(plugin => plugin.Path)], path =>
            Bundle(path, bag)
        );
        if (scripts.Contains(null))
            return null;
        try
        {
            var plugins = input.Plugins.Select(
                (plugin, index) => (plugin.Id, FilePath.Directory(plugin.Path), scripts[index + 1]!)
            );
            var files = scripts.SelectMany(script => script!.Files).Distinct().Order(StringComparer.Ordinal);
            return (engine.Compile(input.Css, scripts[0]!, plugins), [.. files]);
        }
        catch (TailwindException error)
        {
            Report(error, sheet, input, bag);
            return null;
        }
    }

    private BundledScript? Bundle(string path, DiagnosticBag bag)
    {
        if (packages.TryGetValue(path, out var known))
            return known;
        var script = BundledScript.Of(project, path, bag);
        if (script is not null && ModuleId.IsPackagePath(path))
            packages[path] = script;
        return script;
    }

    private sealed record Watched(string[] Scripts, SourceSet? Sources);
}
