using System.Text;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling;

/// <summary>The scripts of workers that are started without <c>type: "module"</c>.</summary>
internal static class ClassicWorkers
{
    /// <summary>
    /// The file for a script that needs nothing of the bundler; else null. Its <c>this</c> is the worker, and its
    /// top-level names are globals that <c>importScripts</c> shares, so it cannot be treated as a module.
    /// </summary>
    public static OutputFile? AsWritten(string path, LoadContext context)
    {
        if (
            context.Kinds.Load(new(path), context with { Bag = new() })
            is not { Kind: ModuleKind.Script, Syntax: { IsModule: false, Records: [] } } module
        )
            return null;

        var bytes = Encoding.UTF8.GetBytes(module.Source.Text);
        return OutputFile.Hashed(FilePath.Stem(path), OutputFile.ScriptExtension, OutputKind.Script, bytes);
    }

    /// <summary>Warns when the worker's bundle is one that only a module worker can run.</summary>
    public static void Check(string path, OutputFile bundle, DiagnosticBag bag)
    {
        if (ParsedScript.Parse(new(path, bundle.Text), asModule: false, new()) is not null)
            return;

        bag.Warning(
            LinkErrors.NeedsModule,
            new(path),
            "This is started as a classic worker, which will fail: its bundle has import.meta, top-level await or an import.",
            "Start it with new Worker(url, { type: \"module\" })."
        );
    }
}
