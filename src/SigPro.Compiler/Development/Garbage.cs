namespace SigPro.Compiler.Development;

/// <summary>
/// The process's collector is set for a build, which is fastest when it hardly ever collects. A dev server lives for
/// hours and keeps almost nothing of what it allocates, so it collects early: that takes well under a millisecond, and
/// the same few megabytes are used again.
/// </summary>
internal static class Garbage
{
    private const int Budget = 3 << 20;

    private static long collectedAt;

    public static void CollectIfMuch()
    {
        var allocated = GC.GetTotalAllocatedBytes();
        if (allocated - Volatile.Read(ref collectedAt) < Budget)
            return;
        Volatile.Write(ref collectedAt, allocated);
        GC.Collect(0);
    }

    /// <summary>Gives back to the system what bundling or Tailwind needed for a moment.</summary>
    public static void Release() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
