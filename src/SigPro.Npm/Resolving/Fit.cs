using SigPro.Npm.Specs;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

internal enum Verdict
{
    /// <summary>The package cannot go here.</summary>
    Conflict,

    /// <summary>The folder has no package of this name.</summary>
    Free,

    /// <summary>The package can take the place of the one that is here.</summary>
    Replace,

    /// <summary>The package that is here will do.</summary>
    Keep,
}

/// <summary>
/// Asks whether a candidate for a dependency can go into one node_modules folder without breaking anything. The
/// candidate lies in a scratch tree, beside the peers that were chosen for it. The rules are those by which npm hoists.
/// </summary>
internal sealed record Fit(Node Candidate, Edge Edge, Node Home, Fit? Outer = null, bool IsAskedFor = false)
{
    /// <summary>The dependency that started the question. Each peer is a question inside it.</summary>
    private Edge Entry => Outer?.Entry ?? Edge;

    private Node DeepestHome => (Outer?.DeepestHome ?? Edge.From).DeepestHomeFor(Edge.Name);

    /// <summary>The verdict for the candidate alone, and for it with its peers.</summary>
    public (Verdict Alone, Verdict WithPeers) Judge()
    {
        if (Home.SharesPeer(Edge.Name))
            return Both(Verdict.Conflict);
        if (!Home.Children.TryGetValue(Edge.Name, out var present))
            return WouldHideAnother() ? Both(Verdict.Conflict) : IfPeersFit(Verdict.Free);

        if (Candidate.IsSamePackageAs(present) && (Edge.Accepts(present) || !Edge.Accepts(Candidate)))
        {
            return Both(IsAskedFor ? Verdict.Replace : Verdict.Keep);
        }

        // A later version takes the place if all can live with it. For a peer, which cannot be nested, so does an earlier one.
        var isLater = Versions.Compare(Candidate.Version, present.Version) >= 0;
        var canKeep = Edge.Accepts(present) && (!IsAskedFor || Edge.IsPeer);
        var mayReplace = (isLater || (Edge.IsPeer && !canKeep)) && CanReplace(Candidate, present);
        if (mayReplace && PeersFit())
            return Both(Verdict.Replace);
        if (canKeep)
            return Both(Verdict.Keep);

        // With no deeper folder left to try, the others who use the present one must make room.
        var canInsist = Home == DeepestHome && (Edge.IsPeer ? CanPushAside(present) : Home == Edge.From);
        return canInsist
            ? IfPeersFit(Verdict.Replace)
            : (mayReplace ? Verdict.Replace : Verdict.Conflict, Verdict.Conflict);
    }

    /// <summary>Whether all who use the present package would accept the other. The peers named leave with it.</summary>
    public static bool CanReplace(Node other, Node present, Dictionary<string, Node>? leavingPeers = null)
    {
        if (other.Name != present.Name || other.PackageName != present.PackageName)
            return false;
        if (present.Edges.Count > 0 && other.Overrides != present.Overrides)
            return false;

        var objections = present
            .Incoming.Where(edge => !edge.Accepts(other))
            .Where(edge =>
                !(
                    edge.IsPeer
                    && edge.From.Parent == present.Parent
                    && leavingPeers?.ContainsKey(edge.From.Name) == true
                )
            )
            .Select(edge => edge.From)
            .ToList();
        return objections.Count == 0 || Reach.GoesWith(present).IsSupersetOf(objections);
    }

    private static (Verdict, Verdict) Both(Verdict verdict) => (verdict, verdict);

    private (Verdict, Verdict) IfPeersFit(Verdict verdict) => (verdict, PeersFit() ? verdict : Verdict.Conflict);

    private bool WouldHideAnother()
    {
        if (Home.Edges.GetValueOrDefault(Edge.Name) is { } own && own != Edge && !own.Accepts(Candidate))
            return true;
        return Home != Entry.From
            && Home.Resolve(Edge.Name) is { } above
            && above.Incoming.Any(edge => edge.From.IsWithin(Home) && edge.IsMet && !edge.Accepts(Candidate));
    }

    private bool PeersFit() =>
        Candidate.Edges.Values.All(edge =>
            !edge.IsPeer
            || edge.To is not { } peer
            || IsBeingJudged(peer)
            || new Fit(peer, edge, Home.DeepestHomeFor(edge.Name), this).Judge().WithPeers != Verdict.Conflict
        );

    private bool IsBeingJudged(Node peer) => peer == Candidate || Outer?.IsBeingJudged(peer) == true;

    // Every set of peers that holds the present package must be replaced too, accept the newcomers, or have room to nest.
    private bool CanPushAside(Node present)
    {
        var newcomers = Candidate.Parent?.Children ?? [];
        bool Gives(Node head) =>
            newcomers.TryGetValue(head.Name, out var successor)
                ? CanReplace(successor, head, newcomers)
                : AcceptsAll(head, newcomers);
        return Reach
            .PeerSetsOf(present)
            .All(set =>
                set.Entry == Edge
                || set.Entry == Entry
                || Gives(set.Entry.To!)
                || set.Peers.All(peer => !Home.IsWithin(set.Entry.From.DeepestHomeFor(peer.Name)))
            );
    }

    private static bool AcceptsAll(Node head, Dictionary<string, Node> newcomers)
    {
        static IEnumerable<Edge> Peers(Node node) => node.Edges.Values.Where(edge => edge.IsPeer && edge.IsMet);
        var staying = Reach.From([head], node =>
            Peers(node).Where(edge => !newcomers.ContainsKey(edge.Name)).Select(edge => edge.To)
        );
        return staying
            .SelectMany(Peers)
            .All(edge => !newcomers.TryGetValue(edge.Name, out var newcomer) || edge.Accepts(newcomer));
    }
}
