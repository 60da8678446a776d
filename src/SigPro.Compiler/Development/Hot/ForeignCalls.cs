using System.Text.Json;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>A call that may lead into a package. The runtime's <c>hot/types.d.ts</c> explains the parts.</summary>
internal sealed class ForeignCall(Identifier root)
{
    public Identifier Root { get; } = root;

    public List<string> Path { get; } = [];

    public List<ImportedName> Handed { get; } = [];

    public List<Dependency> Reaches { get; } = [];

    public bool IsChained { get; set; }

    public bool Hands { get; set; }

    public bool IsNamed { get; set; }

    public bool Discards { get; init; }

    public bool TakesPage { get; set; }
}

/// <summary>
/// Finds the calls that may leave something in code that is not the user's. Only the tab knows whose code a value is,
/// so this describes each candidate, and the runtime's <c>hot/effects/foreign.js</c> judges it.
/// </summary>
internal sealed class ForeignCalls(Bindings bindings, ModuleImports imports, Variables variables, Reach reach)
{
    public ForeignCall? Describe(CallExpression call, Node? parent, bool isAtTopLevel)
    {
        if (Callees.CallsAtOnce(call) || Variables.RootOf(call) is not { } root)
            return null;
        var symbol = bindings.SymbolOf(root);
        var import = imports.Symbols.GetValueOrDefault(symbol);
        var isMethod = call.Callee is MemberExpression;
        var isGlobal = bindings.IsFree(root) && isMethod && root.Name != "arguments";
        var isOwnObject = bindings.IsTopLevel(symbol) && import is null && isMethod;
        if (!isGlobal && !isOwnObject && import is not { From.IsRuntime: false })
            return null;

        var foreign = new ForeignCall(root) { Discards = parent is ExpressionStatement or IFunction };
        FollowCallee(call.Callee, foreign);
        foreach (var argument in call.Arguments)
            Scan(argument, foreign, isDirect: true);
        var mayHand = foreign.Hands || foreign.Handed.Count > 0;
        var isWanted = isAtTopLevel
            ? mayHand || (import is not null && (foreign.Discards || foreign.TakesPage))
            : mayHand && (isMethod || parent is ExpressionStatement);
        if (!isWanted || (isGlobal && parent is not ExpressionStatement))
            return null;

        var reached = call.Arguments.SelectMany(argument => reach.From(argument, throughTopLevel: true).Symbols);
        var dependencies = reached.Select(other => imports.Symbols.GetValueOrDefault(other)?.From);
        foreign.Reaches.AddRange(dependencies.OfType<Dependency>().Distinct());
        return foreign;
    }

    public static void Write(Utf8JsonWriter json, ForeignCall call)
    {
        json.WriteStartObject("foreign");
        json.WriteString("name", string.Join('.', call.Path.Prepend(call.Root.Name)));
        json.WriteStartArray("path");
        call.Path.ForEach(json.WriteStringValue);
        json.WriteEndArray();
        json.WriteStartArray("handed");
        foreach (var handed in call.Handed)
        {
            json.WriteStartArray();
            json.WriteNumberValue(handed.From.Index);
            json.WriteStringValue(handed.Name);
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteStartArray("reaches");
        call.Reaches.ForEach(dependency => json.WriteNumberValue(dependency.Index));
        json.WriteEndArray();
        json.WriteFlag("isChained", call.IsChained);
        json.WriteFlag("hands", call.Hands);
        json.WriteFlag("isNamed", call.IsNamed);
        json.WriteFlag("discards", call.Discards);
        json.WriteFlag("takesPage", call.TakesPage);
        json.WriteEndObject();
    }

    /// <summary>The text that reads the variable which the callee starts with.</summary>
    public string RootExpression(ForeignCall call) =>
        imports.Symbols.TryGetValue(bindings.SymbolOf(call.Root), out var import) ? import.Expression : call.Root.Name;

    private static void FollowCallee(Node callee, ForeignCall foreign)
    {
        if (callee is CallExpression inner)
        {
            FollowCallee(inner.Callee, foreign);
            foreign.IsChained = true;
        }
        else if (callee is MemberExpression member)
        {
            FollowCallee(member.Object, foreign);
            if (!foreign.IsChained)
                foreign.Path.Add(member.Computed ? "" : Callees.NameOf(member.Property));
        }
    }

    private void Scan(Node node, ForeignCall foreign, bool isDirect)
    {
        if (node is IFunction)
        {
            foreign.Hands = true;
        }
        else if (node is Identifier name)
        {
            ScanName(name, foreign, isDirect);
        }
        else
        {
            // What is only called here is not handed over.
            var called = (node as CallExpression)?.Callee as Identifier;
            foreach (var child in node.ChildNodes.Where(child => child != called))
                Scan(child, foreign, isDirect: false);
        }
    }

    private void ScanName(Identifier name, ForeignCall foreign, bool isDirect)
    {
        var symbol = bindings.SymbolOf(name);
        foreign.TakesPage |= bindings.IsFree(name) && name.Name == "document";
        if (imports.Symbols.GetValueOrDefault(symbol) is { Name: not null, From.IsRuntime: false } import)
            foreign.Handed.Add(import);
        else if (variables.DefinitionOf(symbol) is IFunction)
            foreign.Hands = true;
        else
            return;
        foreign.IsNamed |= isDirect;
    }
}
