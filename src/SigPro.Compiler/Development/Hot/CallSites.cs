using System.Text.Json;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>Where a call stands: in which named function, for which variable or property, and inside which other call.</summary>
internal readonly record struct Surroundings(string Function, string Label, ulong Context, bool InInitial = false)
{
    /// <summary>Set when the result fills a cache: the variable that holds its key, or empty when the cache has one value.</summary>
    public string? CacheKey { get; init; }
}

/// <summary>The calls of a module that state can hang on, described so that a tab can find each again in the next version.</summary>
internal sealed class CallSites(
    string text,
    Bindings bindings,
    ModuleImports imports,
    Callees callees,
    Fingerprints fingerprints
)
{
    private const int ShownLength = 60;

    private readonly List<Site> sites = [];
    private readonly Dictionary<int, Node> definitions = [];
    private readonly HashSet<int> handled = [];

    public int Count => sites.Count;

    public int Add(Expression call, Node? parent, CalleeKind kind, string callee, Surroundings around)
    {
        sites.Add(new(call, parent, kind, callee, around));
        return sites.Count - 1;
    }

    public void NoteDefinition(Identifier name, Node value) => definitions[bindings.SymbolOf(name)] = value;

    /// <summary>The variable is used for more than being put in place at once, so its value cannot be swapped behind its back.</summary>
    public void NoteHandled(int symbol) => handled.Add(symbol);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartArray("sites");
        foreach (var site in sites)
        {
            json.WriteStartObject();
            json.WriteString("within", site.Around.Function);
            json.WriteString("callee", site.Callee);
            json.WriteString("label", site.Around.Label);
            json.WriteString("context", Fingerprints.Format(site.Around.Context));
            if (site is { Kind: CalleeKind.State, Call: CallExpression maker })
                WriteState(json, site.Callee, maker);
            else
                json.WriteString("text", Fingerprints.Format(fingerprints.Of(site.Call)));
            if (site.Around.InInitial)
                json.WriteBoolean("inInitial", true);
            if (site.Around.CacheKey is not null)
                json.WriteBoolean("cached", true);
            if (site.Kind == CalleeKind.Global)
                json.WriteBoolean("global", true);
            if (site.Kind != CalleeKind.State && IsHeld(site))
                json.WriteBoolean("held", true);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private void WriteState(Utf8JsonWriter json, string maker, CallExpression call)
    {
        var initial = call.Arguments.Count > 0 ? call.Arguments[0] : null;
        var isCode = initial is IFunction;
        var reached = new HashSet<int>();
        var isResource = maker == "resource";
        var hash = initial is null ? 0 : WithConstants(initial, isResource, !isCode || isResource, reached);
        if (maker == "store" && initial is not null)
        {
            json.WriteString("code", Fingerprints.Format(hash));
            hash = DataOf(initial, []);
        }
        json.WriteString("text", Fingerprints.Format(hash));
        var shown =
            initial is null || isCode ? "" : text[initial.Start..Math.Min(initial.End, initial.Start + ShownLength)];
        json.WriteString("initial", shown.Length > 0 && char.IsHighSurrogate(shown[^1]) ? shown[..^1] : shown);
        if (initial is Identifier name && imports.Symbols.ContainsKey(bindings.SymbolOf(name)))
            json.WriteBoolean("imported", true);
        if (
            reached.Any(symbol =>
                bindings.Symbols[symbol].Kind == SymbolKind.Parameter
                && !Contains(call, bindings.Symbols[symbol].Declaration)
            )
        )
        {
            json.WriteBoolean("usesArguments", true);
        }
    }

    // The methods and getters of a store are code, and editing them leaves its data alone.
    private ulong DataOf(Node node, HashSet<int> reached)
    {
        if (
            node is Identifier name
            && DefinitionOf(name) is ObjectExpression named
            && reached.Add(bindings.SymbolOf(name))
        )
            node = named;
        if (node is not ObjectExpression literal)
            return WithConstants(node, withFunctions: false, follows: true, reached);
        var hash = Fingerprints.Of("{}");
        foreach (var part in literal.Properties)
        {
            if (part is not Property property)
                hash = Fingerprints.Mix(hash, DataOf(((SpreadElement)part).Argument, reached));
            else if (!IsFunction(property.Value))
                hash = Fingerprints.Mix(
                    Fingerprints.Mix(hash, fingerprints.Of(property.Key)),
                    DataOf(property.Value, reached)
                );
        }
        return hash;
    }

    private bool IsFunction(Node value) => (value is Identifier name ? DefinitionOf(name) : value) is IFunction;

    private Node? DefinitionOf(Identifier name) => definitions.GetValueOrDefault(bindings.SymbolOf(name));

    private static bool Contains(Node outer, Node inner) => outer.Start <= inner.Start && inner.End <= outer.End;

    // Editing START edits the initial value of $(START). A resource also depends on the functions that it calls.
    private ulong WithConstants(Node node, bool withFunctions, bool follows, HashSet<int> reached)
    {
        var hash = fingerprints.Of(node);
        if (follows)
            Follow(node);
        return hash;

        void Follow(Node part)
        {
            foreach (var child in part.ChildNodes)
                Follow(child);
            if (
                part is not Identifier name
                || bindings.RoleOf(name) != Role.Read
                || bindings.SymbolOf(name) is not (>= 0 and var symbol)
            )
                return;
            if (!reached.Add(symbol) || !definitions.TryGetValue(symbol, out var value))
                return;
            if (value is CallExpression call && callees.MakerOf(call.Callee) is not null)
                return;
            if (value is IFunction or IClass && !withFunctions)
                return;
            hash = Fingerprints.Mix(hash, WithConstants(value, withFunctions, true, reached));
        }
    }

    private bool IsHeld(Site site) =>
        site.Parent switch
        {
            MemberExpression or AssignmentExpression => true,
            VariableDeclarator { Id: Identifier name } => handled.Contains(bindings.SymbolOf(name)),
            VariableDeclarator => true,
            CallExpression { Callee: MemberExpression { Object: Identifier { Name: "Object" } } } => true,
            _ => false,
        };

    private readonly record struct Site(
        Expression Call,
        Node? Parent,
        CalleeKind Kind,
        string Callee,
        Surroundings Around
    );
}
