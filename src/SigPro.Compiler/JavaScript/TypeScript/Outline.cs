using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

internal readonly record struct Extent(int Start, int End);

internal enum NameKind : byte
{
    /// <summary>An interface, a type alias or a type-only import.</summary>
    Type,

    /// <summary>A value that is only declared to exist, or an overload.</summary>
    Ambient,

    Import,
    Value,

    /// <summary>A variable that a namespace exports, which lives only on the namespace's object.</summary>
    Property,

    EnumMember,
}

internal enum ReferenceKind : byte
{
    Plain,

    /// <summary>Both key and value of a property: <c>{ name }</c>.</summary>
    Shorthand,

    /// <summary>Stands where a constant could not: as a tag, a target, or the start of a statement.</summary>
    Fixed,
}

internal readonly record struct Declaration(
    Extent Name,
    int Scope,
    NameKind Kind,
    bool IsExported = false,
    ObjectBlock? Block = null
);

internal readonly record struct Reference(Extent Name, int Scope, ReferenceKind Kind);

internal readonly record struct Scope(int Parent, ObjectBlock? Block);

/// <summary>One name in an import or export. Blanking <paramref name="Whole"/> removes it and its comma.</summary>
internal readonly record struct Specifier(Extent Whole, Extent Local, bool IsTypeOnly);

internal enum ClauseKind : byte
{
    Import,
    Export,
    Reexport,
    ExportDefault,
}

/// <summary>An import or export statement that may turn out to hold only types.</summary>
internal sealed record Clause(ClauseKind Kind, Extent Statement, IReadOnlyList<Specifier> Specifiers);

/// <summary><c>import Name = Root.Member</c>, or <c>import Name = require(...)</c>.</summary>
internal sealed record Alias(Extent Statement, Extent Name, Extent Root, int Scope, bool IsExported, bool IsRequire);

/// <summary><c>export = value</c>.</summary>
internal sealed record ExportAssignment(Extent Keywords, int ValueEnd, bool IsLast);

internal readonly record struct EnumMember(Extent Whole, Extent Name, Extent? Initializer);

/// <summary>One declaration of an enum or namespace. Several of one name fill one object.</summary>
internal sealed class ObjectBlock
{
    public required string Name { get; init; }

    /// <summary>The namespace that exports this one, if one does.</summary>
    public required ObjectBlock? Exporter { get; init; }

    public required bool IsExported { get; init; }

    /// <summary>Null for a namespace.</summary>
    public required List<EnumMember>? EnumMembers { get; init; }

    /// <summary>The functions and classes that a namespace exports, and where their declarations end.</summary>
    public List<(Extent Name, int End)> ExportedValues { get; } = [];

    public int Scope { get; set; }

    /// <summary>From the first keyword through the opening brace.</summary>
    public Extent Header { get; set; }

    public int End { get; set; }

    /// <summary>False for a namespace that holds only types.</summary>
    public bool HasValues { get; set; } = true;
}

internal enum MarkupKind : byte
{
    Root,
    Expression,
    Spread,
    Text,
    String,
    FragmentName,
}

/// <summary>
/// A JSX element that is no part of another's markup, or a piece of the one that starts at <paramref name="Root"/>.
/// </summary>
internal readonly record struct MarkupPart(MarkupKind Kind, Extent Extent, int Root);

/// <summary>What the parser keeps of a file, in place of a tree: flat lists, which a failed trial cuts back.</summary>
internal sealed class Outline(SourceText source)
{
    public const int ModuleScope = 0;

    public string Text => source.Text;

    public Edits Edits { get; } = new(source);

    public List<Scope> Scopes { get; } = [new(-1, null)];

    public List<Declaration> Declarations { get; } = [];

    public List<Reference> References { get; } = [];

    public List<Clause> Clauses { get; } = [];

    public List<Alias> Aliases { get; } = [];

    public List<MarkupPart> Markup { get; } = [];

    /// <summary>
    /// How many statements start with <c>import</c> or <c>export</c>, and how many of them have been erased.
    /// </summary>
    public (int Written, int Erased) ModuleStatements { get; set; }

    public ExportAssignment? ExportAssignment { get; set; }

    /// <summary>Ends every name that we make up. It occurs nowhere in the file.</summary>
    public string Suffix =>
        field ??= Text.Contains("$ts", StringComparison.Ordinal) ? "$" + ContentHash.Of(Text) : "$ts";

    public ReadOnlySpan<char> this[Extent extent] => Text.AsSpan(extent.Start, extent.End - extent.Start);

    public Counts Save() => new(Edits.Count, Declarations.Count, References.Count, Aliases.Count, Markup.Count);

    public void Rewind(in Counts counts)
    {
        Truncate(Declarations, counts.Declarations);
        ForgetCode(counts);
    }

    /// <summary>Forgets code that is erased as a whole. The names that it declares still count.</summary>
    public void ForgetCode(in Counts counts)
    {
        Edits.Truncate(counts.Edits);
        Truncate(References, counts.References);
        Truncate(Aliases, counts.Aliases);
        Truncate(Markup, counts.Markup);
    }

    private static void Truncate<T>(List<T> list, int count) => list.RemoveRange(count, list.Count - count);

    internal readonly record struct Counts(int Edits, int Declarations, int References, int Aliases, int Markup);
}
