using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// One version of one style sheet. It answers from memory if it can, then from disk, and only then from the engine.
/// </summary>
internal sealed class TailwindSession
{
    private readonly TailwindInput input;
    private readonly FileTree files;
    private readonly TailwindCache cache;
    private readonly Func<DiagnosticBag, (TailwindProgram Program, string[] Scripts)?> compile;
    private readonly Lock outputGate = new();
    private readonly Lazy<Prepared?> prepared;
    private readonly DiagnosticBag faults = new();
    private readonly HashSet<string> built = [];
    private Lazy<(TailwindProgram Program, string[] Scripts)?> program;
    private (HashSet<string> Candidates, string Css)? latest;

    public TailwindSession(
        TailwindInput input,
        FileTree files,
        TailwindCache cache,
        Func<DiagnosticBag, (TailwindProgram, string[])?> compile
    )
    {
        this.input = input;
        this.files = files;
        this.cache = cache;
        this.compile = compile;
        program = new(() => compile(faults));
        prepared = new(Prepare);
    }

    /// <summary>Null when the sheet does not compile.</summary>
    public TailwindSetup? Setup => prepared.Value?.Setup;

    public IReadOnlyList<Diagnostic> Faults => faults.ToList();

    /// <summary>
    /// Whether it still stands for this input. A failed one never does, since its cause may lie in a file that we never
    /// got to know.
    /// </summary>
    public bool Serves(TailwindInput other) =>
        other.Key == input.Key
        && (!prepared.IsValueCreated || (prepared.Value is { } ready && ready.LocalHash == LocalHash(ready.Setup)));

    /// <summary>Compiles now what a later new class will need.</summary>
    public bool StartEngine() => program.Value is not null;

    /// <summary>Frees the compiled sheet, which is large. It is compiled anew if it is needed again.</summary>
    public void DropProgram()
    {
        lock (outputGate)
        {
            program = new(() => compile(faults));
            built.Clear();
        }
    }

    /// <summary>
    /// The CSS for the classes in the texts, or null when the sheet does not compile. In dev, classes that have gone
    /// may stay in it.
    /// </summary>
    /// <exception cref="TailwindException">A plugin threw.</exception>
    public string? Generate(IReadOnlyList<SourceText> texts, bool isDev)
    {
        if (prepared.Value is not { } ready)
            return null;
        var candidates = texts.SelectMany(ready.Filter.Find).ToHashSet();
        lock (outputGate)
        {
            if (latest is var (known, css) && (isDev ? known.IsSupersetOf(candidates) : known.SetEquals(candidates)))
                return css;
            var hash = ContentHash.Of(
                string.Join(' ', [input.Key, ready.Setup.ScriptsHash, .. candidates.Order(StringComparer.Ordinal)])
            );
            var name = hash + (isDev ? "-dev.css" : ".css");
            if (cache.Read(name) is { } cached)
            {
                latest = (candidates, cached);
                return cached;
            }

            // Tailwind never forgets a class.
            if (!isDev && !built.IsSubsetOf(candidates))
                DropProgram();
            if (program.Value?.Program.Build(candidates.Except(built).Order(StringComparer.Ordinal)) is not { } fresh)
                return null;
            built.UnionWith(candidates);
            cache.Write(name, fresh);
            latest = ([.. built], fresh);
            return fresh;
        }
    }

    // Packages do not change under a running server; the user's own plugins do.
    private string LocalHash(TailwindSetup setup) =>
        TailwindSetup.HashOf(files, setup.Scripts.Where(path => !ModuleId.IsPackagePath(path)));

    private Prepared? Prepare()
    {
        var name = input.Key + ".setup";
        var setup = TailwindSetup.Parse(cache.Read(name));
        if (setup is null || setup.ScriptsHash != TailwindSetup.HashOf(files, setup.Scripts))
        {
            if (program.Value is not var (compiled, scripts))
                return null;
            setup = new(scripts, TailwindSetup.HashOf(files, scripts), compiled.Utilities, compiled.Sources);
            cache.Write(name, setup.Serialize());
        }
        return new(setup, new(setup.Utilities), LocalHash(setup));
    }

    private sealed record Prepared(TailwindSetup Setup, CandidateFilter Filter, string LocalHash);
}
