using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>
/// Chooses a package together with its peers, and theirs, in a scratch tree. They must lie side by side, so they have
/// to agree with each other and with what their owner asks for before any of them is placed.
/// </summary>
internal sealed class PeerChooser(Candidates candidates, Node owner, bool isStrict)
{
    private const int MostChoices = 10_000;

    private readonly Tree scratch = Tree.ScratchFor(owner);
    private readonly HashSet<Node> required = [];
    private int choices;

    /// <summary>What an earlier choice has already brought in for this dependency.</summary>
    public Node? AlreadyChosen(Edge edge) =>
        scratch.Root.Edges.GetValueOrDefault(edge.Name) is { IsMet: true, To: { } chosen } && edge.Accepts(chosen)
            ? chosen
            : null;

    public async Task<Node> Choose(Edge edge)
    {
        required.Clear();
        required.Add(edge.From);
        return await Add(await candidates.For(edge), edge);
    }

    private async Task<Node> Add(Node node, params Edge[] reasons)
    {
        if (++choices > MostChoices)
            throw PeerConflicts.Error(reasons[0], reasons[0].To);
        scratch.Put(node, scratch.Root);
        if (reasons.Any(edge => edge.Kind != EdgeKind.OptionalPeer && required.Contains(edge.From)))
            required.Add(node);

        var peers = node
            .Edges.Values.Where(edge => edge.IsPeer)
            .OrderBy(edge => edge.Name, NameOrder.Instance)
            .ToList();
        peers.ForEach(candidates.Prefetch);
        foreach (var edge in peers)
        {
            if (node.Tree is null)
                break;
            if (edge.To is not null && edge.IsMet)
                continue;
            try
            {
                await (edge.To is { } present ? Exchange(edge, present) : AddPeer(edge));
            }
            catch (PackageException error)
                when (error.Number is PackageErrors.NotFound or PackageErrors.Unsupported or PackageErrors.Refused)
            {
                // If the tree does need this peer, the fault comes up again when its turn comes.
            }
        }
        return node;
    }

    private async Task AddPeer(Edge edge)
    {
        if (scratch.Root.Edges.GetValueOrDefault(edge.Name) is not { } owners)
        {
            await Add(await candidates.For(edge), edge);
            return;
        }
        // The owner asks for this package too. Its choice counts, unless only the peer's suits both.
        var choice = await candidates.For(owners);
        if (!edge.Accepts(choice) && await candidates.For(edge) is var alternative && owners.Accepts(alternative))
            choice = alternative;
        await Add(choice, owners, edge);
        if (isStrict && edge.From.Tree is not null && !edge.IsMet && required.Contains(choice))
            throw PeerConflicts.Error(edge, edge.To);
    }

    private async Task Exchange(Edge edge, Node present)
    {
        var other = await candidates.For(edge);
        if (Fit.CanReplace(other, present))
            await Add(other, edge);
        else if (isStrict && required.Contains(edge.From))
            throw PeerConflicts.Error(edge, present);
    }
}
