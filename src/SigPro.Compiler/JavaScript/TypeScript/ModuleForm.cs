namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// Makes a file wholly an ES module or wholly CommonJS, once it is known which imports and exports are left.
/// </summary>
/// <example><code>
/// export = x;  →  module.exports = x;
/// </code></example>
internal static class ModuleForm
{
    /// <summary>Returns what could not be compiled, if anything.</summary>
    public static Failure? Settle(Outline outline)
    {
        var (written, erased) = outline.ModuleStatements;
        var commonJs =
            outline.Aliases.Count(alias => alias.IsRequire && !alias.IsExported)
            + (outline.ExportAssignment is null ? 0 : 1);
        var isModule = written - erased > commonJs;
        if (isModule && outline.Aliases.Find(alias => alias.IsRequire) is { } require)
        {
            var name = outline[require.Name];
            return new(
                TypeScriptErrors.RequireInModule,
                require.Statement.Start,
                require.Statement.End,
                "This file is an ES module, which has no require().",
                $"Write \"import {name} from\" or \"import * as {name} from\"."
            );
        }

        if (outline.ExportAssignment is { } assignment)
            Lower(assignment, isModule ? "export default" : "module.exports =", outline);
        // A module of nothing but types is still a module.
        else if (written > 0 && written == erased)
            AddLine(outline, "export {};");
        return null;
    }

    private static void Lower(ExportAssignment assignment, string export, Outline outline)
    {
        var (start, end) = assignment.Keywords;
        if (assignment.IsLast)
        {
            outline.Edits.Replace(start, end, export + " ");
            return;
        }
        // The value is taken after all other statements have run, so it may name what is declared below.
        outline.Edits.Replace(start, end, $"const exported{outline.Suffix} = () => (");
        outline.Edits.Insert(assignment.ValueEnd, ");");
        AddLine(outline, $"{export} exported{outline.Suffix}();");
    }

    private static void AddLine(Outline outline, string statement) =>
        outline.Edits.Insert(outline.Text.Length, "\n" + statement);
}
