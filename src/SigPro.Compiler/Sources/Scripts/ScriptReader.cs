using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Jsx;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.TypeScript;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <param name="Script">Null when the text has an error.</param>
/// <param name="IsCommonJs">It is no ES module.</param>
/// <param name="Directories">The folders that its globs scanned.</param>
internal sealed record ReadScript(ParsedScript? Script, bool IsCommonJs, IReadOnlyList<string> Directories);

/// <summary>Takes a script from its text to its final tree, and tells CommonJS from ES modules.</summary>
internal static class ScriptReader
{
    public static bool IsScript(string path) =>
        FilePath.Extension(path) is ".js" or ".mjs" or ".cjs" or ".jsx" or ".ts" or ".mts" or ".cts" or ".tsx";

    public static bool IsTypeScript(string path) => FilePath.Extension(path) is ".ts" or ".mts" or ".cts" or ".tsx";

    /// <summary>Whether Node would take the file as an ES module whatever it holds.</summary>
    public static bool IsDeclaredModule(Project project, string path) =>
        FilePath.Extension(path) switch
        {
            ".mjs" or ".mts" or ".html" or ".htm" => true,
            ".cjs" or ".cts" => false,
            _ => project.Resolver.Packages.Around(path)?.IsModuleType ?? false,
        };

    public static ReadScript Read(Project project, SourceText? source, DiagnosticBag bag)
    {
        if (
            source is null
            || ToJavaScript(project, source, bag) is not { } plain
            || Parse(project, plain, bag) is not ({ } script, var isCommonJs)
        )
            return new(null, false, []);
        var directories = new List<string>();
        var expanded = Expander.Expand(project, script, directories, bag);
        return new(
            expanded == plain ? script : ParsedScript.Parse(expanded, !isCommonJs, bag),
            isCommonJs,
            directories
        );
    }

    private static SourceText? ToJavaScript(Project project, SourceText source, DiagnosticBag bag)
    {
        var options = project.TsConfigs.For(source.Path, bag).Options;
        var hasJsx = FilePath.Extension(source.Path) is ".jsx" or ".tsx";
        var erased = IsTypeScript(source.Path) ? TypeEraser.Erase(source, hasJsx, options, bag) : source;
        return hasJsx && erased is not null ? JsxLowering.Lower(erased, options, bag) : erased;
    }

    private static (ParsedScript? Script, bool IsCommonJs) Parse(Project project, SourceText source, DiagnosticBag bag)
    {
        var (inPackage, isDeclaredModule) = (
            ModuleId.IsPackagePath(source.Path),
            IsDeclaredModule(project, source.Path)
        );
        var expectsCommonJs = !isDeclaredModule && (inPackage || FilePath.Extension(source.Path) is ".cjs" or ".cts");

        // Each file is parsed once if the guess is right, and a file without these words is no ES module.
        var seemsModule =
            !expectsCommonJs
            || source.Text.Contains("export ", StringComparison.Ordinal)
            || source.Text.Contains("export{", StringComparison.Ordinal);
        var (firstFaults, secondFaults) = (new DiagnosticBag(), new DiagnosticBag());
        var script = ParsedScript.Parse(source, seemsModule, firstFaults);
        if (script is not null && (!seemsModule || script.Syntax.IsModule || !IsCommonJs(script)))
            return (script, !seemsModule);

        var other = ParsedScript.Parse(source, !seemsModule, secondFaults);
        if (other is not null && (!seemsModule || IsCommonJs(other)))
            return (other, seemsModule);

        // The reading that got further is the one that was meant.
        var faults = firstFaults.ToList().Concat(expectsCommonJs ? secondFaults.ToList() : []);
        bag.Add(faults.MaxBy(fault => (fault.Place.Line, fault.Place.Column)) ?? secondFaults.ToList()[0]);
        return (null, false);

        // A UMD file among the user's own works even where package.json says "type": "module".
        bool IsCommonJs(ParsedScript parsed) =>
            expectsCommonJs
            || (
                FilePath.Extension(source.Path) is not (".mjs" or ".mts" or ".html")
                && (
                    parsed.Bindings.FreeNames.Contains("module")
                    || parsed.Bindings.FreeNames.Contains("exports")
                    || parsed.Syntax.Records.Exists(record => record.Kind == ImportKind.Require)
                )
            );
    }
}
