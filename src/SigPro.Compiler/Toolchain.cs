using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Projects.TsConfigFiles;
using SigPro.Compiler.Sources.Assets;
using SigPro.Compiler.Sources.Html;
using SigPro.Compiler.Sources.JsonFiles;
using SigPro.Compiler.Sources.Routes;
using SigPro.Compiler.Sources.Scripts;
using SigPro.Compiler.Sources.Styles;
using SigPro.Compiler.Sources.WebWorkers;

namespace SigPro.Compiler;

/// <summary>The one list of source kinds, and the wiring of the layers.</summary>
internal static class Toolchain
{
    /// <summary>
    /// Always gives a workspace: where a setting is wrong, the bag has the error and the default applies.
    /// </summary>
    public static Workspace Open(ProjectOptions options, DiagnosticBag bag) => Open(options, bag, SourceKindsOf);

    /// <summary>Where two kinds declare one extension or claim one query, the earlier one has it.</summary>
    public static IEnumerable<ISourceKind> SourceKindsOf(StyleCompiler styles) =>
        [
            new RoutesKind(),
            new HtmlKind(),
            new WorkerKind(),
            new AssetKind(),
            new ScriptKind(),
            new StyleKind(styles),
            new JsonKind(),
        ];

    public static Workspace Open(
        ProjectOptions options,
        DiagnosticBag bag,
        Func<StyleCompiler, IEnumerable<ISourceKind>> kindsOf
    )
    {
        // The bundler renders styles, and Tailwind needs its plugins bundled.
        Bundler? bundler = null;
        var styles = new StyleCompiler((path, context) => bundler!.BuildScript(path, context));
        bundler = new(styles);
        var kinds = new SourceKinds(kindsOf(styles));

        // What is read once for the whole project has a record of its own, apart from those of the loads.
        var settingsFiles = new FileTree(options.FileSystem, options.Root);
        var project = Workers.Run(() => ProjectReader.Read(options, kinds.Types, settingsFiles, bag));
        var files = settingsFiles.WithNewRecord();
        return new()
        {
            Options = options,
            Project = project,
            SettingsFiles = settingsFiles,
            Files = files,
            Resolver = new(project, files, new Packages(settingsFiles), new TsConfigs(settingsFiles)),
            Kinds = kinds,
            Styles = styles,
            Bundler = bundler,
            Open = (other, otherBag) => Open(other, otherBag, kindsOf),
        };
    }
}
