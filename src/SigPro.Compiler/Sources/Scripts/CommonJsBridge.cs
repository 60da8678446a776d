using static SigPro.Compiler.Modules.GeneratedCode;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>
/// The small modules that join CommonJS and ES modules. What <c>require</c> returns is their default export.
/// </summary>
internal static class CommonJsBridge
{
    /// <summary>
    /// CommonJS as <c>import</c> sees it. What Babel or TypeScript made keeps its default export under <c>default</c>.
    /// </summary>
    public static string Import(string path) =>
        $"const exports = require({Self(path)});\n"
        + DefaultExport("/* @__PURE__ */ (all => all?.__esModule && \"default\" in all ? all.default : all)(exports)");

    /// <summary>JSON or an asset as <c>require</c> sees it.</summary>
    public static string RequireDefault(string path) => $"export {{ default }} from {Self(path)};\n";

    /// <summary>An ES module or a style sheet as <c>require</c> sees it.</summary>
    public static string RequireNamespace(string path) =>
        $$"""
            import * as namespace from {{Self(path)}};
            const exports = Object.defineProperty({}, "__esModule", { value: true });
            for (const name in namespace)
              if (name !== "__esModule") Object.defineProperty(exports, name, { enumerable: true, get: () => namespace[name] });
            export default exports;
            """;
}
