using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Compiler.Development;

/// <summary>What a <see cref="DevProject"/> needs of the server around it.</summary>
internal interface IDevHost
{
    /// <summary>These have a new body, or have gone.</summary>
    void Update(IReadOnlyList<DevNode> nodes);

    void Reload(string reason);

    /// <summary>Replaces the overlay's errors of one topic. Those of a module travel in its body instead.</summary>
    void ShowErrors(string topic, IReadOnlyList<Diagnostic> errors);

    /// <summary>New faults, for the terminal.</summary>
    void Report(IReadOnlyList<Diagnostic> diagnostics);

    /// <summary>A line for the terminal.</summary>
    void Note(string text);

    void Watch(string folder, bool withAllBelow);
}
