using SigPro.Compiler.Core;

namespace SigPro.Cli;

/// <summary>
/// A build keeps most of what it allocates until it ends, and the process ends with it. Collecting would stop every
/// core to free little, so it is put off until the build has used this much.
/// </summary>
internal static class BuildMemory
{
    private const long MostUncollected = 2L << 30;

    public static void PutOffCollection()
    {
        // This figure respects the limit of a container.
        var size = Math.Min(
            MostUncollected,
            Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, MemoryCap.Bytes) / 6
        );
        try
        {
            GC.TryStartNoGCRegion(size, lohSize: size / 3);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The collector cannot set so much aside, and works as usual.
        }
    }
}
