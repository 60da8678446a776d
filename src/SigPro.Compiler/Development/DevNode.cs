using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Development;

/// <summary>A served thing in the live graph. Only <see cref="DevGraph"/> changes it; any thread may read it.</summary>
internal sealed class DevNode(DevKey key, string url)
{
    public DevKey Key { get; } = key;

    public string Url { get; } = url;

    /// <summary>Null until it is loaded, and again when nothing reaches it.</summary>
    public Compiled? Compiled { get; set; }

    /// <summary>An entry leads to it. Nothing else is ever served.</summary>
    public bool IsReached { get; set; }

    /// <summary>
    /// A tab has asked for it, or for something that needs it at once, so its body is kept up to date.
    /// </summary>
    public bool IsWanted { get; set; }

    /// <summary>
    /// The hash that tabs may hold. It outlives <see cref="Compiled"/>, since they keep a module that is no longer
    /// imported.
    /// </summary>
    public string? KnownHash { get; set; }

    /// <summary>What it depends on, its own file included, while it is reached.</summary>
    public IReadOnlyList<Input> Inputs { get; set; } = [];

    public bool NeedsLoad =>
        Compiled is null || (IsWanted && Key.IsCompiled && Compiled is { Body: null, Tailwind: null });

    public IReadOnlyList<DevLink> Links => Compiled?.Links ?? [];

    public override string ToString() => Url;
}
