namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// Removes the imports that no value uses, since they may name types, and the exports of names that are only types.
/// </summary>
/// <example><code>
/// import { Shape, draw } from "./a"; draw();  →  import { draw } from "./a"; draw();
/// </code></example>
internal sealed class ImportElision(Outline outline, NameResolver names, TypeScriptOptions options)
{
    public void Apply()
    {
        foreach (var reference in outline.References)
            names.Resolve(names.NameAt(reference.Name), reference.Scope, out _)?.IsUsed = true;
        if (outline.Aliases.Count > 0)
            ElideAliases();
        foreach (var clause in outline.Clauses)
            Elide(clause);
    }

    // An alias keeps its root alive only if it is used itself, perhaps by another alias.
    private void ElideAliases()
    {
        var bySymbol = outline.Aliases.ToLookup(alias => names.DeclaredIn(alias.Scope, alias.Name));
        var kept = new HashSet<Alias>();
        var waiting = new Stack<Alias>(
            outline.Aliases.Where(alias =>
                alias.IsExported
                || options.VerbatimModuleSyntax
                || names.DeclaredIn(alias.Scope, alias.Name) is { IsUsed: true }
            )
        );
        while (waiting.TryPop(out var alias))
        {
            var root = names.Resolve(names.NameAt(alias.Root), alias.Scope, out _);
            if (root is { Kind: NameKind.Type } || !kept.Add(alias) || root is null)
                continue;
            root.IsUsed = true;
            foreach (var next in bySymbol[root])
                waiting.Push(next);
        }
        foreach (var alias in outline.Aliases.Where(alias => !kept.Contains(alias)))
        {
            names.DeclaredIn(alias.Scope, alias.Name)?.Kind = NameKind.Type;
            if (alias.Scope == Outline.ModuleScope)
                CountErased();
            outline.Edits.Replace(alias.Statement.Start, alias.Statement.End, ";");
        }
        outline.Aliases.RemoveAll(alias => !kept.Contains(alias));
    }

    private void CountErased() =>
        outline.ModuleStatements = (outline.ModuleStatements.Written, outline.ModuleStatements.Erased + 1);

    private void Elide(Clause clause)
    {
        var anyKept = false;
        foreach (var specifier in clause.Specifiers)
        {
            if (IsKept(clause.Kind, specifier))
                anyKept = true;
            else
                outline.Edits.Blank(specifier.Whole.Start, specifier.Whole.End);
        }
        var staysWhenEmpty =
            clause.Kind != ClauseKind.ExportDefault
            && (options.VerbatimModuleSyntax || (clause.Kind == ClauseKind.Export && clause.Specifiers.Count == 0));
        if (anyKept || staysWhenEmpty)
            return;
        outline.Edits.BlankStatement(clause.Statement.Start, clause.Statement.End);
        CountErased();
    }

    private bool IsKept(ClauseKind kind, Specifier specifier)
    {
        var symbol = names.DeclaredIn(Outline.ModuleScope, specifier.Local);
        return !specifier.IsTypeOnly
            && kind switch
            {
                ClauseKind.Import => options.VerbatimModuleSyntax || symbol is { Kind: NameKind.Import, IsUsed: true },
                ClauseKind.Export => symbol is not { ExistsAtRunTime: false },
                ClauseKind.ExportDefault => symbol is not { Kind: NameKind.Type },
                _ => true,
            };
    }
}
