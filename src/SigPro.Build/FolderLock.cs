namespace SigPro.Build;

/// <summary>
/// Makes builds that share a root (target frameworks, configurations, projects) take turns. The system frees it when
/// its process ends.
/// </summary>
internal static class FolderLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    public static IDisposable Take(string directory, string name)
    {
        Directory.CreateDirectory(directory);
        var deadline = DateTime.UtcNow + Patience;
        while (true)
        {
            var path = Path.Combine(directory, name + ".lock");
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(path) && DateTime.UtcNow < deadline)
            {
                Thread.Sleep(50);
            }
        }
    }
}
