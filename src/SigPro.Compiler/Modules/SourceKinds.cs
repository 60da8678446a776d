using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

/// <summary>Finds the kind that an import belongs to. Dev and build both load through here.</summary>
internal sealed class SourceKinds
{
    private readonly ISourceKind[] kinds;
    private readonly Dictionary<string, ISourceKind> byExtension = [];
    private readonly Dictionary<string, ISourceKind> byVirtualPath = [];

    /// <summary>Where two kinds declare one extension or claim one import, the earlier one has it.</summary>
    public SourceKinds(IEnumerable<ISourceKind> kinds)
    {
        this.kinds = [.. kinds];
        var types = new List<FileType>();
        foreach (var kind in this.kinds)
        {
            foreach (var type in kind.FileTypes)
            {
                if (byExtension.TryAdd(type.Extension, kind))
                    types.Add(type);
            }
            foreach (var module in kind.VirtualModules)
                byVirtualPath.Add(module.Path, kind);
        }
        Types = new(types, [.. this.kinds.SelectMany(kind => kind.VirtualModules)]);
    }

    public FileTypes Types { get; }

    public SourceKinds Prepend(ISourceKind kind) => new([kind, .. kinds]);

    /// <summary>The kind that declares the file's extension.</summary>
    public ISourceKind? OwnerOf(string path) => byExtension.GetValueOrDefault(FilePath.Extension(path));

    /// <summary>The kind that loads the id whatever its extension is.</summary>
    public ISourceKind? ClaimantOf(ModuleId id)
    {
        if (byVirtualPath.TryGetValue(id.Path, out var maker))
            return maker;
        foreach (var kind in kinds)
        {
            if (kind.Claims(id, Types))
                return kind;
        }
        return null;
    }

    public ISourceKind? Find(ModuleId id) => ClaimantOf(id) ?? OwnerOf(id.Path);

    /// <summary>Null when the module's own text is at fault. Call it on one of the <see cref="Workers"/>.</summary>
    public Module? Load(ModuleId id, LoadContext context)
    {
        if (Find(id) is not { } kind)
        {
            context.ReportUnknownKind(id, "Add ?url to the import for its address, or ?raw for its text.");
            return null;
        }
        var module = kind.Load(id, context);
        if (module is { Kind: ModuleKind.Script })
        {
            foreach (var checker in kinds)
                checker.Check(module, context);
        }
        return module;
    }
}
