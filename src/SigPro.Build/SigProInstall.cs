namespace SigPro.Build;

/// <summary>What <see cref="SigProNpmInstall"/> runs on a machine without npm.</summary>
internal sealed class SigProInstall : CliTask
{
    protected override IEnumerable<string> Arguments => ["install", ".", "--frozen"];
}
