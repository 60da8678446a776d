using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using SigPro.Npm;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Tools;

namespace SigPro.Checks.Types;

/// <summary>TypeScript's own compiler. Since version 7 it is a native program, with one npm package for each platform.</summary>
internal sealed record Tsc(string Program, string? Script = null)
{
    private const string Package = "typescript";

    /// <summary>Leaves the processor to the dev server and the browser whenever they want it.</summary>
    public bool IsInBackground { get; init; }

    /// <summary>The project's own TypeScript if it can run here, and else the pinned one.</summary>
    public static async Task<Tsc> Find(string root, IInstallLog log)
    {
        var nativePackage = $"@typescript/typescript-{Platform.Current}";
        if (ToolStore.FindInstalled(root, Package) is { } own)
        {
            if (
                ToolStore.FindInstalled(own, nativePackage) is { } native
                && File.Exists(ProgramIn(native))
                && IsNative(own)
            )
                return new(ProgramIn(native));
            if (!IsNative(own) && Programs.Find("node") is { } node)
                return new(node, Path.Combine(own, "bin", "tsc"));
            log.Say(
                $"The project's TypeScript {(IsNative(own) ? $"lacks {nativePackage}" : "needs Node")}, so the tool's own version is used."
            );
        }
        var pinned = PinnedTool.Find(nativePackage)
            ?? throw new PackageException(
                PackageErrors.MissingTool,
                $"TypeScript has no program for {Platform.Current}.",
                "Install Node.js, and add a version that runs on it: dotnet sigpro add --dev typescript@5"
            );
        return new(ProgramIn(await new ToolStore(root, UserMachine.Current(), log).Get(pinned, ownCopy: Package)));
    }

    public async Task<(int ExitCode, string Output)> Run(string folder, string[] arguments, CancellationToken cancel)
    {
        var start = new ProcessStartInfo(Program, Script is null ? arguments : [Script, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            CreateNoWindow = true,
        };
        using var process = Start(start);
        using var ending = cancel.Register(process.Kill);
        if (IsInBackground)
            LowerPriority(process);
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        await process.WaitForExitAsync(CancellationToken.None);
        cancel.ThrowIfCancellationRequested();
        return (process.ExitCode, await output + await errors);
    }

    private static bool IsNative(string package) => !File.Exists(Path.Combine(package, "lib", "typescript.js"));

    private static string ProgramIn(string package) => Path.Combine(package, "lib", Programs.FileName("tsc"));

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new PackageException(
                CheckErrors.CheckerFailed,
                $"TypeScript cannot be started. {error.Message}",
                place: PackageException.PlaceOf(start.FileName)
            );
        }
    }

    private static void LowerPriority(Process process)
    {
        try
        {
            process.PriorityClass = ProcessPriorityClass.Idle;
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            // It has ended already.
        }
    }
}
