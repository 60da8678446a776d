namespace SigPro.Compiler.Core.Text;

/// <summary>Maps offsets of a rewritten text back to the text it was made from.</summary>
internal sealed class OffsetMap
{
    private readonly List<int> starts = [];
    private readonly List<(int Source, bool IsCopy)> runs = [];

    /// <summary>
    /// From <paramref name="start"/> on, the text is a copy of the source at <paramref name="source"/>. Runs are added
    /// in order.
    /// </summary>
    public void AddCopy(int start, int source) => Add(start, source, true);

    /// <summary>
    /// From <paramref name="start"/> on, the text is new and stands for the one spot <paramref name="source"/>.
    /// </summary>
    public void AddGenerated(int start, int source) => Add(start, source, false);

    public int ToSource(int offset)
    {
        var found = starts.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        if (index < 0)
            return offset;
        return runs[index].Source + (runs[index].IsCopy ? offset - starts[index] : 0);
    }

    private void Add(int start, int source, bool isCopy)
    {
        if (starts.Count > 0 && starts[^1] == start)
        {
            runs[^1] = (source, isCopy);
            return;
        }
        starts.Add(start);
        runs.Add((source, isCopy));
    }
}
