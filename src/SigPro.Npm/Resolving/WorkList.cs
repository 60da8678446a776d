using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>
/// The nodes whose dependencies are still to be met. The shallowest comes first, then the first by name, so the tree
/// never depends on which download ends first.
/// </summary>
internal sealed class WorkList(Action<Node> onAdded)
{
    private const int MostVisits = 100;

    private readonly PriorityQueue<Node, (int, string)> waiting = new(Comparer<(int, string)>.Create(Order));
    private readonly HashSet<Node> queued = [];
    private readonly HashSet<Node> known = [];
    private readonly Dictionary<string, int> visits = [];

    /// <summary>Adds a node that has not had its turn.</summary>
    public void Add(Node node)
    {
        if (known.Add(node))
            Enqueue(node);
    }

    public void AddAgain(Node node)
    {
        known.Add(node);
        Enqueue(node);
    }

    public Node? Next()
    {
        while (waiting.TryDequeue(out var node, out _))
        {
            queued.Remove(node);
            if (node.Tree is null)
                continue;
            visits[node.Location] = visits.GetValueOrDefault(node.Location) + 1;
            if (visits[node.Location] > MostVisits || node.Depth > MostVisits)
            {
                throw new PackageException(
                    PackageErrors.PeerConflict,
                    $"The dependencies of {node} displace one another without end.",
                    "Name one version of each under \"overrides\" in package.json.",
                    node.Reason?.Place
                );
            }
            return node;
        }
        return null;
    }

    private void Enqueue(Node node)
    {
        if (!queued.Add(node))
            return;
        waiting.Enqueue(node, (node.Depth, node.Location));
        onAdded(node);
    }

    private static int Order((int Depth, string Location) first, (int Depth, string Location) second) =>
        first.Depth != second.Depth
            ? first.Depth - second.Depth
            : NameOrder.Instance.Compare(first.Location, second.Location);
}
