namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>What follows <c>from</c>. The specifier is printed in double quotes and never looked into.</summary>
internal sealed record ModuleRequest(string Specifier, IReadOnlyList<(string Key, string Value)>? Attributes = null);

/// <summary>
/// Imports the names, which may be any strings, or the namespace. With neither, it only runs the module.
/// </summary>
internal sealed class ImportStmt(ModuleRequest from, List<(string Name, NameExpr Local)> names, NameExpr? whole = null)
    : Stmt
{
    public ModuleRequest From { get; } = from;

    public List<(string Name, NameExpr Local)> Names { get; } = names;

    public NameExpr? Namespace { get; } = whole;

    public override void VisitChildren(Rewriter rewriter)
    {
        foreach (var (_, local) in Names)
            rewriter.VisitBinding(local, BindingKind.Import);
        if (Namespace is not null)
            rewriter.VisitBinding(Namespace, BindingKind.Import);
    }
}

/// <summary>
/// <c>export { local as name }</c>. A rewriter that cares about the locals visits them itself, since they cannot be
/// replaced.
/// </summary>
internal sealed class ExportStmt(List<(string Name, NameExpr Local)> names) : Stmt
{
    public List<(string Name, NameExpr Local)> Names { get; } = names;

    /// <summary>The file is in a cycle of files, so others may use these before it has run.</summary>
    public bool IsInCycle { get; init; }
}

/// <summary><c>export default value</c>, which only the minifier makes.</summary>
internal sealed class ExportDefaultStmt(Expr value) : Stmt
{
    public Expr Value { get; private set; } = value;

    public override void VisitChildren(Rewriter rewriter) => Value = rewriter.Visit(Value);
}

/// <summary><c>export * from</c>, or <c>export * as name from</c>.</summary>
internal sealed class ExportAllStmt(ModuleRequest from, string? name = null) : Stmt
{
    public ModuleRequest From { get; } = from;

    public string? Name { get; } = name;
}
