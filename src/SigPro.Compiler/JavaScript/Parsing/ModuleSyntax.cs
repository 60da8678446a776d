using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Parsing;

internal enum ImportKind
{
    /// <summary>An <c>import</c> or <c>export … from</c> declaration.</summary>
    Static,
    Dynamic,
    Require,

    /// <summary>The URL of a file, which is not loaded as a module.</summary>
    Url,

    /// <summary>The URL of a script that runs in a worker.</summary>
    Worker,
}

/// <summary>One mention of another file.</summary>
/// <param name="Kind">How the file is used.</param>
/// <param name="Specifier">What the literal says.</param>
/// <param name="Literal">
/// The string or plain template. For a URL, putting the real URL in its place is all that is needed.
/// </param>
/// <param name="Node">
/// The declaration, <c>import()</c>, <c>require()</c> or <c>new URL()</c>; in a generated module, the literal itself.
/// </param>
internal sealed record ImportRecord(ImportKind Kind, string Specifier, Node Literal, Node Node)
{
    /// <summary>
    /// From <c>with { type: … }</c>. The target is then a JavaScript module, so the attributes must go.
    /// </summary>
    public string? Type { get; init; }

    /// <summary>Runs only under a condition, or when a function is called.</summary>
    public bool IsGuarded { get; init; }

    public bool IsInTry { get; init; }

    /// <summary>A worker that is plainly started without <c>type: "module"</c>.</summary>
    public bool IsClassicWorker { get; init; }
}

/// <summary>A name taken from the module of a record. With no <paramref name="Name"/>, its namespace.</summary>
internal readonly record struct ImportedName(int Record, string? Name, Node Node);

/// <summary>An export: a top-level symbol, or else a name passed on from another module.</summary>
internal readonly record struct ExportedName(int Symbol, ImportedName? From, Node Node);

/// <summary>What a module takes and gives. Code in a branch that can never run is left out.</summary>
internal sealed class ModuleSyntax
{
    /// <summary>Static imports stand in the order in which they run.</summary>
    public List<ImportRecord> Records { get; private set; } = [];

    /// <summary>By the symbol of the local name.</summary>
    public Dictionary<int, ImportedName> Imports { get; } = [];

    /// <summary>A default export with no name of its own has the symbol after the last top-level one.</summary>
    public Dictionary<string, ExportedName> Exports { get; } = [];

    /// <summary>The records of <c>export *</c>.</summary>
    public List<int> Stars { get; } = [];

    public bool HasDeclarations { get; set; }

    public bool HasTopLevelAwait { get; set; }

    public bool UsesImportMeta { get; set; }

    /// <summary>It has an <c>import()</c> whose argument is no literal.</summary>
    public bool HasComputedImport { get; set; }

    /// <summary>Nothing but an ES module could hold this code.</summary>
    public bool IsModule => HasDeclarations || HasTopLevelAwait || UsesImportMeta;

    /// <summary>A copy in which one record is of another kind.</summary>
    public ModuleSyntax WithKind(int record, ImportKind kind)
    {
        var copy = (ModuleSyntax)MemberwiseClone();
        copy.Records = [.. Records];
        copy.Records[record] = Records[record] with { Kind = kind };
        return copy;
    }
}
