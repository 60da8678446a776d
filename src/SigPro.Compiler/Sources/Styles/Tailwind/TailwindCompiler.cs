using System.Collections.Concurrent;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>Runs Tailwind on the style sheets of one project. Nothing here starts before a sheet needs it.</summary>
internal sealed class TailwindCompiler(ScriptBundler bundle)
{
    private readonly TailwindEngine engine = new();
    private readonly Lock gate = new();
    private readonly Dictionary<string, TailwindSession> sessions = [];

    private readonly ConcurrentDictionary<string, BundledScript> packages = [];
    private readonly ConcurrentDictionary<string, (string Hash, SourceText Text)> sourceFiles = [];

    public int Runs => engine.Runs;

    public void WarmUp(StyleSheet sheet, LoadContext context) =>
        _ = Workers.RunAsync(() => SessionFor(sheet, context.WithNewRecord(new()))?.Setup);

    /// <summary>The sheet as plain CSS, or null after reporting why not.</summary>
    public string? Generate(StyleSheet sheet, RenderOptions options, LoadContext context)
    {
        var bag = context.Bag;
        if (SessionFor(sheet, context) is not { } session)
            return null;
        string? css = null;
        if (session.Setup is { } setup)
        {
            var generates = sheet.Parts.Any(part =>
                !part.IsOnlyReferenced && part.Nodes.Exists(TailwindSyntax.GeneratesUtilities)
            );
            var sources = generates ? new SourceSet(context, sheet, setup.Sources) : null;
            // The session has read these, perhaps for an earlier caller.
            foreach (var script in setup.Scripts)
                context.Files.DependOn(script);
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

    private TailwindSession? SessionFor(StyleSheet sheet, LoadContext context)
    {
        if (TailwindInput.Of(sheet, context) is not { } input)
            return null;
        // The style elements of one page share a path.
        var name = $"{context.Project.NameOf(sheet.Path)}:{sheet.Source.OriginalOffset(0)}";
        lock (gate)
        {
            if (sessions.TryGetValue(name, out var known) && known.Serves(input))
                return known;
            var cache = new TailwindCache($"{context.Project.CacheDirectory}/tailwind/{ContentHash.Of(name)}");
            // The session outlives this call, so it must not write to the caller's record.
            var own = context.WithNewRecord(new());
            var session = new TailwindSession(input, own.Files, cache, faults =>
                Compile(sheet, input, own with { Bag = faults })
            );
            sessions[name] = session;
            return session;
        }
    }

    private (TailwindProgram, string[])? Compile(StyleSheet sheet, TailwindInput input, LoadContext context)
    {
        var scripts = Workers.Map([input.Library, .. input.Plugins.Select(plugin => plugin.Path)], path =>
            Bundle(path, context)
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
            Report(error, sheet, input, context.Bag);
            return null;
        }
    }

    private BundledScript? Bundle(string path, LoadContext context)
    {
        if (packages.TryGetValue(path, out var known))
            return known;
        var script = bundle(path, context);
        if (script is not null && ModuleId.IsPackagePath(path))
            packages[path] = script;
        return script;
    }
}
