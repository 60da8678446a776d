using SigPro.Compiler.Diagnostics;

namespace SigPro.Compiler.Tailwind;

internal static class ScriptBundler
{
    public static BundledScript? Bundle(Project project, string path, DiagnosticBag bag) =>
        project.Files.ReadText(path, bag) is { } source ? new(source.Text, [path]) : null;
}
