using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>A name in one scope, merged from all its declarations there.</summary>
internal sealed class Symbol
{
    public NameKind Kind { get; set; }

    public bool IsUsed { get; set; }

    /// <summary>Whether the JavaScript so far has a variable for it.</summary>
    public bool HasVariable { get; set; }

    /// <summary>What an enum or namespace exports, from all its blocks.</summary>
    public Dictionary<string, Symbol>? Members { get; set; }

    /// <summary>The number or string of an enum member, where it is known.</summary>
    public object? Constant { get; set; }

    public bool ExistsAtRunTime => Kind is not (NameKind.Type or NameKind.Ambient);
}

/// <summary>
/// Resolves the few names that erasing depends on: those of imports, exports, enums and namespaces, and whatever
/// shadows them.
/// </summary>
internal sealed partial class NameResolver
{
    private readonly Outline outline;
    private readonly Dictionary<string, Dictionary<int, Symbol>>.AlternateLookup<ReadOnlySpan<char>> watched =
        new Dictionary<string, Dictionary<int, Symbol>>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<ObjectBlock, Dictionary<string, Symbol>> members = [];

    public NameResolver(Outline outline)
    {
        this.outline = outline;
        foreach (var specifier in outline.Clauses.SelectMany(clause => clause.Specifiers))
            Watch(NameAt(specifier.Local));
        foreach (var alias in outline.Aliases)
            Watch(NameAt(alias.Root));
        foreach (var declaration in outline.Declarations)
        {
            if (
                declaration.Kind == NameKind.Import
                || declaration.Block is not null
                || ExporterOf(declaration) is not null
            )
                Watch(NameAt(declaration.Name));
            declaration.Block?.EnumMembers?.ForEach(member => Watch(NameOf(member)));
        }
        foreach (var declaration in outline.Declarations)
            Add(declaration);
    }

    /// <summary>The enums and namespaces that exist at run time, outer and earlier ones first.</summary>
    public List<(ObjectBlock Block, int OuterScope, bool NeedsVariable)> Blocks { get; } = [];

    public Dictionary<string, Symbol> MembersOf(ObjectBlock block) => members[block];

    public string NameOf(EnumMember member) =>
        outline.Text[member.Name.Start] is '"' or '\'' or '`'
            ? EnumConstants.StringValue(outline[member.Name].ToString()) ?? outline[member.Name].ToString()
            : NameAt(member.Name).ToString();

    public bool IsDeclaredInOneScope(string name) => watched.TryGetValue(name, out var byScope) && byScope.Count == 1;

    /// <summary>The symbol declared in this very scope, even a type.</summary>
    public Symbol? DeclaredIn(int scope, Extent name) =>
        watched.TryGetValue(NameAt(name), out var byScope) ? byScope.GetValueOrDefault(scope) : null;

    /// <summary>
    /// The value that a name means in a scope or, when there is none, its type. <paramref name="owner"/> is the block
    /// from whose object it must be read, if it is no variable there.
    /// </summary>
    public Symbol? Resolve(ReadOnlySpan<char> name, int scope, out ObjectBlock? owner)
    {
        owner = null;
        if (!watched.TryGetValue(name, out var key, out var byScope))
            return null;
        if (Blocks.Count == 0 && byScope.Count == 1 && byScope.TryGetValue(Outline.ModuleScope, out var unshadowed))
            return unshadowed;
        Symbol? type = null;
        for (; scope >= 0; scope = outline.Scopes[scope].Parent)
        {
            var block = outline.Scopes[scope].Block;
            if (byScope.TryGetValue(scope, out var symbol))
            {
                if (symbol.Kind == NameKind.Property)
                    owner = block;
                if (symbol.ExistsAtRunTime)
                    return symbol;
                type ??= symbol;
            }
            // An enum and a namespace that share an object do not see each other's members.
            if (
                block is not null
                && members.GetValueOrDefault(block)?.GetValueOrDefault(key) is { } member
                && (member.Kind == NameKind.EnumMember) == (block.EnumMembers is not null)
            )
            {
                owner = block;
                return member;
            }
        }
        return type;
    }

    public ReadOnlySpan<char> NameAt(Extent extent) =>
        outline[extent].Contains('\\') ? Escape().Replace(outline[extent].ToString(), Unescape) : outline[extent];

    private void Watch(ReadOnlySpan<char> name)
    {
        if (!watched.ContainsKey(name))
            watched[name] = [];
    }

    private ObjectBlock? ExporterOf(in Declaration declaration) =>
        declaration.IsExported ? outline.Scopes[declaration.Scope].Block : null;

    private void Add(in Declaration declaration)
    {
        if (!watched.TryGetValue(NameAt(declaration.Name), out var name, out var byScope))
            return;
        if (!byScope.TryGetValue(declaration.Scope, out var symbol))
        {
            symbol = new();
            byScope[declaration.Scope] = symbol;
        }
        var kind = declaration.Block is { HasValues: false } ? NameKind.Type : declaration.Kind;
        if (kind > symbol.Kind)
            symbol.Kind = kind;
        if (kind == NameKind.Type)
            return;

        var exports = ExporterOf(declaration) is { } exporter ? members.GetValueOrDefault(exporter) : null;
        if (declaration.Block is { } block)
        {
            members[block] = symbol.Members ??= exports?.GetValueOrDefault(name)?.Members ?? [];
            Blocks.Add((block, declaration.Scope, !symbol.HasVariable));
            foreach (var member in block.EnumMembers ?? [])
                symbol.Members[NameOf(member)] = new() { Kind = NameKind.EnumMember };
        }
        symbol.HasVariable |= kind == NameKind.Value;
        exports?[name] = symbol;
    }

    private static string Unescape(Match escape) =>
        int.TryParse(escape.Groups[1].ValueSpan, NumberStyles.HexNumber, null, out var code) && Rune.IsValid(code)
            ? char.ConvertFromUtf32(code)
            : escape.Value;

    [GeneratedRegex(@"\\u(?:\{(?<1>\w+)\}|(?<1>\w{4}))")]
    private static partial Regex Escape();
}
