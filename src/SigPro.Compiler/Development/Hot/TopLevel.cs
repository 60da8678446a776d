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
    SourceText source,
    Analysis analysis,
    CallSites sites,
    BodyRewriter rewriter,
    Splices splices
)
{
    private readonly GeneratedNames names = analysis.Names;
    private readonly string text = source.Text;
    private readonly Bindings bindings = analysis.Bindings;
    private readonly ModuleImports imports = analysis.Imports;
    private readonly Fingerprints fingerprints = analysis.Fingerprints;
    private readonly List<Declaration> declarations = [];
    private readonly Dictionary<int, Declaration> bySymbol = [];
    private readonly List<(Statement Statement, HashSet<int> Reads)> effects = [];
    private readonly List<Declaration> mounts = [];
    private readonly StringBuilder hoisted = new();

    /// <summary>Each exported name, with the expression that reads it.</summary>
    public List<(string Name, string Expression)> Exports { get; } = [];

    /// <summary>The top-level symbols that the code names outside its export lists.</summary>
    public HashSet<int> Reads { get; } = [];

    /// <summary>Code that runs before any module of an import cycle does, as the hoisting of functions would.</summary>
    public string Hoisted => hoisted.ToString();

    public void Rewrite(Program program)
    {
        foreach (var export in program.Body.OfType<ExportNamedDeclaration>().Where(export => export.Source is null))
        {
            var declared = (export.Declaration as VariableDeclaration)?.Declarations.SelectMany(one =>
                rewriter.DeclaredBy(one.Id)
            );
            var exported = declared ?? export.Specifiers.Select(specifier => (Identifier)specifier.Local);
            rewriter.Exported.UnionWith(exported.Select(bindings.SymbolOf));
        }
        foreach (var (symbol, import) in imports.Symbols)
        {
            var declaration = Declare(bindings.Symbols[symbol].Name, "import", symbol, null, []);
            declaration.Hash = Fingerprints.Of($"{import.From.Target.Url} {import.Name}");
        }
        foreach (var statement in program.Body)
            Rewrite(statement);
        foreach (var (statement, reads) in effects)
            NoteEffect(statement, reads);
    }

    public void Write(Utf8JsonWriter json, Program program)
    {
        json.WriteStartObject("shapes");
        json.WriteString("", Fingerprints.Format(Fingerprints.ShapeOf(program, bindings)));
        foreach (
            var declaration in declarations.Where(one => one.Code is IFunction or IClass).DistinctBy(one => one.Name)
        )
            json.WriteString(declaration.Name, Fingerprints.Format(Fingerprints.ShapeOf(declaration.Code!, bindings)));
        json.WriteEndObject();

        json.WriteStartArray("declarations");
        foreach (var declaration in declarations)
        {
            json.WriteStartObject();
            json.WriteString("name", declaration.Name);
            json.WriteString("kind", declaration.Kind);
            json.WriteString("text", Fingerprints.Format(declaration.Hash));
            if (declaration.Code is { } code && (declaration.Kind == "mount" || HasFunction(code)))
                json.WriteString("lines", Fingerprints.Format(LinesOf(code)));
            if (declaration.Site is { } site)
                json.WriteNumber("site", site);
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

    private static bool HasFunction(Node node) => node is IFunction or IClass || node.ChildNodes.Any(HasFunction);

    private ulong LinesOf(Node code) =>
        Fingerprints.Mix(Fingerprints.Of(text[code.Start..code.End]), (ulong)source.PositionOf(code.Start).Line);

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
                when analysis.Callees.Classify(call).Kind == CalleeKind.Mount && !BodyRewriter.Suspends(call):
                var mount = $"mount {mounts.Count}";
                var reads = Wrapped(call, statement, "", $"{names.Hot}.mount(\"{mount}\", () => ");
                mounts.Add(Declare(mount, "mount", -1, call, reads));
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
            ?? names.Default;
        var isStatement = value is FunctionDeclaration || variable != names.Default;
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

    //   function f() {}  ->  f = __hot.fn("f", f); before the module's first statement
    private void RewriteFunction(FunctionDeclaration function, string name, string variable)
    {
        var symbol = function.Id is null ? -1 : bindings.SymbolOf(function.Id);
        Declare(name, IsAssigned(symbol) ? "mutable" : "function", symbol, function, Visit(function, null, name));
        if (!IsAssigned(symbol))
            hoisted
                .Append(variable)
                .Append(" = ")
                .Append(names.Hot)
                .Append(".fn(")
                .Append(Json.Quote(name))
                .Append(", ")
                .Append(variable)
                .Append("); ");
    }

    //   class A {}  ->  class A {} A = __hot.value("A", A);
    private void RewriteClass(ClassDeclaration type, string name)
    {
        var symbol = bindings.SymbolOf(type.Id!);
        var declaration = Declare(
            name,
            IsAssigned(symbol) ? "mutable" : KindOf(type),
            symbol,
            type,
            Visit(type, null, name)
        );
        if (IsAssigned(symbol))
            return;
        declaration.Site = sites.AddVariable(type, null, symbol, new("", "", name, 0, null));
        splices.Insert(type.End, $" {type.Id!.Name} = {names.Hot}.value({Json.Quote(name)}, {type.Id.Name});");
    }

    private void RewriteVariable(VariableDeclarator declarator)
    {
        if (declarator is { Id: Identifier name, Init: { } value } && !IsAssigned(bindings.SymbolOf(name)))
        {
            RewriteValue(value, declarator, name.Name, bindings.SymbolOf(name));
            return;
        }
        var reads = Visit(declarator, null, "");
        foreach (
            var declared in rewriter
                .DeclaredBy(declarator.Id)
                .Select(bindings.SymbolOf)
                .Where(symbol => !bySymbol.ContainsKey(symbol))
        )
            Declare(
                bindings.Symbols[declared].Name,
                IsAssigned(declared) ? "mutable" : "variable",
                declared,
                declarator,
                reads
            );
    }

    //   const f = () => {}  ->  const f = __hot.fn("f", (() => {}))
    //   const list = []     ->  const list = __hot.value("list", ([]))
    private void RewriteValue(Node value, Node parent, string name, int symbol)
    {
        var reads = Wrapped(
            value,
            parent,
            name,
            $"{names.Hot}.{(value is IFunction ? "fn" : "value")}({Json.Quote(name)}, "
        );
        var declaration = Declare(name, value is IFunction ? "function" : KindOf(value), symbol, value, reads);
        var isState = value is CallExpression call && analysis.Callees.MakerOf(call.Callee) is not null;
        if (value is not (IFunction or Literal) && !isState)
            declaration.Site = sites.AddVariable(
                value,
                value is IClass ? null : value,
                symbol,
                new("", "", name, 0, null)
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
            CallExpression call when analysis.Callees.MakerOf(call.Callee) is not null => false,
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

    private Declaration Declare(string name, string kind, int symbol, Node? code, HashSet<int> reads)
    {
        var declaration = new Declaration(name, code, reads)
        {
            Kind = kind,
            Hash = code is null ? 0 : fingerprints.Of(code),
        };
        declarations.Add(declaration);
        if (symbol >= 0)
            bySymbol[symbol] = declaration;
        return declaration;
    }

    /// <summary>The kinds are explained where they are used, in the runtime's <c>hot/modules/declarations.js</c>.</summary>
    private sealed class Declaration(string name, Node? code, HashSet<int> reads)
    {
        public string Name { get; } = name;

        public HashSet<int> Reads { get; } = reads;

        public required string Kind { get; set; }

        public ulong Hash { get; set; }

        public Node? Code { get; } = code;

        public int? Site { get; set; }
    }
}
