namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>The settings of a tsconfig that change the JavaScript made from a file.</summary>
internal sealed record TypeScriptOptions(
    bool VerbatimModuleSyntax = false,
    bool UseDefineForClassFields = true,
    string JsxImportSource = "sigpro"
)
{
    public static TypeScriptOptions Default { get; } = new();
}
