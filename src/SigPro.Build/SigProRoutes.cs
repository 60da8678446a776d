using Microsoft.Build.Framework;

namespace SigPro.Build;

/// <summary>Writes the module that <c>virtual:sigpro-routes</c> stands for.</summary>
public sealed class SigProRoutes : CliTask
{
    /// <summary>The full path of the file to write.</summary>
    [Required]
    public string OutputFile { get; set; } = "";

    /// <inheritdoc/>
    protected override IEnumerable<string> Arguments => ["routes", ".", "--out", OutputFile];
}
