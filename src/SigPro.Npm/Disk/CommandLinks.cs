using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Disk;

/// <summary>Fills node_modules/.bin, so that <c>npm run</c> works for those in the team who have Node. Nothing is run here.</summary>
internal static class CommandLinks
{
    private const UnixFileMode Runnable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public static void Update(Tree tree, IEnumerable<Node> installed)
    {
        var byHolder = installed.ToLookup(node => node.Parent!);
        foreach (var holder in byHolder.Select(group => group.Key).Append(tree.Root).Distinct())
        {
            var folder = Path.Combine(tree.PathOf(holder.Location), "node_modules", ".bin");
            // Of two packages with one command, the first by name has it.
            var commands = byHolder[holder]
                .OrderBy(node => node.Location, NameOrder.Instance)
                .SelectMany(node =>
                    node.Manifest.Commands.Select(entry => (entry.Command, Target: $"../{node.Name}/{entry.File}"))
                )
                .DistinctBy(entry => entry.Command);
            SafeFiles.Delete(folder);
            foreach (var (command, target) in commands)
                Link(folder, command, target);
        }
    }

    /// <summary>The batch file and the shell script that stand for a command on Windows, which has no "#!" lines.</summary>
    public static (string Batch, string Shell) Launchers(string target, string? firstLine)
    {
        var words = firstLine is ['#', '!', .. var rest]
            ? rest.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            : [];
        var program = words
            .Select(word => word.Split('/')[^1])
            .FirstOrDefault(word => word is not ("env" or ['-', ..]));
        var start = program is null ? "" : $"{program} ";
        return (
            $"@{start}\"%~dp0{target.Replace('/', '\\')}\" %*\r\n",
            $"#!/bin/sh\nexec {start}\"$(dirname \"$0\")/{target}\" \"$@\"\n"
        );
    }

    private static void Link(string folder, string command, string target)
    {
        var file = Path.GetFullPath(target, folder);
        if (!File.Exists(file))
            return;

        var link = Path.Combine(Directory.CreateDirectory(folder).FullName, command);
        if (OperatingSystem.IsWindows())
        {
            var (batch, shell) = Launchers(target, File.ReadLines(file).FirstOrDefault());
            File.WriteAllText($"{link}.cmd", batch);
            File.WriteAllText(link, shell);
            return;
        }
        File.CreateSymbolicLink(link, target);
        if (File.GetUnixFileMode(file) is var mode && !mode.HasFlag(UnixFileMode.UserExecute))
            File.SetUnixFileMode(file, mode | Runnable);
    }
}
