using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Npm;

/// <summary>Hears how an install is going. Any thread may call it.</summary>
internal interface IInstallLog
{
    /// <summary>A step that is worth a line of its own.</summary>
    void Say(string message);

    /// <summary>Takes the place of the last progress report. The total is 0 while it is unknown.</summary>
    void Progress(string activity, int done, int total);

    void Warn(Diagnostic warning);
}
