using System.Text.RegularExpressions;
using Microsoft.Build.Framework;

namespace SigPro.Build;

/// <summary>
/// Names the files of a bundle that cannot be Static Web Assets. The SDK would fail on them with a stack trace that
/// names none.
/// </summary>
public sealed class SigProCheckAssets : Microsoft.Build.Utilities.Task
{
    // As in "css/site#[.{fingerprint}]?.css".
    private static readonly Regex FingerprintPlace = new(@"#\[[^\]]*\][?!]?");

    // The SDK loses track of these between MSBuild's escaped and unescaped forms.
    private static readonly Regex Misread = new("%[0-9A-Fa-f]{2}|;");

    /// <summary>The bundle's files, with <c>RelativePath</c> metadata.</summary>
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>The project's other Static Web Assets.</summary>
    public ITaskItem[] OtherAssets { get; set; } = [];

    /// <summary>The full path of the front end's root folder.</summary>
    [Required]
    public string Root { get; set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        // Routes ignore letter case on every system.
        var others = OtherAssets.ToLookup(
            asset => FingerprintPlace.Replace(PathOf(asset), ""),
            StringComparer.OrdinalIgnoreCase
        );
        foreach (var file in Files)
        {
            var path = PathOf(file);
            if (others[path].FirstOrDefault() is { } other)
            {
                var message =
                    $"This file and the front end's {SourceOf(file) ?? path} would both be served as \"{path}\". Delete or rename one.";
                Log.Report(BuildErrors.AssetConflict, message, other.GetMetadata("FullPath"));
            }
            else if (Misread.Match(path) is { Success: true } part)
            {
                var message =
                    $"The .NET SDK cannot publish \"{path}\", because of the \"{part.Value}\" in its name. Rename the file.";
                Log.Report(BuildErrors.AssetName, message, SourceOf(file));
            }
        }
        return !Log.HasLoggedErrors;
    }

    private static string PathOf(ITaskItem asset) => asset.GetMetadata("RelativePath").Replace('\\', '/');

    private string? SourceOf(ITaskItem file) =>
        new[] { file.GetMetadata("SigProCopyOf"), Path.Combine(Root, PathOf(file)) }
            .Where(path => path != "")
            .Select(Path.GetFullPath)
            .FirstOrDefault(File.Exists);
}
