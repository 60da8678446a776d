namespace SigPro.Checks;

internal static class Programs
{
    /// <summary>The file of a program on PATH, or null.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder.Trim('"'), FileName(name)))
            .FirstOrDefault(path => Path.IsPathRooted(path) && File.Exists(path));

    public static string FileName(string name) => OperatingSystem.IsWindows() ? $"{name}.exe" : name;
}
