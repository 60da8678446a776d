using System.Runtime.CompilerServices;
using Acornima;
using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Parsing;

internal sealed class RedeclaredException(Identifier name) : Exception
{
    public Identifier Name { get; } = name;
}

/// <summary>
/// Acornima compares each new name with all the others of its scope, which takes minutes for the 200,000 of a generated
/// file. So past the first few, names are moved from its lists into a hash table, and checked here.
/// </summary>
internal sealed class LargeScopes
{
    /// <summary>
    /// A shorter text cannot declare enough to matter, and is spared the cost of a call for each node.
    /// </summary>
    public const int ShortestText = 100_000;

    private const int FirstFew = 200;

    private readonly Dictionary<int, (Scope Start, Dictionary<string, bool> IsLexical)> scopes = [];

    public Parser? Parser { get; set; }

    public void Note(Node node, in OnNodeContext context)
    {
        if (node is not (Statement or VariableDeclarator or ModuleSpecifier) || context.ScopeStack.IsEmpty)
            return;
        ref readonly var scope = ref context.ScopeStack[^1];
        if (scope.LexicalVariables.Length + scope.VarVariables.Length + scope.Functions.Length < FirstFew)
            return;
        if (!scopes.TryGetValue(scope.Id, out var known))
        {
            known = (scope, []);
            scopes[scope.Id] = known;
        }

        Take(scope.LexicalVariables[known.Start.LexicalVariables.Length..], known.IsLexical, isLexical: true);
        Take(scope.VarVariables[known.Start.VarVariables.Length..], known.IsLexical, isLexical: false);
        Take(scope.Functions[known.Start.Functions.Length..], known.IsLexical, isLexical: false);
        Unsafe.AsRef(in scope) = known.Start;

        if (node is not ExportNamedDeclaration { Source: null } export)
            return;
        foreach (var specifier in export.Specifiers)
        {
            if (specifier.Local is Identifier { Name: var name } && known.IsLexical.ContainsKey(name))
                UndefinedExports(Parser!)?.Remove(name);
        }
    }

    private static void Take(ReadOnlySpan<Identifier> names, Dictionary<string, bool> known, bool isLexical)
    {
        foreach (var name in names)
        {
            if (!known.TryAdd(name.Name, isLexical) && (isLexical || known[name.Name]))
                throw new RedeclaredException(name);
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_undefinedExports")]
    private static extern ref Dictionary<string, int>? UndefinedExports(Parser parser);
}
