namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>
/// What identifiers point to. Identity counts and spelling does not, so code may move between scopes and modules
/// freely:
/// the renamer works the scopes out from the finished tree. A variable belongs to one chunk.
/// </summary>
internal sealed class Variable(string name)
{
    private static readonly Lock Pinning = new();

    /// <summary>The spelling that it would like, which must be a valid identifier.</summary>
    public string Name { get; private set; } = name;

    /// <summary>The spelling that is printed.</summary>
    public string OutputName { get; set; } = name;

    /// <summary>A free name. Two of them with one spelling mean the same thing.</summary>
    public bool IsGlobal { get; private init; }

    /// <summary>
    /// The program depends on the spelling, and may read or write it unseen, as a direct <c>eval</c> does.
    /// </summary>
    public bool KeepsName { get; set; }

    /// <summary>A variable further out whose spelling it must share, whatever that turns out to be.</summary>
    public Variable? Twin { get; set; }

    /// <summary>It may be read or written in ways that the tree does not show.</summary>
    public bool IsAliased { get; set; }

    /// <summary>
    /// The <c>name</c> property that a function or class gets from being declared as, or assigned to, this variable.
    /// </summary>
    public string? FunctionName { get; set; }

    /// <summary>The program is seen to read <see cref="FunctionName"/>, so even minified output keeps it.</summary>
    public bool IsFunctionNameRead { get; set; }

    /// <summary>
    /// The working notes of the pass that is running, which saves it a hash lookup for each identifier.
    /// </summary>
    public object? Notes { get; set; }

    public bool IsOpaque => KeepsName || IsAliased;

    public static Variable Global(string name) => new(name) { IsGlobal = true };

    /// <summary>
    /// Makes it keep the name by which a module knows it. Should modules that lower side by side disagree, the same one
    /// always wins.
    /// </summary>
    public void Pin(string seenAs)
    {
        lock (Pinning)
        {
            if (!KeepsName || string.CompareOrdinal(seenAs, Name) < 0)
                Name = seenAs;
            KeepsName = true;
        }
    }
}
