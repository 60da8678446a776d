using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Jsx;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.TypeScript;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <param name="Script">The final tree.</param>
/// <param name="IsCommonJs">It is no ES module.</param>
/// <param name="IsDeclaredModule">Node would take the file as an ES module whatever it holds.</param>
internal sealed record ReadScript(ParsedScript Script, bool IsCommonJs, bool IsDeclaredModule);

/// <summary>Takes a script from its text to its final tree, and tells CommonJS from ES modules.</summary>
internal static class ScriptReader
{
    /// <summary>
    /// Erases types, lowers JSX, parses, and expands defines and globs. Null after reporting an error.
    /// </summary>
    public static ReadScript? Read(SourceText source, ScriptType type, LoadContext context)
    {
        context.Resolver.Packages.ReportFaults(source.Path, context.Bag);
        if (ToJavaScript(source, type, context) is not { } plain || Parse(plain, type, context) is not { } read)
            return null;
        HiddenVariables.Check(read.Script, context);
        var expanded = Expander.Expand(read.Script, context);
        if (expanded == plain)
            return read;
        return ParsedScript.Parse(expanded, !read.IsCommonJs, context.Bag) is { } script
            ? read with
            {
                Script = script,
            }
            : null;
    }

    private static SourceText? ToJavaScript(SourceText source, ScriptType type, LoadContext context)
    {
        var options = context.Resolver.TsConfigs.For(source.Path, context.Bag).Options;
        var erased = type.IsTypeScript ? TypeEraser.Erase(source, type.HasJsx, options, context.Bag) : source;
        return type.HasJsx && erased is not null ? JsxLowering.Lower(erased, options, context.Bag) : erased;
    }

    // Each file is parsed once if the guess at its format is right, and twice if not.
    private static ReadScript? Parse(SourceText source, ScriptType type, LoadContext context)
    {
        var isDeclaredModule =
            type.Format == ScriptFormat.Module
            || (
                type.Format == ScriptFormat.Either
                && context.Resolver.Packages.Around(source.Path) is { IsModuleType: true }
            );
        var expectsCommonJs =
            !isDeclaredModule && (type.Format == ScriptFormat.CommonJs || ModuleId.IsPackagePath(source.Path));
        var seemsModule =
            !expectsCommonJs
            || source.Text.Contains("export ", StringComparison.Ordinal)
            || source.Text.Contains("export{", StringComparison.Ordinal);

        // A UMD file among the user's own works even where package.json says "type": "module".
        bool IsCommonJs(ParsedScript parsed) =>
            expectsCommonJs || (type.Format != ScriptFormat.Module && UsesCommonJs(parsed));

        var firstFaults = new DiagnosticBag();
        var first = ParsedScript.Parse(source, seemsModule, firstFaults);
        if (first is not null && (!seemsModule || first.Syntax.IsModule || !IsCommonJs(first)))
            return new(first, IsCommonJs: !seemsModule, isDeclaredModule);

        var secondFaults = new DiagnosticBag();
        var second = ParsedScript.Parse(source, !seemsModule, secondFaults);
        if (second is not null && (!seemsModule || IsCommonJs(second)))
            return new(second, IsCommonJs: seemsModule, isDeclaredModule);

        // The reading that got further is the one that was meant.
        var faults = firstFaults.ToList().Concat(expectsCommonJs ? secondFaults.ToList() : []);
        context.Bag.Add(faults.MaxBy(fault => (fault.Place.Line, fault.Place.Column)) ?? secondFaults.ToList()[0]);
        return null;
    }

    private static bool UsesCommonJs(ParsedScript script) =>
        script.Bindings.FreeNames.Contains("module")
        || script.Bindings.FreeNames.Contains("exports")
        || script.Syntax.Records.Exists(record => record.Kind == ImportKind.Require);
}
