namespace SigPro.Npm.Disk;

/// <summary>Lets one install at a time work on a project. The system lets go of it when the process ends or is killed.</summary>
internal static class InstallLock
{
    // How each system says that another process has the file: Windows, Linux, macOS.
    private static readonly int[] InUse = [unchecked((int)0x80070020), 11, 35];

    public static async Task<IDisposable> Take(string nodeModules, IInstallLog log)
    {
        Directory.CreateDirectory(nodeModules);
        var path = Path.Combine(nodeModules, ".sigpro-lock");
        for (var tries = 0; ; tries++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (InUse.Contains(error.HResult))
            {
                if (tries == 0)
                    log.Say("Waiting for another install in this project to end.");
                await Task.Delay(50);
            }
        }
    }
}
