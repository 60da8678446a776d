namespace SigPro.Npm;

/// <summary>What an install did: how many packages it put in and took out, and the versions of those named to it.</summary>
internal sealed record InstallResult(int Installed, int Removed, int Total)
{
    public IReadOnlyList<string> Named { get; init; } = [];
}
