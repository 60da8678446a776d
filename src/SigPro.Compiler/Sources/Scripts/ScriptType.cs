namespace SigPro.Compiler.Sources.Scripts;

/// <summary>What a script's extension says about how to read it.</summary>
internal sealed record ScriptType(
    ScriptFormat Format = ScriptFormat.Either,
    bool IsTypeScript = false,
    bool HasJsx = false
);

internal enum ScriptFormat
{
    /// <summary>The nearest package.json and the code itself tell.</summary>
    Either,
    Module,
    CommonJs,
}
