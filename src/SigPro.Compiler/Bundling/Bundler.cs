using System.Text;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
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

    /// <summary>
    /// A worker as one readable script with its source map, or null when it has an error or needs more files.
    /// </summary>
    public string? BuildWorker(string path, LoadContext context)
    {
        var options = new BuildOptions([new(path)]) { Minify = false, SourceMap = true };
        var files = Workers.Run(() => new BuildRun(options, styles, context with { Bag = new() }).RunForWorker());
        if (
            files?.OrderBy(file => file.Kind).ToList()
            is not [{ Kind: OutputKind.Script } script, { Kind: OutputKind.SourceMap } map]
        )
            return null;

        return script.Text.Replace(
            FilePath.Name(map.Name),
            $"data:application/json;base64,{Convert.ToBase64String(map.Bytes)}",
            StringComparison.Ordinal
        );
    }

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
