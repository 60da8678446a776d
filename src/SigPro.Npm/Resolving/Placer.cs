using SigPro.Npm.Specs;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>Puts a package and its peers as high in the tree as they can go, and removes the copies that this makes needless.</summary>
internal sealed class Placer(Tree tree, WorkList work, IInstallLog log)
{
    public void Place(Edge edge, Node candidate, bool isAskedFor) =>
        Place(edge, candidate, edge.From, outer: null, entry: edge, isAskedFor);

    private void Place(Edge edge, Node candidate, Node lowest, Fit? outer, Edge entry, bool isAskedFor)
    {
        lowest = lowest.DeepestHomeFor(edge.Name);
        if (ChooseHome(new(candidate, edge, lowest, outer, isAskedFor), entry) is not var (fit, verdict))
        {
            Waive(edge);
            return;
        }
        if (verdict == Verdict.Keep)
        {
            if (edge.IsPeer && !edge.IsMet)
                Waive(edge);
            PruneBelow(fit.Home, isAskedFor);
            return;
        }

        var placed = Put(edge, candidate, fit.Home);
        if (edge.IsPeer && !edge.Accepts(placed))
            Waive(edge);
        PruneCopiesOf(placed, edge, isAskedFor);
        work.Add(placed);
        foreach (var broken in placed.Incoming.Where(other => other != edge && !other.IsMet && !other.IsWaived))
            work.AddAgain(broken.From);

        foreach (var peerEdge in placed.Edges.Values.Where(other => other.IsPeer && !other.IsMet && !other.IsWaived))
        {
            if (
                placed.Tree == tree
                && candidate.Parent?.Children.GetValueOrDefault(peerEdge.Name) is { } peer
                && peerEdge.Accepts(peer)
            )
            {
                Place(peerEdge, peer, lowest, fit, entry, isAskedFor);
            }
        }
    }

    // Climbs from the deepest folder towards the root, and stops below the first conflict.
    private static (Fit, Verdict)? ChooseHome(Fit deepest, Edge entry)
    {
        (Fit, Verdict)? best = null;
        foreach (var home in deepest.Home.SelfAndAbove().Where(home => !home.SharesPeer(deepest.Edge.Name)))
        {
            var fit = deepest with { Home = home };
            var (alone, withPeers) = fit.Judge();
            if (withPeers != Verdict.Conflict)
            {
                best = (fit, withPeers);
                continue;
            }
            if (best is not null)
                break;
            if (IsUsersConflict(entry))
                throw Explain(fit);
            return alone == Verdict.Conflict ? null : (fit, alone);
        }
        return best;
    }

    private static bool IsUsersConflict(Edge entry) =>
        entry.From.IsUsersOwn || (entry.IsPeer && Reach.PeerSetsOf(entry.From).Any(set => set.Entry.From.IsUsersOwn));

    private static PackageException Explain(Fit fit)
    {
        var peerEdges = Reach
            .From([fit.Candidate], node => node.Edges.Values.Where(edge => edge.IsPeer).Select(edge => edge.To))
            .SelectMany(node => node.Edges.Values.Where(edge => edge.IsPeer));
        var unmet = peerEdges.FirstOrDefault(edge =>
            fit.Home.Resolve(edge.Name) is { } present && !edge.Accepts(present)
        ) ?? fit.Edge;
        return PeerConflicts.Error(unmet, fit.Home.Resolve(unmet.Name));
    }

    private Node Put(Edge edge, Node candidate, Node home)
    {
        // A package that would have to lie inside itself, again and again, becomes a link to the outer copy.
        var outerCopy = home.SelfAndAbove()
            .FirstOrDefault(node => node.Project is null && node.IsSamePackageAs(candidate));
        var placed = outerCopy is null
            ? candidate.CopyFor(edge)
            : new(candidate.Name, outerCopy.Manifest) { Target = outerCopy, Reason = edge };
        if (home.Children.TryGetValue(edge.Name, out var old))
            Replace(old, placed);
        else
            tree.Put(placed, home);
        return placed;
    }

    private void Replace(Node old, Node placed)
    {
        var home = old.Parent!;
        var formerNeeds = old.Edges.Values.Select(edge => edge.To).OfType<Node>().ToList();
        var evicted = old
            .Incoming.Where(edge => edge.IsPeer && !edge.IsWaived && edge.From.Parent == home && !edge.Accepts(placed))
            .ToList()
            .SelectMany(EvictPeerSets)
            .ToList();
        tree.Put(placed, home);

        // What only the old version needed must not stand in the way of what the new one needs.
        var dropped = formerNeeds.Where(node => node.Tree == tree && !placed.Edges.ContainsKey(node.Name));
        var unfit = placed.Edges.Values.Where(edge => !edge.IsMet).Select(edge => edge.To).OfType<Node>();
        var unused = Reach.NeededOnlyBy(dropped.Concat(unfit), edge =>
            edge.From != placed && edge.To != placed && edge.IsMet
        );
        Remove(unused.Concat(evicted).Where(node => !placed.IsWithin(node)));
    }

    // A set of peers that the newcomer breaks is taken out, to be placed again deeper down.
    private IEnumerable<Node> EvictPeerSets(Edge broken)
    {
        foreach (var (entry, _) in Reach.PeerSetsOf(broken.From).ToList())
        {
            var head = entry.To!;
            if (entry.From.IsUsersOwn)
                Waive(broken);
            else
                foreach (var node in Reach.NeededOnlyBy([head], edge => edge.To != head && !edge.IsWaived))
                    yield return node;
        }
    }

    private void PruneCopiesOf(Node placed, Edge edge, bool isAskedFor)
    {
        var home = placed.Parent!;
        if (edge.IsMet && edge.To is { } used && used != placed)
            PruneIfNeedless(used, isAskedFor);
        foreach (var copy in tree.PackagesNamed(placed.Name).Where(copy => copy.IsWithin(home)).ToList())
        {
            if (PruneIfNeedless(copy, isAskedFor))
                continue;
            foreach (var child in copy.Children.Values.ToList())
                PruneIfNeedless(child, isAskedFor);
        }
    }

    private void PruneBelow(Node node, bool isAskedFor)
    {
        if (PruneIfNeedless(node, isAskedFor))
            return;
        var inside = tree
            .Projects.Where(project => project.Above == node)
            .SelectMany(project => project.Children.Values);
        foreach (
            var child in node
                .Children.Values.Concat(inside)
                .OrderBy(child => child.Location, NameOrder.Instance)
                .ToList()
        )
        {
            PruneBelow(child, isAskedFor);
        }
    }

    private bool PruneIfNeedless(Node node, bool isAskedFor)
    {
        if (node.Tree != tree || node.Parent?.Above is not { } above || node.IsPinned)
            return false;
        if (node.Incoming.Any() && !(above.Resolve(node.Name) is { } other && CanStandIn(other, node, isAskedFor)))
            return false;

        Remove(Reach.GoesWith(node));
        return true;
    }

    private static bool CanStandIn(Node other, Node node, bool isAskedFor)
    {
        if (other.IsSamePackageAs(node))
            return node.Incoming.All(edge => edge.Accepts(other) || !edge.Accepts(node));
        var order = Versions.Compare(other.Version, node.Version);
        var isPreferred = isAskedFor || order == 0 || (order > 0 && !node.Incoming.Any(edge => edge.IsOverridden));
        return isPreferred && Fit.CanReplace(other, node);
    }

    private void Remove(IEnumerable<Node> nodes)
    {
        var leaving = nodes.ToList();
        var users = leaving.SelectMany(node => node.Incoming).ToList();
        foreach (var node in leaving)
            tree.Remove(node);
        foreach (var edge in users.Where(edge => edge.From.Tree == tree && (edge.To is null || !edge.IsMet)))
            work.AddAgain(edge.From);
    }

    private void Waive(Edge edge)
    {
        edge.IsWaived = true;
        log.Warn(PeerConflicts.Warning(edge));
    }
}
