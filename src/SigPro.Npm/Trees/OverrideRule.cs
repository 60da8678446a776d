using System.Text.Json.Nodes;
using SigPro.Npm.Projects;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Trees;

/// <summary>
/// One entry of "overrides", or the field as a whole. Below the package that it names, its own entries apply, and then
/// those around it.
/// </summary>
internal sealed class OverrideRule
{
    private readonly OverrideRule? outer;
    private readonly List<OverrideRule> inner = [];

    private OverrideRule(PackageFile root, OverrideRule? outer, string[] keys, JsonNode? value)
    {
        this.outer = outer;
        var (name, range) = outer is null ? ("", null) : PackageName.Split(keys[^1]);
        Name = name;
        Range = range is null or "" ? "*" : range;
        PackageException Fault(string message) =>
            new(PackageErrors.BadManifest, message, place: root.File.Locate(keys));
        if (outer is not null && !PackageName.IsValid(name))
            throw Fault($"\"{keys[^1]}\" is not a package name. To override inside one package, nest the entries.");
        if (value is not JsonObject && (outer is null || value.AsText() is null))
            throw Fault("An override must be a version or an object of overrides.");

        var text = value.AsText() ?? value.Text(".") ?? Range;
        if (text is ['$', .. var referenced])
        {
            text = root.SpecOf(referenced) ?? throw Fault($"\"{text}\" names no dependency of this package.json.");
        }
        Replacement = text is "" or "*" ? null : Spec.Parse(name, text, root.Folder);
        foreach (var (key, child) in value.Members().Where(member => member.Key != "."))
        {
            inner.Add(new(root, this, [.. keys, key], child));
        }
    }

    public string Name { get; }

    /// <summary>The versions that the rule is for.</summary>
    public string Range { get; }

    public Spec? Replacement { get; }

    public static OverrideRule? Read(PackageFile root) =>
        root.Manifest.Json["overrides"] is { } field ? new(root, null, ["overrides"], field) : null;

    /// <summary>The rule for a dependency of a package that is under this one.</summary>
    public OverrideRule For(string name, Spec spec) =>
        InForce()
            .FirstOrDefault(rule =>
                rule.Name == name
                && (
                    rule.Range == "*"
                    || spec is not Spec.FromRegistry { IsTag: false } asked
                    || Versions.Overlap(asked.Wanted, rule.Range)
                )
            )
        ?? this;

    /// <summary>Whether this says all that the other says, and more.</summary>
    public bool Refines(OverrideRule other) =>
        this != other
        && (
            outer == other
            || outer?.Refines(other) == true
            || (inner.Count > 0 && other.outer?.outer is null && other.inner.Count == 0)
        );

    /// <summary>Whether no one copy of a package can serve both.</summary>
    public bool Contradicts(OverrideRule other) =>
        this != other
        && !Refines(other)
        && !other.Refines(this)
        && Nearest().Any(mine => other.Nearest().Any(mine.Excludes));

    private bool Excludes(OverrideRule other) =>
        Name == other.Name
        && Range == other.Range
        && Replacement is Spec.FromRegistry { IsTag: false } first
        && other.Replacement is Spec.FromRegistry { IsTag: false } second
        && !Versions.Overlap(first.Wanted, second.Wanted);

    private IEnumerable<OverrideRule> Nearest() => InForce().DistinctBy(rule => (rule.Name, rule.Range));

    private IEnumerable<OverrideRule> InForce() => outer is null ? inner : inner.Append(this).Concat(outer.InForce());
}
