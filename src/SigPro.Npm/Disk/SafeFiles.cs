using System.Diagnostics;

namespace SigPro.Npm.Disk;

/// <summary>Changes to files that either happen whole or not at all.</summary>
internal static class SafeFiles
{
    /// <summary>Replaces a file in one step. A durable file also survives a power cut, which takes longer.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content, bool isDurable = true)
    {
        if (IsLink(path))
            path = File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var scratch = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var file = new FileStream(scratch, FileMode.CreateNew, FileAccess.Write))
            {
                file.Write(content);
                file.Flush(isDurable);
            }
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(scratch, File.GetUnixFileMode(path));
            MoveFile(scratch, path);
        }
        finally
        {
            TryDelete(scratch);
        }
    }

    public static void MoveFile(string from, string to) => WhileScanned(() => File.Move(from, to, overwrite: true));

    public static void MoveFolder(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        WhileScanned(() => Directory.Move(from, to));
    }

    public static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    /// <summary>Deletes a file, a folder or a link, but never what a link leads to.</summary>
    public static void Delete(string path)
    {
        if (Directory.Exists(path) && (OperatingSystem.IsWindows() || !IsLink(path)))
            Directory.Delete(path, recursive: !IsLink(path));
        else if (
            OperatingSystem.IsWindows()
            && IsLink(path)
            && File.GetAttributes(path).HasFlag(FileAttributes.Directory)
        )
            Directory.Delete(path);
        else if (File.Exists(path) || IsLink(path))
            File.Delete(path);
    }

    /// <summary>For leftovers, which a later run deletes if this one cannot.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            Delete(path);
        }
        catch (Exception error) when (PackageException.IsDiskFault(error)) { }
    }

    /// <summary>Links a folder: by a relative link, or on Windows by a junction, which needs no special right.</summary>
    public static void LinkFolder(string link, string target)
    {
        var parent = Directory.CreateDirectory(Path.GetDirectoryName(link)!).FullName;
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(link, Path.GetRelativePath(RealPath(parent), RealPath(target)));
            return;
        }
        // .NET cannot make a junction. The paths go in variables, so that the shell reads none of their characters.
        var start = new ProcessStartInfo(
            Path.Combine(Environment.SystemDirectory, "cmd.exe"),
            "/d /v:off /c mklink /J \"%SIGPRO_LINK%\" \"%SIGPRO_TARGET%\""
        )
        {
            Environment = { ["SIGPRO_LINK"] = link, ["SIGPRO_TARGET"] = target },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        using var process = Process.Start(start)!;
        var complaint = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0 || !IsLink(link))
            throw new IOException($"{link} cannot be linked to {target}. {complaint.Trim()}");
    }

    /// <summary>A full path with every link in it followed.</summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        var realParent = RealPath(parent, linksLeft);
        var here = Path.Join(realParent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(here).LinkTarget is { } target
            ? RealPath(Path.GetFullPath(target, realParent), linksLeft - 1)
            : here;
    }

    // On Windows a virus scanner holds new files open for a moment, and until it lets go they cannot be moved.
    private static void WhileScanned(Action move)
    {
        for (var pause = 10; ; pause *= 2)
        {
            try
            {
                move();
                return;
            }
            catch (Exception error)
                when (OperatingSystem.IsWindows() && PackageException.IsDiskFault(error) && pause < 5000)
            {
                Thread.Sleep(pause);
            }
        }
    }
}
