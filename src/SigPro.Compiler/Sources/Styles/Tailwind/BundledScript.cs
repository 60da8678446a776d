using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>One ES module without imports, and the files that it was made of.</summary>
internal sealed record BundledScript(string Code, IReadOnlyList<string> Files);

/// <summary>
/// Bundles a script, which spares the engine all knowledge of packages, CommonJS and TypeScript. Null after reporting a
/// fault.
/// </summary>
internal delegate BundledScript? ScriptBundler(string path, LoadContext context);
