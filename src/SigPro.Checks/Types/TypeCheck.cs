using System.Text;
using System.Text.Json.Nodes;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.TypeScript;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.TsConfigFiles;
using SigPro.Npm;
using SigPro.Npm.Text;

namespace SigPro.Checks.Types;

/// <summary>
/// One check of a project's types. All that tsc read goes into the workspace's record of inputs, so that MSBuild
/// builds again when a file changes that holds only types.
/// </summary>
internal sealed class TypeCheck(Workspace workspace, DiagnosticBag bag)
{
    private static readonly string[] ConfigNames = ["tsconfig.json", "jsconfig.json"];

    private readonly HashSet<string> seenConfigs = [];
    private readonly HashSet<string> checkedFiles = [];

    public bool IsInBackground { get; init; }

    private string Root => workspace.Project.Root;

    /// <summary>Puts the faults into the bag, and gives the number of the user's files that were checked.</summary>
    public async Task<int> Run(IInstallLog log, CancellationToken cancel = default)
    {
        try
        {
            var tsc = await Tsc.Find(Root, log) with { IsInBackground = IsInBackground };
            var configs = new CheckConfig(workspace.Project, Declarations.Write(Root));
            // Listing the folders also records them, so that a new file counts as a change.
            var scripts = SourceFiles.Scripts(workspace);
            if (ConfigNames.Select(name => FilePath.Child(Root, name)).FirstOrDefault(IsFile) is { } own)
            {
                await CheckWithReferences(tsc, configs, own, cancel);
            }
            else if (scripts.Count > 0)
            {
                var hasTypeScript = scripts.Any(path =>
                    workspace.Project.FileTypes.Is(path, FileTraits.HasTypes) && !TypeEraser.IsDeclarationFile(path)
                );
                await Check(tsc, configs.Default(scripts, hasTypeScript), Root, cancel);
            }
            if (checkedFiles.Count == 0 && !bag.HasErrors)
                bag.Error(
                    CheckErrors.CheckerFailed,
                    new(Root),
                    "There is no file to check.",
                    "If the project has a tsconfig.json, see its \"include\"."
                );
        }
        catch (Exception error) when (error is PackageException || PackageException.IsDiskFault(error))
        {
            var fault =
                error as PackageException
                ?? new(CheckErrors.CheckerFailed, $"The types cannot be checked. {error.Message}");
            bag.Add(fault.ToDiagnostic(Root));
        }
        return checkedFiles.Count;
    }

    private bool IsFile(string path) => workspace.Files.Kind(path) == FileKind.File;

    // A config may hold no files, and only refer to others. Checking it alone would pass every project.
    private async Task CheckWithReferences(Tsc tsc, CheckConfig configs, string path, CancellationToken cancel)
    {
        if (!seenConfigs.Add(path))
            return;
        var faults = new DiagnosticBag();
        var paths = new TsConfigReader(workspace.Files, faults).ReadWithReferences(path)[0].Config.Paths;
        bag.AddRange(faults.ToList());
        if (faults.HasErrors)
            return;

        var (exitCode, output) = await tsc.Run(Root, ["--project", path, "--showConfig", "--pretty", "false"], cancel);
        if (JsonValues.ParseObject(Encoding.UTF8.GetBytes(output)) is not { } shown)
        {
            Report(exitCode == 0 ? 1 : exitCode, output, path, path);
            return;
        }
        var files = shown["files"].Texts().Select(file => FilePath.Beside(path, file)).ToList();
        if (files.Count > 0)
            await Check(tsc, configs.Extending(path, shown, files, paths), path, cancel);

        foreach (
            var reference in (shown["references"] as JsonArray ?? [])
                .Select(entry => entry.Text("path"))
                .OfType<string>()
        )
        {
            var target = FilePath.Beside(path, reference);
            var referenced = IsFile(target) ? target : FilePath.Child(target, ConfigNames[0]);
            if (IsFile(referenced))
                await CheckWithReferences(tsc, configs, referenced, cancel);
        }
    }

    private async Task Check(Tsc tsc, JsonObject config, string origin, CancellationToken cancel)
    {
        var generated = FilePath.Child(Root, $"obj/sigpro/check/{ContentHash.Of(origin)}.json");
        GeneratedFiles.Write(generated, Encoding.UTF8.GetBytes(JsonStyle.Default.Write(config)));
        var (exitCode, output) = await tsc.Run(
            Root,
            ["--project", generated, "--listFiles", "--pretty", "false"],
            cancel
        );

        var own = FilePath.Child(Root, "obj/sigpro");
        var tool = FilePath.Directory(FilePath.FromSystem(tsc.Program));
        foreach (
            var file in Report(exitCode, output, origin, generated)
                .Where(file => !FilePath.IsInside(own, file) && !FilePath.IsInside(tool, file))
        )
        {
            workspace.Files.DependOn(file);
            if (!file.Contains("/node_modules/", StringComparison.Ordinal))
                checkedFiles.Add(file);
        }
    }

    private List<string> Report(int exitCode, string text, string origin, string generated)
    {
        var output = new TscOutput(text, Root, origin);
        // A fault in an inherited option is reported at our own config, which the user cannot edit. The paths in its hint
        // count from there too.
        bag.AddRange(
            output.Diagnostics.Select(fault =>
                fault.Place.File == generated && generated != origin
                    ? fault with
                    {
                        Place = new(origin),
                        Hint = null,
                    }
                    : fault
            )
        );
        if (exitCode != 0 && output.Diagnostics.Count == 0)
        {
            bag.Error(
                CheckErrors.CheckerFailed,
                new(origin),
                $"TypeScript ended with exit code {exitCode}.",
                text.Trim() is { Length: > 0 } said ? said[..Math.Min(said.Length, 2000)] : null
            );
        }
        return output.Files;
    }
}
