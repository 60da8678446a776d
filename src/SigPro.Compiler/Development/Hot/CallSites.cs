using System.Globalization;
using System.Text.Json;
using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>Where a piece of code stands.</summary>
/// <param name="Group">The top-level function or class around it.</param>
/// <param name="Function">The named functions around it, joined by dots.</param>
/// <param name="Label">The variable or property that its value goes to.</param>
/// <param name="Context">A hash of the call that it is an argument of.</param>
/// <param name="Item">The variable of the loop around it.</param>
internal readonly record struct Surroundings(string Group, string Function, string Label, ulong Context, string? Item);

/// <summary>
/// The calls and variables of a module that state can hang on, described so that a tab can find each again in the next
/// version. The runtime's <c>hot/types.d.ts</c> explains each part of the description.
/// </summary>
internal sealed class CallSites(SourceText source, Analysis analysis)
{
    private const int ShownLength = 60;

    /// <summary>Props that say how an instance looks or what it holds, and not which instance it is.</summary>
    private static readonly string[] Looks = ["children", "class", "className", "style"];

    private readonly List<Site> sites = [];

    public int AddCall(
        Expression call,
        Node? parent,
        CalleeKind kind,
        string callee,
        Surroundings around,
        ForeignCall? foreign
    )
    {
        sites.Add(new(call, parent, kind, callee, around) { Foreign = foreign });
        return sites.Count - 1;
    }

    public int AddVariable(Node declaration, Node? initial, int symbol, Surroundings around)
    {
        sites.Add(new(declaration, null, CalleeKind.State, "let", around) { Initial = initial, Symbol = symbol });
        return sites.Count - 1;
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartArray("sites");
        foreach (var site in sites)
        {
            json.WriteStartObject();
            json.WriteString("group", site.Around.Group);
            json.WriteString("within", site.Around.Function);
            json.WriteString("callee", site.Callee);
            json.WriteString("label", site.Around.Label);
            json.WriteString("context", Fingerprints.Format(site.Around.Context));
            json.WriteNumber("line", source.Original.PositionOf(source.OriginalOffset(site.Node.Start)).Line + 1);
            if (site.Kind == CalleeKind.State)
                WriteState(json, site);
            else
                WriteCall(json, site);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private void WriteCall(Utf8JsonWriter json, Site site)
    {
        json.WriteString("text", Fingerprints.Format(analysis.Fingerprints.Of(site.Node)));
        json.WriteFlag("global", site.Kind == CalleeKind.Global);
        json.WriteFlag("held", IsHeld(site));
        if (site.Foreign is { } foreign)
            ForeignCalls.Write(json, foreign);
        // A component of the UI kit holds no state of the user's, so nothing has to tell one from another.
        if (site.Callee.StartsWith('_') && site.Kind != CalleeKind.Global)
            return;
        json.WriteStartObject("facts");
        foreach (var (name, value) in ArgumentsOf(site.Node).DistinctBy(argument => argument.Name))
        {
            if (FactOf(value) is { } fact)
                json.WriteString(name, fact);
        }
        json.WriteEndObject();
    }

    private void WriteState(Utf8JsonWriter json, Site site)
    {
        var initial = site.Callee == "let" ? site.Initial : Callees.FirstArgument((CallExpression)site.Node);
        var (hash, symbols) = initial is null ? (0, []) : analysis.Reach.From(initial, throughTopLevel: true);
        var usesArguments = symbols
            .Append(site.Symbol)
            .Any(symbol => symbol >= 0 && analysis.Bindings.Symbols[symbol].Kind == SymbolKind.Parameter);
        var values = symbols.Select(analysis.Reach.Followed).Append(initial).OfType<Node>();
        var length = initial is null or IFunction ? 0 : Math.Min(initial.End - initial.Start, ShownLength);
        var shown = source.Text.Substring(initial?.Start ?? 0, length);

        json.WriteString("text", Fingerprints.Format(hash));
        json.WriteString("initial", shown.Length > 0 && char.IsHighSurrogate(shown[^1]) ? shown[..^1] : shown);
        json.WriteFlag("usesArguments", usesArguments);
        json.WriteFlag("varies", usesArguments || values.Any(Computes));
        json.WriteFlag("isCache", analysis.Variables.IsCache(site.Symbol));
    }

    private static bool Computes(Node node) =>
        node is CallExpression or NewExpression or UpdateExpression or AwaitExpression
        || (node is not IFunction && node.ChildNodes.Any(Computes));

    /// <summary>The arguments by position and the props by name. What follows the props is children.</summary>
    private IEnumerable<(string Name, Node Value)> ArgumentsOf(Node call)
    {
        var arguments = call is NewExpression construction ? construction.Arguments : ((CallExpression)call).Arguments;
        var isJsx = call is CallExpression element && analysis.Callees.IsJsx(element);
        if (isJsx && arguments.Count > 2)
            yield return ("key", arguments[2]);
        for (var index = isJsx ? 1 : 0; index < arguments.Count; index++)
        {
            if (arguments[index] is not ObjectExpression props)
            {
                yield return (index.ToString(CultureInfo.InvariantCulture), arguments[index]);
                continue;
            }
            foreach (var property in props.Properties.OfType<Property>().Where(property => !property.Computed))
            {
                if (Callees.NameOf(property.Key) is var name && !Looks.Contains(name))
                    yield return (name, property.Value);
            }
            yield break;
        }
    }

    private string? FactOf(Node value)
    {
        var definition = value is Identifier name
            ? analysis.Variables.DefinitionOf(analysis.Bindings.SymbolOf(name))
            : null;
        var hash = Fingerprints.Format(analysis.Fingerprints.Of(definition is Literal ? definition : value));
        return (definition ?? value) switch
        {
            StringLiteral { Value: { Length: <= ShownLength } text } when !text.Any(char.IsSurrogate) => "\"" + text,
            StringLiteral or TemplateLiteral => "\"" + hash,
            Literal or UnaryExpression { Argument: Literal } => "=" + hash,
            IFunction => null,
            MemberExpression => hash,
            _ => value is Identifier && !IsDrawing(definition) ? hash : null,
        };
    }

    private bool IsDrawing(Node? definition) =>
        definition is CallExpression call && analysis.Callees.MakerOf(call.Callee) is null;

    private bool IsHeld(Site site) =>
        site.Parent switch
        {
            MemberExpression or AssignmentExpression => true,
            VariableDeclarator { Id: Identifier name } => analysis.Variables.IsHandled(
                analysis.Bindings.SymbolOf(name)
            ),
            VariableDeclarator => true,
            CallExpression { Callee: MemberExpression { Object: Identifier { Name: "Object" } } } => true,
            _ => false,
        };

    private sealed record Site(Node Node, Node? Parent, CalleeKind Kind, string Callee, Surroundings Around)
    {
        public ForeignCall? Foreign { get; init; }

        public Node? Initial { get; init; }

        public int Symbol { get; init; } = -1;
    }
}
