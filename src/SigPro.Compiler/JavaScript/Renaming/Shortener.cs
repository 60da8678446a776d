using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Renaming;

/// <summary>
/// Hands out short names so that the result compresses well. Small scopes choose first and in order of declaration, so
/// nearly every function starts with the same parameters and like code comes out alike. Large scopes, such as the top
/// level, then take what is left.
/// </summary>
internal sealed class Shortener(IReadOnlySet<string> reserved)
{
    private const int LargeScope = 48;

    private readonly ShortNames names = new(reserved);

    /// <summary>For each name, the last scope in which it was not free.</summary>
    private readonly List<NamingScope?> takenIn = [];
    private (NamingScope? Scope, int Number) longSearch;

    public void Shorten(ScopeTree tree)
    {
        foreach (var scope in tree.Scopes.Where(scope => !IsLarge(scope)))
            Name(scope, scope.Declared);
        foreach (var scope in tree.Scopes.Where(IsLarge).Reverse())
            Name(scope, ByNeed(scope.Declared));
        ShortenPrivateNames(tree.PrivateNames);
    }

    private static bool IsLarge(NamingScope scope) => scope.Parent is null || scope.Declared.Count > LargeScope;

    private static void ShortenPrivateNames(List<(Variable[] Names, int Around)> classes)
    {
        var kept = classes
            .SelectMany(entry => entry.Names)
            .Where(Keeps)
            .Select(name => name.Name)
            .ToHashSet(StringComparer.Ordinal);
        var names = new ShortNames(kept);
        foreach (var (own, around) in classes)
        {
            for (var i = 0; i < own.Length; i++)
                own[i].OutputName = Keeps(own[i]) ? own[i].Name : names[around + i];
        }

        static bool Keeps(Variable name) => name.KeepsName || name.IsFunctionNameRead;
    }

    /// <summary>
    /// The most used get the names of one letter. The rest stay in order, so that neighbours share their second letter.
    /// </summary>
    private static List<Slot> ByNeed(List<Slot> declared)
    {
        const int Singles = 54;
        const int Doubles = Singles * 64;
        var ranked = declared
            .Select((slot, place) => (Slot: slot, Place: place))
            .OrderByDescending(entry => entry.Slot.Uses)
            .ToList();
        return
        [
            .. ranked
                .Select(
                    (entry, rank) =>
                        (
                            entry.Slot,
                            entry.Place,
                            Band: rank < Singles ? 0
                            : rank < Doubles ? 1
                            : 2
                        )
                )
                .OrderBy(entry => (entry.Band, entry.Place))
                .Select(entry => entry.Slot),
        ];
    }

    private void Name(NamingScope scope, List<Slot> slots)
    {
        foreach (var outer in scope.Outer)
        {
            if (outer.Number >= 0)
                Take(outer.Number, scope);
        }
        var own = default(NameSet);
        var firstFree = 0;
        foreach (var slot in slots)
        {
            if (slot.IsNamed)
                continue;
            while (IsTaken(firstFree, scope))
                firstFree++;
            var number = firstFree;
            while (IsTaken(number, scope) || slot.Hiding.Contains(number))
                number = number == 63 ? FirstFreeOfLong(scope) : number + 1;
            Take(number, scope);
            own = own.With(number);
            slot.Number = number;
            slot.IsNamed = true;
            slot.Variable.OutputName = names[number];
        }
        foreach (var outer in scope.Outer)
        {
            if (!outer.IsNamed)
                outer.Hiding = outer.Hiding.With(own);
        }
    }

    // A short name that every later variable has to pass over must not make each search start from there.
    private int FirstFreeOfLong(NamingScope scope)
    {
        if (longSearch.Scope != scope)
            longSearch = (scope, 64);
        while (IsTaken(longSearch.Number, scope))
            longSearch.Number++;
        return longSearch.Number;
    }

    private bool IsTaken(int number, NamingScope scope) => number < takenIn.Count && takenIn[number] == scope;

    private void Take(int number, NamingScope scope)
    {
        while (takenIn.Count <= number)
            takenIn.Add(null);
        takenIn[number] = scope;
    }
}
