namespace SigPro.Compiler.Core;

/// <summary>
/// Stages that each of many items passes through, on all cores. An item goes on to its next stage at once, so that no core
/// waits for the largest item. Only under a profile does each stage end for all items first, so that it can be measured.
/// </summary>
internal sealed class Pipeline<T>(Profile profile, int[] indexes, Func<int, T> itemAt)
{
    public Pipeline<TNext> Stage<TNext>(string name, Func<T, TNext> step)
    {
        var next = new Pipeline<TNext>(profile, indexes, index => step(itemAt(index)));
        return profile.IsOn ? profile.ForEach(profile.Stage(name, next.Run)) : next;
    }

    /// <summary>The results, in the order of the items.</summary>
    public T[] Run() => Workers.Map(indexes, itemAt);
}
