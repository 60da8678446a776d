using System.Text.Json;

namespace SigPro.Compiler.Tests.Minifying.Support;

/// <summary>
/// Runs programs in one Node process as written, as printed and as minified. trace.mjs has the globals that they log
/// through.
/// </summary>
internal static class Traces
{
    /// <summary>
    /// Fails with the first difference in each program. Gives the number of programs that logged anything.
    /// </summary>
    public static async Task<int> AssertAlike(IEnumerable<(string Name, string Code, bool IsScript)> programs)
    {
        var cases = programs.Select(program => new
        {
            name = program.Name,
            strict = !program.IsScript,
            versions = new
            {
                original = program.Code,
                printed = BackEnd.Emit(new(IsScript: program.IsScript), program.Code).Code,
                minified = BackEnd.Emit(new(Minify: true, IsScript: program.IsScript), program.Code).Code,
            },
        });
        using var folder = new TempProject(("cases.json", JsonSerializer.Serialize(cases)));
        var runner = Repository.PathOf("tests/SigPro.Compiler.Tests/Minifying/Support/trace.mjs");
        var output = (await ChildProcess.Run("node", [runner, folder.PathOf("cases.json")])).Succeeded();
        Assert.True(output.StartsWith("compared ", StringComparison.Ordinal), output);
        return int.Parse(output["compared ".Length..], System.Globalization.CultureInfo.InvariantCulture);
    }
}
