using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Sources.Styles;
using SigPro.Compiler.Sources.Styles.Tailwind;

namespace SigPro.Compiler.Bundling;

/// <summary>Builds entries into files, in memory. <see cref="BuildRun"/> has the stages.</summary>
internal sealed class Bundler(StyleCompiler styles)
{
    /// <summary>Null when the context's bag has errors.</summary>
    public BuildOutput? Build(BuildOptions options, LoadContext context) =>
        Workers.Run(() => new BuildRun(options, styles, context).Run());

    /// <summary>One script with all that it imports, to be run inside the tool. Only its errors are reported.</summary>
    public BundledScript? BuildScript(string path, LoadContext context)
    {
        var own = context.WithNewRecord(new());
        var output = Build(new([new(path)]) { Minify = false, IsForPage = false }, own);
        context.Bag.AddRange(own.Bag.ToList().Where(fault => fault.Severity == Severity.Error));
        if (output is null)
            return null;
        var file = output[output.Manifest.Records[context.Project.NameOf(path)].File];
        return new(Encoding.UTF8.GetString(file.Bytes), [.. own.Inputs.Files]);
    }
}
