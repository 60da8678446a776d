namespace SigPro.Npm.Trees;

/// <summary>Walks over the dependencies of a tree.</summary>
internal static class Reach
{
    /// <summary>The starts, and all that the steps lead to from them, nearest first.</summary>
    public static List<Node> From(IEnumerable<Node> starts, Func<Node, IEnumerable<Node?>> step)
    {
        var seen = new HashSet<Node>();
        var found = starts.Where(seen.Add).ToList();
        for (var index = 0; index < found.Count; index++)
        {
            foreach (var next in step(found[index]))
            {
                if (next is not null && seen.Add(next))
                    found.Add(next);
            }
        }
        return found;
    }

    /// <summary>What the root reaches through links and through the dependencies that count.</summary>
    public static HashSet<Node> FromRoot(Tree tree, Func<Edge, bool> counts) =>
        [.. From([tree.Root], node => node.Edges.Values.Where(counts).Select(edge => edge.To).Append(node.Target))];

    /// <summary>Those of the starts and their dependencies that nothing else needs, by the dependencies that count.</summary>
    public static HashSet<Node> NeededOnlyBy(IEnumerable<Node> starts, Func<Edge, bool> counts)
    {
        IEnumerable<Node?> Needs(Node node) => node.Edges.Values.Where(counts).Select(edge => edge.To);
        var group = From(starts, Needs).ToHashSet();
        var shared = group.Where(node => node.Incoming.Any(edge => !group.Contains(edge.From) && counts(edge)));
        group.ExceptWith(From(shared, Needs));
        return group;
    }

    /// <summary>What would be left unused if this node went. The node is part of it.</summary>
    public static HashSet<Node> GoesWith(Node node) => NeededOnlyBy([node], edge => edge.To != node && edge.IsMet);

    /// <summary>
    /// The sets of peers that a node is part of. Each comes with the dependency that brings the whole set in: one that
    /// is no peer, or that a local project has.
    /// </summary>
    public static IEnumerable<(Edge Entry, List<Node> Peers)> PeerSetsOf(Node node)
    {
        static bool IsMetPeer(Edge edge) => edge.IsPeer && edge.IsMet;
        var dependents = From([node], peer => peer.Incoming.Where(IsMetPeer).Select(edge => edge.From));
        return dependents
            .SelectMany(dependent => dependent.Incoming)
            .Where(edge => edge.IsMet && (!edge.IsPeer || edge.From.Project is not null))
            .Select(entry =>
                (entry, From([entry.To!], peer => peer.Edges.Values.Where(IsMetPeer).Select(edge => edge.To)))
            );
    }
}
