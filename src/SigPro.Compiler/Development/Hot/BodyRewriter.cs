using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>
/// Splices calls of <c>__hot</c> into the code of a module, and keeps every line where it was. This part walks the tree
/// and handles names, functions and classes; the other parts handle calls, writes and awaits.
/// </summary>
internal sealed partial class BodyRewriter(string text, Analysis analysis, CallSites sites, Splices splices)
{
    private readonly Bindings bindings = analysis.Bindings;
    private readonly GeneratedNames names = analysis.Names;
    private Surroundings around = new("", "", "", 0, null);
    private HashSet<int> reads = [];
    private ILookup<string, Identifier>? declarationsByName;

    /// <summary>The function that is being walked; null at the top level.</summary>
    private IFunction? function;

    public bool UsesImportMeta { get; private set; }

    /// <summary>Rewrites a top-level statement or value, and returns the top-level symbols that it refers to.</summary>
    public HashSet<int> Rewrite(Node node, Node? parent = null, string name = "")
    {
        reads = [];
        around = around with { Group = node is IFunction or IClass ? name : "" };
        VisitNamed(node, parent, name);
        return reads;
    }

    private void VisitNamed(Node? node, Node? parent, string name)
    {
        var outer = around;
        around =
            node is IFunction or IClass && name != ""
                ? around with
                {
                    Function = Join(around.Function, name),
                    Label = "",
                    Context = 0,
                }
                : around with
                {
                    Label = name,
                };
        Visit(node, parent);
        around = outer;
    }

    private static string Join(string first, string second) =>
        first == "" || second == "" ? first + second : $"{first}.{second}";

    private void VisitChildren(Node node)
    {
        foreach (var child in node.ChildNodes)
            Visit(child, node);
    }

    private void Visit(Node? node, Node? parent)
    {
        switch (node)
        {
            case null or Literal:
                break;
            case Identifier identifier:
                VisitName(identifier, "");
                break;
            case CallExpression call:
                VisitCall(call, parent);
                break;
            case NewExpression construction:
                VisitNew(construction, parent);
                break;
            case VariableDeclarator declarator:
                VisitDeclarator(declarator);
                break;
            case Property { Shorthand: true, Value: Identifier name }:
                VisitName(name, name.Name + ": ");
                break;
            case IProperty property:
                if (property.Computed)
                    Visit(property.Key, node);
                VisitNamed(property.Value, node, Join(around.Label, Callees.NameOf(property.Key)));
                break;
            case AssignmentExpression assignment:
                VisitAssignment(assignment);
                break;
            case UpdateExpression or UnaryExpression { Operator: Acornima.Operator.Delete }:
                VisitUpdate((UnaryExpression)node);
                break;
            case AssignmentPattern pattern:
                Visit(pattern.Left, node);
                VisitNamed(pattern.Right, node, Callees.NameOf(pattern.Left));
                break;
            case IFunction inner:
                VisitFunction(inner);
                break;
            case IClass type:
                VisitClass(type);
                break;
            case AwaitExpression awaited:
                VisitAwait(awaited);
                break;
            case TryStatement attempt when HasTask && Suspends(attempt):
                VisitTry(attempt);
                break;
            case ForOfStatement { Await: true } or LabeledStatement when HasTask && AwaitingLoopOf(node) is { } loop:
                VisitAwaitingLoop(node, loop);
                break;
            case ForOfStatement loop:
                VisitLoop(loop, loop.Left, loop.Body);
                break;
            case ForInStatement loop:
                VisitLoop(loop, loop.Left, loop.Body);
                break;
            case ForStatement loop:
                VisitLoop(loop, loop.Init, loop.Body);
                break;
            case ImportExpression import:
                splices.Insert(import.Start, Spaced(import.Start, $"{names.Hot}."));
                VisitChildren(node);
                break;
            case MetaProperty meta:
                UsesImportMeta |= meta.Meta.Name == "import";
                break;
            default:
                VisitChildren(node);
                break;
        }
    }

    // An imported name is read from its module where it is used, so it is always the newest.
    //   format(1)  ->  __format0.format(1)
    private void VisitName(Identifier name, string prefix)
    {
        if (
            bindings.RoleOf(name) is not (Role.Read or Role.Write)
            || bindings.SymbolOf(name) is not (>= 0 and var symbol)
        )
            return;
        if (bindings.IsTopLevel(symbol))
            reads.Add(symbol);
        if (analysis.Imports.Symbols.TryGetValue(symbol, out var import) && !import.IsFixed)
            splices.Replace(name.Start, name.End, prefix + import.Expression);
    }

    // A tag in each function lets a tab tell an old closure from a current one. See hot/values/closures.js.
    //   n => n * RATE  ->  n => /*#4f2a.9c01 RATE*/n * RATE
    private void VisitFunction(IFunction inner)
    {
        var node = (Node)inner;
        var outerFunction = function;
        var outer = around;
        if (inner is FunctionDeclaration { Id: { } name } && outerFunction is not null)
            around = around with { Function = Join(around.Function, name.Name), Label = "", Context = 0 };
        function = inner;
        foreach (var parameter in inner.Params)
            Visit(parameter, node);

        var (hash, symbols) = analysis.Reach.From(node, throughTopLevel: false);
        var variables = symbols
            .Where(symbol =>
                bindings.IsTopLevel(symbol)
                && analysis.Imports.Symbols.GetValueOrDefault(symbol) is not { From.IsRuntime: true }
            )
            .Select(symbol => bindings.Symbols[symbol].Name);
        // The body of an arrow may stand in brackets, which are no part of its node.
        var start = inner.Body is BlockStatement ? inner.Body.Start + 1 : ArrowEnd(inner);
        splices.Insert(start, $"/*#{analysis.ModuleId}.{Fingerprints.Format(hash)} {string.Join(',', variables)}*/");
        VisitBody(inner, start, StatesOfParameters(inner));
        function = outerFunction;
        around = outer;
    }

    //   async () => x  ->  async () => { const __task = __hot.task(); try { return (x) } finally { … } }
    private void VisitBody(IFunction inner, int start, string prelude)
    {
        var node = (Node)inner;
        var before = HasTask ? prelude + StartOfTask : prelude;
        var after = HasTask ? EndOfTask : "";
        var isBlock = inner.Body is BlockStatement;
        if (before != "")
            splices.Insert(start, isBlock ? before : $"{{{before} return (");
        Visit(inner.Body, node);
        if (before != "")
            splices.Insert(isBlock ? node.End - 1 : node.End, isBlock ? after : $"){after}}}");
    }

    private int ArrowEnd(IFunction arrow)
    {
        var at = arrow.Params.Count > 0 ? arrow.Params[^1].End : Trivia.After(text, ((Node)arrow).Start, "async", "(");
        return Trivia.After(text, at, ",", ")", "=>");
    }

    // A class tells the tab what its instances are made of, and lets it reach their private fields.
    //   class A { #n }  ->  class A { static { __hot.type(this, "A", "9c01", { "#n": [o => o.#n, (o, v) => o.#n = v] }) } #n }
    private void VisitClass(IClass type)
    {
        var members = type.Body.Body.OfType<ClassProperty>().Where(member => !member.Static).ToList();
        var layout = members
            .Where(member => member is PropertyDefinition || member.Kind == PropertyKind.Constructor)
            .Aggregate(0UL, (hash, member) => Fingerprints.Mix(hash, analysis.Fingerprints.Of(member)));
        var privates = members
            .Where(member => member.Key is PrivateIdentifier)
            .Select(member => (Name: Callees.NameOf(member.Key), IsField: member is PropertyDefinition))
            .Select(one =>
                $"\"{one.Name}\": [{(one.IsField ? $"o => o.{one.Name}, (o, v) => o.{one.Name} = v" : "() => 0, () => 0")}]"
            );
        var name = Json.Quote(
            function is null && around.Function != ""
                ? around.Function
                : Join(around.Function, type.Id?.Name ?? "class")
        );
        splices.Insert(
            type.Body.Start + 1,
            $" static {{ {names.Hot}.type(this, {name}, \"{Fingerprints.Format(layout)}\", {{{string.Join(", ", privates)}}}); }}"
        );
        VisitChildren((Node)type);
    }

    private void VisitLoop(Node loop, Node? head, Statement body)
    {
        foreach (var child in loop.ChildNodes.Where(child => child != body))
            Visit(child, loop);
        VisitLoopBody(head, body, loop);
    }

    /// <summary>What is made in a loop is known by the loop's variable, unless an inner declaration hides that.</summary>
    private void VisitLoopBody(Node? head, Statement body, Node loop)
    {
        var outer = around;
        if (
            head is VariableDeclaration { Declarations: [var first, ..] }
            && DeclaredBy(first.Id).FirstOrDefault() is { } item
        )
        {
            declarationsByName ??= bindings.Symbols.Select(symbol => symbol.Declaration).ToLookup(name => name.Name);
            if (!declarationsByName[item.Name].Any(other => other.Start > body.Start && other.Start < body.End))
                around = around with { Item = item.Name };
        }
        Visit(body, loop);
        around = outer;
    }

    public IEnumerable<Identifier> DeclaredBy(Node pattern) =>
        pattern switch
        {
            Identifier name => bindings.RoleOf(name) == Role.Declaration ? [name] : [],
            AssignmentPattern withDefault => DeclaredBy(withDefault.Left),
            Property property => DeclaredBy(property.Value),
            _ => pattern.ChildNodes.SelectMany(DeclaredBy),
        };

    private void Wrap(Node node, string before, string after, Action visit)
    {
        splices.Insert(node.Start, Spaced(node.Start, before));
        visit();
        splices.Insert(node.End, after);
    }

    // In `return(f)(x)` nothing but the bracket parts the call from the keyword.
    private string Spaced(int offset, string insertion) =>
        offset > 0 && char.IsAsciiLetter(text[offset - 1]) ? " " + insertion : insertion;
}
