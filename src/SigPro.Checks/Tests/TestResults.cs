using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Checks.Tests;

internal enum Outcome
{
    Passed,
    Failed,
    Skipped,
}

/// <summary>A test, or a fault outside every test, such as in a hook or an import. Its name includes those of its suites.</summary>
internal sealed record TestResult(string Name, Outcome Outcome, TimeSpan Time, IReadOnlyList<Diagnostic> Faults);

/// <summary>The tests of one file, and what they wrote to the console. The name is the file's path from the root.</summary>
internal sealed record FileResult(
    string Name,
    IReadOnlyList<TestResult> Tests,
    IReadOnlyList<string> Console,
    TimeSpan Time
)
{
    public int Count(Outcome outcome) => Tests.Count(test => test.Outcome == outcome);
}
