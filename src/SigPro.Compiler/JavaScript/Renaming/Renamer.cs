using System.Globalization;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Renaming;

/// <summary>
/// Gives each variable of a chunk its <see cref="Variable.OutputName"/>, such that every use finds its own declaration.
/// </summary>
internal static class Renamer
{
    public static void Rename(List<Stmt> statements, bool minify, bool isScript)
    {
        var tree = new ScopeTree(isScript);
        tree.Build(statements);
        var reserved = KeepSourceNames(tree, minify);
        if (minify)
            new Shortener(reserved).Shorten(tree);
        tree.FunctionNames.Restore(onlyIfRead: minify);
    }

    /// <summary>
    /// Names the variables that keep their spelling as far as they can, and gives all the names taken.
    /// </summary>
    private static HashSet<string> KeepSourceNames(ScopeTree tree, bool minify)
    {
        var everywhere = new HashSet<string>(StringComparer.Ordinal);
        // A name that eval or with must find cannot give way, so nothing further out may have it, lest it be hidden.
        var pinnedInside = new HashSet<string>(StringComparer.Ordinal);
        var keepsAny = false;
        foreach (var slot in tree.Slots)
        {
            slot.IsNamed = slot.Variable.IsGlobal;
            if (slot.IsNamed)
                everywhere.Add(slot.Variable.Name);
            else
                keepsAny |= Keeps(slot);
            if (slot.Variable.KeepsName && slot.Home?.Parent is not null)
                pinnedInside.Add(slot.Variable.Name);
        }
        Predicate<Slot> keeps = Keeps;
        var sourceNames = new Lazy<HashSet<string>>(() => [.. tree.Slots.Select(slot => slot.Variable.Name)]);
        var lastSuffixes = new Dictionary<string, int>(StringComparer.Ordinal);
        var taken = new HashSet<string>(StringComparer.Ordinal);

        foreach (var scope in keepsAny ? tree.Scopes : [])
        {
            if (!scope.Declared.Exists(keeps))
                continue;
            // Clearing costs as much as the set has ever held.
            if (taken.Count > 64)
                taken = new(StringComparer.Ordinal);
            taken.Clear();
            foreach (var outer in scope.Outer.Where(outer => outer.IsNamed))
                taken.Add(outer.Variable.OutputName);
            var kept = scope
                .Declared.Where(Keeps)
                .OrderBy(slot =>
                    slot.Variable.KeepsName ? 0
                    : slot.Variable.FunctionName is null ? 2
                    : 1
                );
            foreach (var slot in kept)
            {
                var variable = slot.Variable;
                var name = slot.Variable.Name;
                var fits = variable.KeepsName
                    ? taken.Add(name) || scope.Parent is not null
                    : !pinnedInside.Contains(name)
                        && !Identifiers.IsReserved(name)
                        && name != "Object"
                        && taken.Add(name);
                variable.OutputName = variable.Twin?.OutputName ?? (fits ? name : Unused(name));
                slot.IsNamed = true;
                if (minify)
                    everywhere.Add(variable.OutputName);
            }
        }
        return everywhere;

        bool Keeps(Slot slot) =>
            !minify
            || slot.Variable
                is { KeepsName: true }
                    or { IsFunctionNameRead: true, FunctionName: not (null or "default") };

        string Unused(string name)
        {
            while (true)
            {
                var suffix = lastSuffixes.GetValueOrDefault(name) + 1;
                lastSuffixes[name] = suffix;
                var candidate = name + "$" + suffix.ToString(CultureInfo.InvariantCulture);
                if (!sourceNames.Value.Contains(candidate))
                    return candidate;
            }
        }
    }
}
