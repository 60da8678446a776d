using System.Text.Json;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Jsx;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.Tests.TypeScript;

/// <summary>Runs the stages that a file's extension calls for, and compares or runs what they make.</summary>
internal static class Compile
{
    public static SourceText? TryToJavaScript(
        string name,
        string text,
        DiagnosticBag bag,
        TypeScriptOptions? options = null
    ) =>
        Workers.Run(() =>
        {
            options ??= TypeScriptOptions.Default;
            var hasJsx = name.EndsWith("sx", StringComparison.Ordinal);
            var source = new SourceText(name, text);
            var erased = name.EndsWith(".jsx", StringComparison.Ordinal)
                ? source
                : TypeEraser.Erase(source, hasJsx, options, bag);
            return hasJsx && erased is not null ? JsxLowering.Lower(erased, options, bag) : erased;
        });

    public static SourceText ToJavaScript(string name, string text, TypeScriptOptions? options = null)
    {
        var bag = new DiagnosticBag();
        return TryToJavaScript(name, text, bag, options)
            ?? throw new InvalidOperationException(string.Join('\n', bag.ToList()));
    }

    public static Diagnostic Error(string name, string text, TypeScriptOptions? options = null)
    {
        var bag = new DiagnosticBag();
        Assert.Null(TryToJavaScript(name, text, bag, options));
        return Assert.Single(bag.ToList());
    }

    /// <summary>Runs a module and gives its export named <c>result</c> as JSON, with single quotes.</summary>
    public static string Run(string name, string text, TypeScriptOptions? options = null)
    {
        using var engine = new Jint.Engine();
        engine.Modules.Add(
            "sigpro/jsx-runtime",
            """
            export const Fragment = '<>';
            export const jsx = (type, props, ...key) => [type.name ?? type, props, ...key];
            """
        );
        engine.Modules.Add("other", "export const text = 'text', number = 7, Space = { Inner: { value: 3 } };");
        engine.Modules.Add("main", ToJavaScript(name, text, options).Text);
        engine.Modules.Add("show", "import { result } from 'main'; export default JSON.stringify(result);");
        return engine.Modules.Import("show").Get("default").ToString().Replace('"', '\'');
    }

    /// <summary>True when the output has as many lines, but for a statement added below the last.</summary>
    public static bool KeepsLines(string source, string output) =>
        (output.Count('\n') - source.Count('\n')) switch
        {
            0 => true,
            1 => output[output.LastIndexOf('\n')..]
                is "\nexport {};"
                    or "\nmodule.exports = exported$ts();"
                    or "\nexport default exported$ts();",
            _ => false,
        };

    /// <summary>Fails unless each file keeps its lines and becomes the program that esbuild makes of it.</summary>
    public static async Task AssertSameAsEsbuild(
        IReadOnlyList<(string Name, string Text)> files,
        TypeScriptOptions? options = null
    )
    {
        var bag = new DiagnosticBag();
        var results = Workers.Map(files, file =>
            (file.Name, file.Text, Ours: TryToJavaScript(file.Name, file.Text, bag, options)?.Text)
        );
        var compiled = results.Where(file => file.Ours is not null).ToList();
        var moved = compiled.Where(file => !KeepsLines(file.Text, file.Ours!));

        var settings = new { verbatimModuleSyntax = options?.VerbatimModuleSyntax ?? false };
        using var folder = new TempProject(
            (
                "cases.json",
                JsonSerializer.Serialize(
                    compiled.Select(file => new
                    {
                        name = file.Name,
                        source = file.Text,
                        ours = file.Ours,
                        options = settings,
                    })
                )
            )
        );
        var script = Repository.PathOf("tests/SigPro.Compiler.Tests/TypeScript/print-with-esbuild.mjs");
        (await ChildProcess.Run("node", [script, "cases.json", "result.json"], folder.Root)).Succeeded();

        string[] faults =
        [
            .. bag.ToList().Select(error => error.ToString()),
            .. moved.Select(file => $"{file.Name}: lines moved"),
            .. Workers
                .Map(
                    JsonSerializer.Deserialize<Printed[]>(folder.Read("result.json"), JsonSerializerOptions.Web)!,
                    Difference
                )
                .OfType<string>()
                .Order(),
        ];
        Assert.True(faults.Length == 0, $"{faults.Length} of {files.Count} differ:\n{string.Join('\n', faults)}");
    }

    private static string? Difference(Printed file)
    {
        if (file.Error is not null)
            return $"{file.Name}: {file.Error}";
        if (file.Theirs == file.Ours)
            return null;
        var (theirs, ours) = (ProgramShape.Of(file.Theirs), ProgramShape.Of(file.Ours));
        var from = Math.Max(0, theirs.AsSpan().CommonPrefixLength(ours) - 80);
        return theirs == ours
            ? null
            : $"{file.Name}\n  esbuild: {string.Concat(theirs.Skip(from).Take(240))}\n  ours:    {string.Concat(ours.Skip(from).Take(240))}";
    }

    private sealed record Printed(string Name, string Theirs, string Ours, string? Error);
}
