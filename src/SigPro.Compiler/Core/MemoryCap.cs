namespace SigPro.Compiler.Core;

/// <summary>
/// What <c>ulimit -v</c> or <c>ulimit -d</c> allows on Linux. They count memory that is set aside, even if it is never
/// touched.
/// </summary>
internal static class MemoryCap
{
    private const string Table = "/proc/self/limits";

    public static long Bytes { get; } =
        OperatingSystem.IsLinux() && File.Exists(Table) ? File.ReadLines(Table).Min(CapOf) : long.MaxValue;

    private static long CapOf(string row) =>
        row.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["Max", "address" or "data", _, var soft, ..]
        && long.TryParse(soft, out var bytes)
            ? bytes
            : long.MaxValue;
}
