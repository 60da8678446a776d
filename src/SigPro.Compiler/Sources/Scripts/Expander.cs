using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>
/// Rewrites what only the compiler can answer into plain JavaScript: defined names, <c>import.meta.glob</c>, and paths
/// with holes. It works on text, keeping lines, so that dev and build get the very same module.
/// </summary>
/// <example><code>
/// if (import.meta.env.DEV) log();    →  if ((false)) log();
/// import.meta.glob("./icons/*.js")   →  ({"./icons/a.js": () => import("./icons/a.js")})
/// </code></example>
internal sealed class Expander : AstVisitor
{
    private readonly Defines defines;
    private readonly Bindings bindings;
    private readonly string text;
    private readonly Splices splices;
    private readonly FileTable table;
    private readonly GlobImports globs;
    private readonly ComputedPaths paths;
    private readonly bool isInstalled;
    private readonly bool inPackage;
    private readonly HashSet<Node> targets = [];
    private int statementStart = -1;

    private Expander(ParsedScript script, LoadContext context)
    {
        defines = context.Project.Defines;
        bindings = script.Bindings;
        text = script.Source.Text;
        splices = new(script.Source);
        table = new(script.Source);
        globs = new(script.Source, table, context);
        paths = new(script.Source, table, context);
        isInstalled = ModuleId.IsPackagePath(script.Source.Path);
        inPackage = context.IsDependency(script.Source.Path);
    }

    /// <summary>The rewritten text, or the script's own when there is nothing to rewrite.</summary>
    public static SourceText Expand(ParsedScript script, LoadContext context)
    {
        var namesDefine = Array.Exists(script.Bindings.FreeNames, context.Project.Defines.Roots.Contains);
        if (!script.Syntax.UsesImportMeta && !script.Syntax.HasComputedImport && !namesDefine)
            return script.Source;
        var expander = new Expander(script, context);
        expander.Visit(script.Text.Program);
        if (expander.table.Declarations is { Length: > 0 } declarations)
            expander.splices.Insert(script.Text.Program.Body[0].Start, declarations);
        return expander.splices.Apply();
    }

    protected override object? VisitExpressionStatement(ExpressionStatement node)
    {
        statementStart = node.Start;
        return base.VisitExpressionStatement(node);
    }

    protected override object? VisitAssignmentExpression(AssignmentExpression node)
    {
        targets.Add(node.Left);
        return base.VisitAssignmentExpression(node);
    }

    protected override object? VisitUnaryExpression(UnaryExpression node)
    {
        if (node is UpdateExpression || node.Operator == Operator.Delete)
            targets.Add(node.Argument);
        // Code asks this to learn whether it runs in Node.
        return node.Operator == Operator.TypeOf && bindings.IsGlobal(node.Argument, "global")
            ? node
            : base.VisitUnaryExpression(node);
    }

    protected override object? VisitIdentifier(Identifier node) => Define(node);

    protected override object? VisitMemberExpression(MemberExpression node) =>
        Define(node) ? node : base.VisitMemberExpression(node);

    protected override object? VisitObjectProperty(ObjectProperty node)
    {
        if (!node.Shorthand)
            return base.VisitObjectProperty(node);
        if (Define(node.Value))
            splices.Insert(node.Start, $"{Nodes.NameOf(node.Key)}: ");
        return node;
    }

    protected override object? VisitCallExpression(CallExpression node) =>
        Nodes.IsImportMeta(node.Callee, "glob")
            ? Replace(node, globs.ForGlobCall(node))
            : base.VisitCallExpression(node);

    protected override object? VisitImportExpression(ImportExpression node)
    {
        if (Nodes.TextOf(node.Source) is not null || Nodes.IsIgnored(text, node, node.Source))
            return base.VisitImportExpression(node);

        // Each choice gets an import() of its own, so that one which a define switches off brings nothing in.
        //   import(a ? "./x.js" : `./${b}.js`)  →  (a ? import("./x.js") : (lookup)(`./${b}.js`))
        var options = node.Options is { } given ? $", {text[given.Start..given.End].ReplaceLineEndings("\n")}" : "";
        var choices = ComputedPaths
            .ChoicesOf(node.Source)
            .Select(path => (Path: path, Lookup: Nodes.TextOf(path) is null ? paths.ForImport(path, options) : null))
            .ToList();
        if (choices is [{ Lookup: null }])
            return base.VisitImportExpression(node);

        splices.Replace(node.Start, node.Start + "import".Length, node.Start == statementStart ? "0, " : "");
        foreach (var (path, lookup) in choices)
            splices.Insert(path.Start, lookup is null ? "import(" : $"({lookup})(");
        Visit(node.Source);
        foreach (var (path, lookup) in choices)
            splices.Insert(path.End, lookup is null ? $"{options})" : ")");
        DropAfterPath(node);
        return node;
    }

    // The options have moved, and a comma before the last parenthesis is allowed only in a call.
    private void DropAfterPath(ImportExpression node)
    {
        var tokens = new Tokenizer(
            text,
            node.Source.End,
            node.End - node.Source.End,
            SourceType.Script,
            null,
            TokenizerOptions.Default
        );
        for (var token = tokens.GetToken(); token.Kind != TokenKind.EOF; token = tokens.GetToken())
        {
            if (token.Value is ",")
            {
                splices.ReplaceKeepingLines(token.Start, node.End - 1, "");
                return;
            }
        }
    }

    protected override object? VisitNewExpression(NewExpression node)
    {
        if (
            isInstalled
            || bindings.RelativeUrlOf(node) is not { } path
            || Nodes.IsIgnored(text, node, path)
            || Nodes.TextOf(path) is not null
            || paths.ForUrl(path) is not { } lookup
        )
            return base.VisitNewExpression(node);
        splices.Insert(path.Start, $"({lookup})(");
        Visit(path);
        splices.Insert(path.End, ")");
        return node;
    }

    private bool Define(Node node) =>
        !targets.Contains(node)
        && DottedName(node, defines.MostParts) is { } name
        && defines.CodeFor(name, inPackage) is { } code
        && Replace(node, code);

    private bool Replace(Node node, string code)
    {
        splices.ReplaceKeepingLines(node.Start, node.End, Enclose(node, code.ReplaceLineEndings(" ")));
        return true;
    }

    // A statement must not start with a parenthesis: the line before it may lack its semicolon.
    private string Enclose(Node node, string code) => node.Start == statementStart ? $"0, ({code})" : $"({code})";

    private string? DottedName(Node node, int parts) =>
        node switch
        {
            Identifier name => bindings.IsFree(name) && !bindings.IsWrite(name) && defines.Roots.Contains(name.Name)
                ? name.Name
                : null,
            MemberExpression member when parts > 1 && Nodes.PropertyOf(member) is { } property => DottedName(
                member.Object,
                parts - 1
            )
                is { } start
                ? $"{start}.{property}"
                : null,
            _ => Nodes.IsImportMeta(node) ? "import.meta" : null,
        };
}
