using SigPro.Npm.Projects;

namespace SigPro.Npm.Trees;

/// <summary>Which package lies in which folder. It exists only in memory, and a lock file is its written form.</summary>
internal sealed class Tree
{
    private readonly Dictionary<string, Node> projects = [];
    private readonly Dictionary<string, List<Edge>> edgesByName = [];
    private readonly Dictionary<string, List<Node>> packagesByName = [];
    private readonly bool ignoresPeers;

    public Tree(NpmProject project, bool ignoresPeers)
    {
        this.ignoresPeers = ignoresPeers;
        Folder = project.Folder;
        Root = AddProject(project.Root);
        Root.Overrides = OverrideRule.Read(project.Root);
        foreach (var (name, file) in project.Workspaces)
        {
            var workspace = AddProject(file);
            workspace.IsWorkspace = true;
            SetEdge(new(Root, name, $"file:./{workspace.Location}", EdgeKind.Workspace));
        }
    }

    private Tree(Node owner)
    {
        ignoresPeers = owner.Tree!.ignoresPeers;
        Folder = owner.Tree.Folder;
        Root = new(owner.Name, owner.Manifest)
        {
            Project = owner.Project,
            Overrides = owner.Overrides,
            Reason = owner.Reason,
            Tree = this,
        };
        foreach (var edge in owner.Edges.Values)
            SetEdge(new(Root, edge.Name, edge.Written, edge.Kind));
    }

    public string Folder { get; }

    public Node Root { get; }

    /// <summary>It was read from a lock file.</summary>
    public bool IsLocked { get; set; }

    /// <summary>It is no longer what its lock file says, or package.json has changed since that was written.</summary>
    public bool HasChanged { get; set; }

    /// <summary>Every node, each before those in its node_modules.</summary>
    public IEnumerable<Node> Nodes => projects.Values.SelectMany(WithDescendants);

    public IEnumerable<Node> Projects => projects.Values;

    /// <summary>An empty tree whose root needs what the owner needs, in which to try out a package and its peers.</summary>
    public static Tree ScratchFor(Node owner) => new(owner);

    public static IEnumerable<Node> WithDescendants(Node node) =>
        node.Children.Values.SelectMany(WithDescendants).Prepend(node);

    public string LocationOf(string fullPath) =>
        Path.GetRelativePath(Folder, fullPath).Replace('\\', '/') is var path and not "." ? path : "";

    public string PathOf(string location) => Path.GetFullPath(Path.Combine(Folder, location));

    public IReadOnlyList<Edge> EdgesNamed(string name) => edgesByName.GetValueOrDefault(name) ?? [];

    public IReadOnlyList<Node> PackagesNamed(string name) => packagesByName.GetValueOrDefault(name) ?? [];

    public Node? ProjectAt(string location) => projects.GetValueOrDefault(location);

    public Node? ProjectAround(Node project)
    {
        if (project == Root || project.IsOutside)
            return null;
        for (var location = project.Location; ; )
        {
            location = location[..Math.Max(0, location.LastIndexOf('/'))];
            if (ProjectAt(location) is { } around)
                return around;
        }
    }

    public Node AddProject(PackageFile file)
    {
        var location = LocationOf(file.Folder);
        if (ProjectAt(location) is { } known)
            return known;

        var node = new Node(file.FolderName, file.Manifest)
        {
            Project = file,
            Location = location,
            Tree = this,
        };
        projects[location] = node;
        // A project outside the root installs its own dependencies.
        if (!node.IsOutside)
            AddEdges(node);
        return node;
    }

    /// <summary>Puts a package into a node_modules folder. It takes over the folder of one that was there.</summary>
    public void Put(Node node, Node parent)
    {
        HasChanged = true;
        if (parent.Children.Remove(node.Name, out var old))
        {
            foreach (
                var child in old
                    .Children.Values.Where(child => node.Target is null && !child.IsPinned && old.Name == node.Name)
                    .ToList()
            )
            {
                old.Children.Remove(child.Name);
                node.Children[child.Name] = child;
                child.Parent = node;
            }
            Forget(old);
        }
        parent.Children[node.Name] = node;
        node.Parent = parent;
        node.Tree = this;
        node.Location = $"{parent.Location}/node_modules/{node.Name}".TrimStart('/');
        packagesByName.TryAdd(node.Name, []);
        packagesByName[node.Name].Add(node);
        if (node.Target is null)
            AddEdges(node);
    }

    /// <summary>Takes a node out, with all that lies in its folder.</summary>
    public void Remove(Node node)
    {
        if (node.Tree != this)
            return;
        if (node.Parent is { } parent)
            parent.Children.Remove(node.Name);
        else
            projects.Remove(node.Location);
        Forget(node);
    }

    private void Forget(Node top)
    {
        foreach (var node in WithDescendants(top))
        {
            foreach (var edge in node.Edges.Values)
                edgesByName[edge.Name].Remove(edge);
            packagesByName.GetValueOrDefault(node.Name)?.Remove(node);
            node.Tree = null;
        }
        top.Parent = null;
    }

    // Of two fields that name one package, the later one counts.
    private void AddEdges(Node node)
    {
        var manifest = node.Manifest;
        foreach (
            var (name, text) in ignoresPeers
                ? []
                : manifest.Section("peerDependencies").OrderBy(peer => manifest.IsOptionalPeer(peer.Name)).ToList()
        )
        {
            SetEdge(new(node, name, text, manifest.IsOptionalPeer(name) ? EdgeKind.OptionalPeer : EdgeKind.Peer));
        }
        foreach (var (name, text) in manifest.Section("dependencies"))
            SetEdge(new(node, name, text, EdgeKind.Normal));
        foreach (var (name, text) in manifest.Section("optionalDependencies"))
            SetEdge(new(node, name, text, EdgeKind.Optional));
        if (node.Project is null)
            return;
        foreach (var (name, text) in manifest.Section("devDependencies"))
            SetEdge(new(node, name, text, EdgeKind.Dev));
    }

    private void SetEdge(Edge edge)
    {
        if (!edgesByName.TryGetValue(edge.Name, out var named))
            edgesByName[edge.Name] = named = [];
        if (edge.From.Edges.Remove(edge.Name, out var old))
            named.Remove(old);
        edge.From.Edges[edge.Name] = edge;
        named.Add(edge);
    }
}
