namespace SigPro.Compiler.Core.Diagnostics;

/// <summary>Collects the diagnostics of a run, from any thread.</summary>
internal sealed class DiagnosticBag
{
    private readonly Lock gate = new();
    private HashSet<Diagnostic>? items;

    public bool HasErrors { get; private set; }

    public void Error(int number, Place place, string message, string? hint = null) =>
        Add(new(Severity.Error, number, place, message, hint));

    public void Warning(int number, Place place, string message, string? hint = null) =>
        Add(new(Severity.Warning, number, place, message, hint));

    public void Add(Diagnostic diagnostic)
    {
        lock (gate)
        {
            (items ??= []).Add(diagnostic);
            HasErrors |= diagnostic.Severity == Severity.Error;
        }
    }

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
            Add(diagnostic);
    }

    /// <summary>Each diagnostic once, in an order that does not depend on thread timing.</summary>
    public IReadOnlyList<Diagnostic> ToList()
    {
        lock (gate)
        {
            if (items is null)
                return [];
            return
            [
                .. items
                    .OrderBy(d => d.Place.File, StringComparer.Ordinal)
                    .ThenBy(d => d.Place.Line)
                    .ThenBy(d => d.Place.Column)
                    .ThenBy(d => d.Message, StringComparer.Ordinal),
            ];
        }
    }
}
