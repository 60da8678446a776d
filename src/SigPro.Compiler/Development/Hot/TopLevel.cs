using System.Text;
using System.Text.Json;
using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.Compiler.Development.Hot;

/// <summary>
/// Turns the statements of a module into the body of a function, and describes each declaration, so that a tab
/// can tell which of them an edit changed and leave the users of the others alone.
/// </summary>
internal sealed class TopLevel(
    string text,
    Bindings bindings,
    ModuleImports imports,
    Callees callees,
    BodyRewriter rewriter,
    Fingerprints fingerprints,
    Splices splices
)
{
    private const string DefaultVariable = "__default";

    private readonly List<Declaration> declarations = [];
    private readonly Dictionary<int, Declaration> bySymbol = [];
    private readonly List<(Statement Statement, HashSet<int> Reads)> effects = [];
    private readonly List<Declaration> mounts = [];
    private readonly List<Identifier> numbers = [];
    private readonly StringBuilder hoisted = new();

    /// <summary>Each exported name, with the expression that reads it.</summary>
    public List<(string Name, string Expression)> Exports { get; } = [];

    /// <summary>The top-level symbols that the code names outside its export lists.</summary>
    public HashSet<int> Reads { get; } = [];

    /// <summary>Code that runs before any module of an import cycle does, as the hoisting of functions would.</summary>
    public string Prelude =>
        $"{hoisted}__hot.bind({{{string.Join(", ", Exports.Select(Getter))}}}, "
        + "{"
        + string.Join(
            ", ",
            declarations
                .Where(d => d is { Kind: "variable", Variable: not null })
                .Select(d => Getter((d.Name, d.Variable!)))
        )
        + "});";

    /// <summary>Code that runs after the last statement: variables that only count up go on from where they were.</summary>
    public string Postlude =>
        string.Concat(
            numbers
                .Where(number => !rewriter.NoCounters.Contains(bindings.SymbolOf(number)))
                .Select(number =>
                    $";__hot.counter({Json.Quote(number.Name)}, () => {number.Name}, __value => {number.Name} = __value);"
                )
        );

    public void Rewrite(Program program)
    {
        foreach (var (symbol, import) in imports.Symbols)
        {
            Declare(
                bindings.Symbols[symbol].Name,
                "import",
                symbol,
                Fingerprints.Of($"{import.From.Target.Url} {import.Name}"),
                []
            );
        }
        foreach (var statement in program.Body)
            Rewrite(statement);
        foreach (var (statement, reads) in effects)
            NoteEffect(statement, reads);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartArray("declarations");
        foreach (var declaration in declarations)
        {
            json.WriteStartObject();
            json.WriteString("name", declaration.Name);
            json.WriteString("kind", declaration.Kind);
            json.WriteString("text", Fingerprints.Format(declaration.Hash));
            json.WriteStartArray("reads");
            foreach (var symbol in declaration.Reads.Order())
            {
                if (bySymbol.GetValueOrDefault(symbol) is { } read && read != declaration)
                    json.WriteStringValue(read.Name);
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static string Getter((string Name, string Expression) entry) =>
        $"[{Json.Quote(entry.Name)}]: () => {entry.Expression}";

    private void Rewrite(Statement statement)
    {
        switch (statement)
        {
            case ImportDeclaration:
                Remove(statement);
                break;
            case ExportAllDeclaration export:
                if (export.Exported is { } name)
                    Exports.Add((Nodes.NameOf(name), imports[export.Source].Variable));
                else
                    imports[export.Source].IsSpread = true;
                Remove(statement);
                break;
            case ExportNamedDeclaration { Declaration: { } inner }:
                splices.Replace(statement.Start, statement.Start + "export".Length, "      ");
                var first = declarations.Count;
                Rewrite(inner);
                Exports.AddRange(declarations.Skip(first).Select(declared => (declared.Name, declared.Name)));
                break;
            case ExportNamedDeclaration export:
                foreach (var specifier in export.Specifiers)
                    Exports.Add((Nodes.NameOf(specifier.Exported), ExpressionOf(specifier, export.Source)));
                Remove(statement);
                break;
            case ExportDefaultDeclaration export:
                RewriteDefault(export);
                break;
            case FunctionDeclaration function:
                RewriteFunction(function, function.Id!.Name, function.Id.Name);
                break;
            case ClassDeclaration type:
                RewriteClass(type, type.Id!.Name);
                break;
            case VariableDeclaration variables:
                foreach (var declarator in variables.Declarations)
                    RewriteVariable(declarator);
                break;
            case ExpressionStatement { Expression: CallExpression call }
                when callees.Classify(call).Kind == CalleeKind.Mount && !BodyRewriter.Suspends(call):
                var mount = $"mount {mounts.Count}";
                mounts.Add(
                    Declare(
                        mount,
                        "mount",
                        -1,
                        fingerprints.Of(call),
                        Wrapped(call, statement, "", $"__hot.keepMounted(\"{mount}\", () => ")
                    )
                );
                break;
            default:
                effects.Add((statement, Visit(statement, null, "")));
                break;
        }
    }

    private void Remove(Statement statement) => splices.ReplaceKeepingLines(statement.Start, statement.End, ";");

    private string ExpressionOf(ExportSpecifier specifier, StringLiteral? source)
    {
        var local = Nodes.NameOf(specifier.Local);
        if (source is not null)
            return new ImportedName(imports[source], local, 0).Expression;
        return imports.Symbols.TryGetValue(bindings.SymbolOf((Identifier)specifier.Local), out var import)
            ? import.Expression
            : local;
    }

    private void RewriteDefault(ExportDefaultDeclaration export)
    {
        var value = export.Declaration;
        var variable = (value as FunctionDeclaration)?.Id?.Name
            ?? (value as ClassDeclaration)?.Id?.Name
            ?? DefaultVariable;
        var isStatement = value is FunctionDeclaration || variable != DefaultVariable;
        Exports.Add(("default", variable));
        splices.ReplaceKeepingLines(
            export.Start,
            Trivia.After(text, export.Start, "export", "default"),
            isStatement ? "" : $"const {variable} = "
        );
        if (value is FunctionDeclaration function)
        {
            if (function.Id is null)
                splices.Insert(Trivia.After(text, value.Start, "async", "function", "*"), " " + variable);
            RewriteFunction(function, "default", variable);
        }
        else if (isStatement)
        {
            RewriteClass((ClassDeclaration)value, "default");
        }
        else
        {
            RewriteValue(value, export, "default", -1);
            if (value is ClassDeclaration)
                splices.Insert(value.End, ";");
        }
    }

    private void RewriteFunction(FunctionDeclaration function, string name, string variable)
    {
        var symbol = function.Id is null ? -1 : bindings.SymbolOf(function.Id);
        var reads = Visit(function, null, name);
        if (IsAssigned(symbol))
            Declare(name, "mutable", symbol, 0, reads);
        else
            Declare(name, "function", symbol, fingerprints.Of(function), reads);
        if (!IsAssigned(symbol))
            hoisted
                .Append(variable)
                .Append(" = __hot.fn(")
                .Append(Json.Quote(name))
                .Append(", ")
                .Append(variable)
                .Append("); ");
    }

    private void RewriteClass(ClassDeclaration type, string name)
    {
        var symbol = bindings.SymbolOf(type.Id!);
        Declare(
            name,
            IsAssigned(symbol) ? "mutable" : KindOf(type),
            symbol,
            fingerprints.Of(type),
            Visit(type, null, name)
        );
        if (!IsAssigned(symbol))
            splices.Insert(type.End, $" {type.Id!.Name} = __hot.value({Json.Quote(name)}, {type.Id.Name});");
    }

    private void RewriteVariable(VariableDeclarator declarator)
    {
        if (
            declarator is { Id: Identifier name, Init: { } value }
            && bindings.SymbolOf(name) is var symbol
            && !IsAssigned(symbol)
        )
        {
            rewriter.NoteDeclarator(declarator);
            RewriteValue(value, declarator, name.Name, symbol);
            return;
        }
        Visit(declarator, null, "");
        if (declarator is { Id: Identifier number, Init: NumericLiteral })
            numbers.Add(number);
        foreach (var declared in DeclaredBy(declarator.Id).Distinct())
        {
            var variable = bindings.Symbols[declared].Name;
            if (!bySymbol.ContainsKey(declared))
                Declare(variable, IsAssigned(declared) ? "mutable" : "variable", declared, 0, []).Variable = variable;
        }
    }

    private IEnumerable<int> DeclaredBy(Node pattern) =>
        pattern is Identifier name
            ? bindings.RoleOf(name) == Role.Declaration && bindings.IsTopLevel(bindings.SymbolOf(name))
                ? [bindings.SymbolOf(name)]
                : []
            : pattern.ChildNodes.SelectMany(DeclaredBy);

    private void RewriteValue(Node value, Node parent, string name, int symbol)
    {
        var kind = value is IFunction ? "function" : KindOf(value);
        Declare(
            name,
            kind,
            symbol,
            fingerprints.Of(value),
            Wrapped(value, parent, name, $"__hot.{(value is IFunction ? "fn" : "value")}({Json.Quote(name)}, ")
        );
    }

    private HashSet<int> Wrapped(Node value, Node parent, string name, string call)
    {
        splices.Insert(value.Start, call + "(");
        var reads = Visit(value, parent, name);
        splices.Insert(value.End, "))");
        return reads;
    }

    private HashSet<int> Visit(Node node, Node? parent, string name)
    {
        var reads = rewriter.Rewrite(node, parent, name);
        Reads.UnionWith(reads);
        return reads;
    }

    // No call has seen a literal, so no one else holds it, and the same text gives functions that do the same.
    private string KindOf(Node value) =>
        HasCalls(value) ? "result"
        : value is IClass ? "class"
        : "literal";

    private bool HasCalls(Node node) =>
        node switch
        {
            IFunction or PropertyDefinition { Static: false } => false,
            CallExpression call when callees.MakerOf(call.Callee) is not null => false,
            NewExpression { Callee: Identifier { Name: "Map" or "Set" } }
            or CallExpression { Callee: MemberExpression { Property: Identifier { Name: "freeze" } } } =>
                node.ChildNodes.Any(HasCalls),
            CallExpression or NewExpression or AssignmentExpression or TaggedTemplateExpression or StaticBlock => true,
            _ => node.ChildNodes.Any(HasCalls),
        };

    private bool IsAssigned(int symbol) => symbol >= 0 && bindings.Symbols[symbol].IsAssigned;

    // A statement such as `list.push(1)` or `Card.size = 2` is part of what makes that value.
    private void NoteEffect(Statement statement, HashSet<int> reads)
    {
        var hash = fingerprints.Of(statement);
        var setsMember = statement is ExpressionStatement { Expression: AssignmentExpression };
        foreach (var declaration in reads.Select(bySymbol.GetValueOrDefault).Concat(mounts))
        {
            if (declaration is null || declaration.Kind == "import" || (declaration.Kind == "function" && !setsMember))
                continue;
            declaration.Hash = Fingerprints.Mix(declaration.Hash, hash);
            if (declaration.Kind == "mount" && Mentions(statement, "document"))
                declaration.Kind = "mutable";
        }
    }

    private static bool Mentions(Node node, string name) =>
        node is Identifier identifier
            ? identifier.Name == name
            : node is not IFunction && node.ChildNodes.Any(child => Mentions(child, name));

    private Declaration Declare(string name, string kind, int symbol, ulong hash, HashSet<int> reads)
    {
        var declaration = new Declaration(name, reads) { Kind = kind, Hash = hash };
        declarations.Add(declaration);
        if (symbol >= 0)
            bySymbol[symbol] = declaration;
        return declaration;
    }

    /// <summary>The kinds are explained where they are used, in the runtime's <c>hot/declarations.js</c>.</summary>
    private sealed class Declaration(string name, HashSet<int> reads)
    {
        public string Name { get; } = name;

        public HashSet<int> Reads { get; } = reads;

        public required string Kind { get; set; }

        public ulong Hash { get; set; }

        public string? Variable { get; set; }
    }
}
