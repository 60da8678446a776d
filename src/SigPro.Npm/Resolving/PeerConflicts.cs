using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>Words a conflict between peers. It is an error where the user can mend it, and a warning deeper down.</summary>
internal static class PeerConflicts
{
    private const string Cure =
        "Choose versions that agree, name one under \"overrides\" in package.json, or add legacy-peer-deps=true to .npmrc.";

    public static PackageException Error(Edge unmet, Node? present) =>
        new(PackageErrors.PeerConflict, Describe(unmet, present), Cure, unmet.Place);

    public static Diagnostic Warning(Edge unmet) =>
        new(Severity.Warning, PackageErrors.PeerConflict, unmet.Place, Describe(unmet, unmet.To));

    private static string Describe(Edge unmet, Node? present)
    {
        var rival = present?.Incoming.FirstOrDefault(edge => edge != unmet && edge.IsMet);
        return present is null
            ? $"{unmet}, and no version of it can be placed beside the other packages."
            : $"{unmet}, but {present} is there{(rival is null ? "" : $", because {rival}")}.";
    }
}
