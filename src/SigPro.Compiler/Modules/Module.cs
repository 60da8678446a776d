using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

internal enum ModuleKind
{
    /// <summary>An ES module that someone wrote.</summary>
    Script,

    /// <summary>A CommonJS file as <c>require</c> sees it.</summary>
    CommonJs,

    /// <summary>
    /// A CommonJS file as <c>import</c> sees it. Its code holds a <c>require</c>, so it runs only once bundled.
    /// </summary>
    CommonJsImport,

    /// <summary>
    /// An imported style sheet. Its code only exports class names; the host puts <see cref="Module.Style"/> in the
    /// page.
    /// </summary>
    Style,

    /// <summary>Code that stands for JSON, an asset, the routes and the like.</summary>
    Generated,
}

/// <summary>
/// Anything that can be imported, as parsed and bound JavaScript with its imports resolved. It never changes.
/// </summary>
internal sealed class Module
{
    public required ModuleId Id { get; init; }

    public required ModuleKind Kind { get; init; }

    public required ParsedScript Script { get; init; }

    /// <summary>For each of the syntax's records, what it leads to; null where nothing was found.</summary>
    public required IReadOnlyList<ModuleId?> Targets { get; init; }

    /// <summary>
    /// A package's module that was written for Node, where the default import of CommonJS is always
    /// <c>module.exports</c>.
    /// </summary>
    public bool ImportsAsNode { get; init; }

    /// <summary>A name that it imports or passes on may be a type, which exists in no module at run time.</summary>
    public bool IsTypeScript { get; init; }

    public StyleSheet? Style { get; init; }

    /// <summary>Plain JavaScript, which leads back to the user's own text.</summary>
    public SourceText Source => Script.Source;

    public Program Program => Script.Text.Program;

    public Bindings Bindings => Script.Bindings;

    public ModuleSyntax Syntax => Script.Syntax;

    /// <summary>The modules that run before it, when it calls <c>import()</c>, or when it requires them.</summary>
    public IEnumerable<ModuleId> Dependencies
    {
        get
        {
            for (var i = 0; i < Targets.Count; i++)
            {
                if (
                    Targets[i] is { IsExternal: false } target
                    && Syntax.Records[i].Kind is not (ImportKind.Url or ImportKind.Worker)
                )
                    yield return target;
            }
        }
    }

    public override string ToString() => Id.ToString();
}
