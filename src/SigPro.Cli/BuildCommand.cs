using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using SigPro.Cli.Checks;
using SigPro.Cli.Packages;
using SigPro.Compiler;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;

namespace SigPro.Cli;

internal static class BuildCommand
{
    public static Command Create()
    {
        var root = new RootArgument();
        var output = new Option<string>("--out")
        {
            Description = "The output folder. [default: ROOT/dist]",
            HelpName = "DIR",
        };
        var baseUrl = new Option<string>("--base")
        {
            Description = "What URLs start with: /path/, ./ or a CDN's address.",
            HelpName = "PATH",
        };
        var entries = new Option<string[]>("--entry")
        {
            Description = "Builds this file of ROOT instead of index.html, and keeps its exports. Can be repeated.",
            HelpName = "FILE",
        };
        var mode = new Option<string>("--mode")
        {
            Description = "Chooses the env files. [default: production]",
            HelpName = "NAME",
        };
        var noMinify = new Option<bool>("--no-minify") { Description = "Keeps the output readable." };
        var sourceMap = new Option<bool>("--sourcemap") { Description = "Writes a source map beside each script." };
        var report = new Option<bool>("--report")
        {
            Description = $"Writes {SizeReport.FileName}, a treemap of the chunks.",
        };
        var format = new Option<string>("--format")
        {
            Description = "ES modules, or one classic script. [default: esm]",
        }.AcceptOnlyFromAmong("esm", "iife");
        var noInstall = new NoInstallOption();
        var profile = new Option<bool>("--profile")
        {
            Description = "Prints the time and the allocation of each stage.",
        };
        // For the MSBuild tasks. Those of version 0.1 read --inputs, where later ones read JSON lines.
        var moreEntries = new Option<string[]>("--also-entry") { Hidden = true };
        var defaultBase = new Option<string>("--default-base") { Hidden = true };
        var inputs = new Option<string>("--inputs") { Hidden = true };

        var command = new Command("build", "Bundles the project for production.")
        {
            root,
            output,
            baseUrl,
            entries,
            mode,
            noMinify,
            sourceMap,
            report,
            format,
            noInstall,
            profile,
            moreEntries,
            defaultBase,
            inputs,
        };
        output.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError("--out needs a folder.");
        });
        command.SetAction(async parsed =>
        {
            var bag = new DiagnosticBag();
            if (!await noInstall.Restore(parsed, root.PathIn(parsed), bag))
                return Terminal.Report(bag);

            BuildMemory.PutOffCollection();
            var clock = Stopwatch.StartNew();
            var options = new ProjectOptions(root.PathIn(parsed))
            {
                Base = parsed.GetValue(baseUrl),
                DefaultBase = parsed.GetValue(defaultBase) ?? "/",
                Mode = parsed.GetValue(mode),
            };
            var stages = parsed.GetValue(profile) ? new Profile() : Profile.Off;
            var workspace = stages.Stage("read settings", () => Toolchain.Open(options, bag));
            if (workspace.Project.Config.Check && !bag.HasErrors)
                await CheckCommand.Run(workspace, bag);
            var build = new ProjectBuild(workspace)
            {
                Profile = stages,
                OutputDirectory = parsed.GetValue(output) is { } folder ? FilePath.FromSystem(folder) : null,
                Entries = parsed.GetValue(entries) ?? [],
                MoreEntries = parsed.GetValue(moreEntries) ?? [],
                NoMinify = parsed.GetValue(noMinify),
                SourceMap = parsed.GetValue(sourceMap),
                Report = parsed.GetValue(report),
                IsScript = parsed.GetValue(format) == "iife",
            };
            var result = bag.HasErrors ? null : build.Run(bag);
            if (result is not null && parsed.GetValue(inputs) is { } list)
                Terminal.WriteFile(list, InputList(workspace.Inputs), bag);

            var exitCode = Terminal.Report(bag);
            if (result is not null)
            {
                Terminal.Events?.SendBuilt(workspace.Inputs, result.Files);
                Console.Out.Write(Summary(build, result.Sizes, clock.Elapsed));
            }
            if (stages.Stages.Count > 0)
                Console.Out.Write(ProfileTable.Of(stages));
            return exitCode;
        });
        return command;
    }

    // Its readers know these three kinds.
    private static string InputList(IEnumerable<Input> inputs) =>
        string.Concat(
            inputs
                .Where(input => input.Kind is InputKind.File or InputKind.Directory or InputKind.Absent)
                .Select(input => $"{input.Kind.ToString().ToLowerInvariant()} {input.Path}\n")
        );

    private static string Summary(ProjectBuild build, IReadOnlyList<FileSize> sizes, TimeSpan time)
    {
        static string Kilobytes(int? bytes) =>
            bytes is null ? "" : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1000.0:N2} kB");
        var width = sizes.Select(size => size.File.Name.Length).DefaultIfEmpty().Max();
        var text = new StringBuilder();
        void Row(string name, string raw, string gzip) =>
            text.AppendLine($"{name.PadRight(width)} {raw, 12} {gzip, 12}".TrimEnd());

        Row("File", "Size", "Gzip");
        var byKindAndSize = sizes.OrderByDescending(size => size.File.Kind).ThenBy(size => size.File.Bytes.Length);
        foreach (var (file, gzip) in byKindAndSize)
            Row(file.Name, Kilobytes(file.Bytes.Length), Kilobytes(gzip));
        if (build.Report)
            text.Append("Report: ").AppendLine(Terminal.Show(FilePath.Child(build.Directory, SizeReport.FileName)));
        return text.AppendLine(
                CultureInfo.InvariantCulture,
                $"Built {Terminal.Show(build.Directory)} in {time.TotalMilliseconds:0} ms"
            )
            .ToString();
    }
}
