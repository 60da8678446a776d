using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>
/// Chooses the values that go to their one use from any distance: those for which it makes no difference when they are
/// made.
/// </summary>
internal static class Moves
{
    private const int DeepestFunction = 8;

    public static void Plan(List<Facts> all, bool isScript)
    {
        foreach (var facts in all)
        {
            if (
                facts
                is not {
                    Reads: 1,
                    IsFixed: true,
                    IsPinned: false,
                    IsUnused: false,
                    Nesting: < Facts.DeepestInlined,
                    Value: { } value
                }
            )
                continue;
            if (facts.Kind is not (BindingKind.Var or BindingKind.Let or BindingKind.Const or BindingKind.Function))
                continue;
            var runsOnce = !facts.IsCaptured && facts.LastLoop == facts.DeclaringLoop;
            facts.Moves = value is FunctionExpr function
                ? runsOnce || (!isScript && CanBeCalledInPlace(function, facts))
                : runsOnce && value is ArrayExpr or ObjectExpr or RegexExpr && IsTimeless(value, facts);
        }
        foreach (var facts in all)
        {
            if (facts is { Moves: true, IsCaptured: true } && DepthOf(facts.LastRegion!) >= DeepestFunction)
                facts.Moves = false;
        }
    }

    // A function that is only called may be made anew for each call. Not in a loop, where that would cost time.
    private static bool CanBeCalledInPlace(FunctionExpr function, Facts facts) =>
        facts.IsLastReadCalled
        && function is { IsGenerator: false, UsesCallContext: false }
        && (facts.Kind == BindingKind.Function || function.Name is null)
        && (facts.LastLoop is null || function.Body is [ReturnStmt])
        && !IsInClassWithTwoMeanings(facts.LastRegion);

    // Inside a class its name is a constant of its own, which a function from outside must not come to see instead.
    private static bool IsInClassWithTwoMeanings(Region? region) =>
        region is not null
        && (region.Class is { Kind: BindingKind.Class, IsFixed: false } || IsInClassWithTwoMeanings(region.Parent));

    private static int DepthOf(Region region)
    {
        if (region.FinalDepth > 0)
            return region.FinalDepth;
        var around =
            region.Owner is { Moves: true, IsCaptured: true } owner && DepthOf(owner.LastRegion!) < DeepestFunction
                ? owner.LastRegion!
                : region.Parent!;
        var depth = DepthOf(around) + 1;
        region.FinalDepth = depth;
        return depth;
    }

    private static bool IsTimeless(Expr value, Facts holder)
    {
        switch (value)
        {
            case ArrayExpr array:
                return array.Items.All(item => IsTimeless(item, holder));
            case ObjectExpr literal:
                return literal.Members.All(member =>
                    member is { IsComputed: false, Kind: not MemberKind.Spread } && IsTimeless(member.Value!, holder)
                );
            case NameExpr when Facts.Of(value) is { IsFixed: true } inner:
                if (inner.Moves)
                    holder.Nesting += inner.Nesting;
                return holder.Nesting < Facts.DeepestInlined;
            default:
                return value is FunctionExpr or RegexExpr || Values.IsConstant(value);
        }
    }
}
