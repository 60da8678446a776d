using System.Collections.Concurrent;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Css;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

/// <summary>
/// All that a load may look at, and where it reports. What it asks of <see cref="Files"/> and <see cref="Resolver"/>
/// goes into <see cref="Inputs"/>. The dev server makes a context for each load; a build has one for all its loads.
/// </summary>
internal sealed record LoadContext(
    Project Project,
    FileTree Files,
    Resolver Resolver,
    SourceKinds Kinds,
    DiagnosticBag Bag
)
{
    private readonly ConcurrentDictionary<(Type, string), Lazy<object?>> results = [];

    /// <summary>Asked for each resolved import. With a URL for an answer, the import is left to the browser.</summary>
    public Func<ModuleId, string?>? ExternalUrl { get; init; }

    public InputRecord Inputs => Files.Inputs;

    /// <summary>Whether the file is a package's, installed or linked, and not the app's own.</summary>
    public bool IsDependency(string path) => Resolver.Packages.IsDependency(path, Project.Root);

    /// <summary>A context for other work on the same project, with an empty record.</summary>
    public LoadContext WithNewRecord(DiagnosticBag bag)
    {
        var files = Files.WithNewRecord();
        return new(Project, files, Resolver.Through(files), Kinds, bag);
    }

    /// <summary>
    /// Does work once for all the loads of this context, such as parsing a file that is both imported and required.
    /// </summary>
    public T Once<T>(string key, Func<T> work) =>
        (T)results.GetOrAdd((typeof(T), key), static (_, work) => new(() => work()), work).Value!;

    /// <summary>The module for JavaScript that a kind wrote in place of a file.</summary>
    public Module? Generate(
        ModuleId id,
        string code,
        ModuleKind kind = ModuleKind.Generated,
        StyleSheet? style = null
    ) =>
        ParsedScript.Parse(new(id.Path, code), asModule: true, Bag) is { } script
            ? Finish(id, kind, script, style)
            : null;

    /// <summary>Resolves a parsed script's imports, which makes it a module.</summary>
    public Module Finish(
        ModuleId id,
        ModuleKind kind,
        ParsedScript script,
        StyleSheet? style = null,
        bool importsAsNode = false
    )
    {
        var targets = new ImportTargets(this, id, kind, script).Resolve();
        return new()
        {
            Id = id,
            Kind = kind,
            Script = kind == ModuleKind.Generated ? script : WithCompiledUrls(script, targets),
            Targets = ExternalUrl is null ? targets : Array.ConvertAll(targets, Externalize),
            ImportsAsNode = importsAsNode,
            IsTypeScript = Project.FileTypes.Is(id.Path, FileTraits.HasTypes),
            Style = style,
        };
    }

    public void ReportUnknownKind(ModuleId id, string hint) =>
        Bag.Error(ParseErrors.UnknownKind, new(id.Path), "A file of this kind cannot be imported as it is.", hint);

    private ModuleId? Externalize(ModuleId? target) =>
        target is { IsExternal: false } id && ExternalUrl!(id) is { } url ? new(url, IsExternal: true) : target;

    // new URL("./job.ts", import.meta.url) must give the address of JavaScript, so its target is bundled as a worker
    // is.
    private ParsedScript WithCompiledUrls(ParsedScript script, ModuleId?[] targets)
    {
        for (var record = 0; record < targets.Length; record++)
        {
            var isUrl = script.Syntax.Records[record].Kind == ImportKind.Url;
            if (isUrl && targets[record] is { } target && NeedsBundling(target.Path))
                script = script with { Syntax = script.Syntax.WithKind(record, ImportKind.Worker) };
        }
        return script;
    }

    // A copy of a script would not find what it imports, wherever its URL is then used: in a worker, a worklet or a
    // tag.
    private bool NeedsBundling(string path)
    {
        if (Project.FileTypes.Is(path, FileTraits.NeedsCompiling))
            return true;
        if (
            !Project.FileTypes.Is(path, FileTraits.Script)
            || Project.IsPublic(path)
            || Files.ReadText(path, new()) is not { } text
        )
            return false;

        return ParsedScript.Parse(text, asModule: true, new()) is { Syntax: var syntax }
            && syntax.Records.Exists(record => record.Kind == ImportKind.Static && !Resolver.IsUrl(record.Specifier));
    }
}
