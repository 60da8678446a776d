using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Bundling;

/// <summary>Opens a project. Only <c>Toolchain</c> knows how, so the layers below it are handed this.</summary>
internal delegate Workspace WorkspaceOpener(ProjectOptions options, DiagnosticBag bag);

/// <summary>
/// An open project with its parts wired together, for what drives a whole build or dev server. Stages and source kinds
/// never take it: they take the settings, or a <see cref="LoadContext"/>.
/// </summary>
internal sealed class Workspace
{
    public required ProjectOptions Options { get; init; }

    public required Project Project { get; init; }

    /// <summary>
    /// The view through which sigpro.json, the env files, and every package.json and tsconfig.json are read, each once.
    /// Open the project anew when one of its inputs changes.
    /// </summary>
    public required FileTree SettingsFiles { get; init; }

    /// <summary>The view for all else.</summary>
    public required FileTree Files { get; init; }

    public required Resolver Resolver { get; init; }

    public required SourceKinds Kinds { get; init; }

    public required StyleCompiler Styles { get; init; }

    public required Bundler Bundler { get; init; }

    public required WorkspaceOpener Open { get; init; }

    /// <summary>The HTML pages, scripts and style sheets that sigpro.json names, or else index.html.</summary>
    public IReadOnlyList<string> Entries => [.. Project.Config.Entries.DefaultIfEmpty("index.html").Select(PathOf)];

    /// <summary>All that the settings and the work in <see cref="Context"/> have looked at, by kind and path.</summary>
    public IReadOnlyList<Input> Inputs =>
        [
            .. SettingsFiles
                .Inputs.Changeable()
                .Union(Files.Inputs.Changeable())
                .OrderBy(input => input.Kind)
                .ThenBy(input => input.Path, StringComparer.Ordinal),
        ];

    public string PathOf(string name) => Project.PathOf(name, Files);

    /// <summary>A context that records into <see cref="Files"/>.</summary>
    public LoadContext Context(DiagnosticBag bag) => new(Project, Files, Resolver, Kinds, bag);
}
