using System.Text;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

/// <summary>Pieces of the JavaScript that source kinds write in place of their files.</summary>
internal static class GeneratedCode
{
    /// <summary>
    /// In a <see cref="ModuleKind.CommonJsImport"/>, the symbol whose properties are the named exports.
    /// </summary>
    public const int ExportsSymbol = 0;

    public static string DefaultExport(string code) => $"export default {code};\n";

    /// <summary>The string literal by which a module names its own file.</summary>
    public static string Self(string path) => Json.Quote(SelfSpecifier(path));

    public static string SelfSpecifier(string path) => $"./{FilePath.ToUrl(FilePath.Name(path))}";

    public static string Imports(Project project, IEnumerable<ModuleId> ids) =>
        string.Concat(
            ids.Select(id => $"import {Json.Quote((id with { Path = project.SpecifierOf(id.Path) }).ToString())};\n")
        );

    /// <summary>An object whose members are exports of their own too, so that those not used are left out.</summary>
    /// <example><code>
    /// ("a", "1")  →  const member0 = 1;
    ///                export { member0 as "a" };
    ///                export default { "a": member0 };
    /// </code></example>
    public static string Members(IEnumerable<(string Key, string Code)> all)
    {
        var members = new OrderedDictionary<string, string>();
        foreach (var (key, code) in all)
            members[key] = code;
        var text = new StringBuilder();
        foreach (var (index, (key, code)) in members.Index())
        {
            text.AppendJoin("", "const member", index, " = ", code, ";\n");
            if (key != "default" && !key.Any(char.IsSurrogate))
                text.AppendJoin("", "export { member", index, " as ", Json.Quote(key), " };\n");
        }
        var properties = members.Keys.Select((key, index) => $"{Key(key)}: member{index}");
        return text + DefaultExport($"{{ {string.Join(", ", properties)} }}");
    }

    /// <summary>
    /// A key of an object literal. There <c>__proto__</c> would set the prototype, unless it is computed.
    /// </summary>
    public static string Key(string key) => key == "__proto__" ? $"[\"{key}\"]" : Json.Quote(key);
}
