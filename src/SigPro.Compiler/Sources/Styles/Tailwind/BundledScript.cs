using System.Text;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>One ES module without imports, and the files that it was made of.</summary>
internal sealed record BundledScript(string Code, IReadOnlyList<string> Files)
{
    /// <summary>Bundling spares the engine all knowledge of packages, CommonJS and TypeScript. Null after reporting a fault.</summary>
    public static BundledScript? Of(Project project, string path, DiagnosticBag bag)
    {
        var faults = new DiagnosticBag();
        var output = Bundler.Build(project, new([new(path)]) { Minify = false, IsForPage = false }, faults);
        bag.AddRange(faults.ToList().Where(fault => fault.Severity == Severity.Error));
        return output is null
            ? null
            : new(
                Encoding.UTF8.GetString(output[output.Manifest.Records[project.NameOf(path)].File].Bytes),
                output.Inputs
            );
    }
}
