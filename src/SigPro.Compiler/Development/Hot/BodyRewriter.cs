using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>
/// Splices the expressions of a module: imports are read where they are used, calls say where they stand,
/// and code after an <c>await</c> finds its way back to the component that it belongs to.
/// </summary>
internal sealed class BodyRewriter(
    string text,
    Bindings bindings,
    ModuleImports imports,
    Callees callees,
    CallSites sites,
    Fingerprints fingerprints,
    Splices splices
)
{
    private Surroundings around = new("", "", 0);
    private Body body = new(null, 0, new(bindings, imports));
    private HashSet<int> reads = [];

    // A call inside an optional chain or before the arguments of `new` cannot be put in another call.
    private bool mayWrap = true;

    public bool HasTopLevelAwait => body.Awaits > 0 || body.AwaitsUnseen;

    /// <summary>The top-level variables that are written in some other way than by counting up.</summary>
    public HashSet<int> NoCounters { get; } = [];

    public bool UsesImportMeta { get; private set; }

    /// <summary>Rewrites a top-level statement or value, and returns the top-level symbols that it refers to.</summary>
    public HashSet<int> Rewrite(Node node, Node? parent = null, string name = "")
    {
        reads = [];
        VisitNamed(node, parent, name);
        return reads;
    }

    /// <summary>Whether the top level can be followed across its <c>await</c>s.</summary>
    public bool FollowsTopLevel => !body.AwaitsUnseen;

    private void VisitNamed(Node? node, Node? parent, string name)
    {
        var outer = around;
        around =
            node is IFunction or IClass && name != ""
                ? new(Join(around.Function, name), "", 0)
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
        var wrapped = mayWrap;
        mayWrap = node is not ChainExpression && (mayWrap || !IsHeadOf(parent, node));
        switch (node)
        {
            case null or Literal:
                break;
            case Identifier identifier:
                VisitName(identifier, parent, "");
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
                VisitName(name, node, name.Name + ": ");
                break;
            case IProperty property:
                if (property.Computed)
                    Visit(property.Key, node);
                VisitNamed(property.Value, node, Join(around.Label, Callees.NameOf(property.Key)));
                break;
            case AssignmentExpression assignment:
                Visit(assignment.Left, node);
                InCache(body.Caches.KeyOf(assignment), () =>
                    VisitNamed(assignment.Right, node, Callees.NameOf(assignment.Left))
                );
                break;
            case AssignmentPattern pattern:
                Visit(pattern.Left, node);
                VisitNamed(pattern.Right, node, Callees.NameOf(pattern.Left));
                break;
            case IFunction function:
                VisitFunction(function);
                break;
            case AwaitExpression awaited:
                body.Awaits++;
                Wrap(awaited, "__hot.resume(__task, ", ")", () =>
                    Wrap(awaited.Argument, "__hot.pause(__task, (", "))", () => Visit(awaited.Argument, node))
                );
                break;
            case ImportExpression import:
                splices.Insert(import.Start, Spaced(import.Start, "__hot."));
                VisitChildren(node);
                break;
            case IfStatement test:
                body.Caches.Note(test);
                VisitChildren(node);
                break;
            case MetaProperty meta:
                UsesImportMeta |= meta.Meta.Name == "import";
                break;
            default:
                body.AwaitsUnseen |=
                    node
                        is ForOfStatement { Await: true }
                            or VariableDeclaration { Kind: VariableDeclarationKind.AwaitUsing };
                VisitChildren(node);
                break;
        }
        mayWrap = wrapped;
    }

    private void InCache(string? key, Action visit)
    {
        var outer = around;
        if (key is not null && body.Depth > 0)
            around = around with { CacheKey = key };
        visit();
        around = outer;
    }

    private static bool IsHeadOf(Node? parent, Node? node) =>
        parent switch
        {
            ChainExpression => true,
            MemberExpression member => member.Object == node,
            CallExpression call => call.Callee == node,
            NewExpression construction => construction.Callee == node,
            TaggedTemplateExpression template => template.Tag == node,
            _ => false,
        };

    private void VisitName(Identifier name, Node? parent, string prefix)
    {
        if (
            bindings.RoleOf(name) is not (Role.Read or Role.Write)
            || bindings.SymbolOf(name) is not (>= 0 and var symbol)
        )
            return;
        if (bindings.IsTopLevel(symbol))
            reads.Add(symbol);
        if (bindings.IsTopLevel(symbol) && bindings.IsWrite(name) && !CountsUp(parent))
            NoCounters.Add(symbol);
        body.MayRunOnce |=
            body.Depth > 0 && bindings.IsTopLevel(symbol) && bindings.Symbols[symbol].IsAssigned && IsTest(parent);
        if (
            parent is MemberExpression or AssignmentExpression
            || body.Function?.Start > bindings.Symbols[symbol].Declaration.Start
        )
            sites.NoteHandled(symbol);
        if (imports.Symbols.TryGetValue(symbol, out var import) && !import.IsFixed)
            splices.Replace(name.Start, name.End, prefix + import.Expression);
    }

    private static bool IsTest(Node? parent) =>
        parent
            is IfStatement
                or LogicalExpression
                or NonUpdateUnaryExpression
                or AssignmentExpression
                {
                    Operator: Operator.NullishCoalescingAssignment or Operator.LogicalOrAssignment
                };

    // What a component counts as it draws comes out the same when it draws again.
    private bool CountsUp(Node? write) =>
        write
            is UpdateExpression { Operator: Operator.Increment }
                or AssignmentExpression { Operator: Operator.AdditionAssignment, Right: NumericLiteral }
        && !(
            body.Depth == 1
            && (around.Function == "default" || around.Function is [>= 'A' and <= 'Z', ..])
            && !around.Function.Contains('.')
        );

    private void VisitDeclarator(VariableDeclarator declarator)
    {
        NoteDeclarator(declarator);
        Visit(declarator.Id, declarator);
        if (declarator is { Id: ArrayPattern names, Init: ArrayExpression values })
        {
            for (var i = 0; i < values.Elements.Count; i++)
            {
                VisitNamed(
                    values.Elements[i],
                    values,
                    i < names.Elements.Count && names.Elements[i] is { } name ? Callees.NameOf(name) : ""
                );
            }
        }
        else
        {
            VisitNamed(
                declarator.Init,
                declarator,
                declarator.Init is ObjectExpression ? Callees.NameOf(declarator.Id) : FirstName(declarator.Id)
            );
        }
    }

    public void NoteDeclarator(VariableDeclarator declarator)
    {
        callees.NoteDeclaration(declarator);
        if (declarator is { Id: Identifier name, Init: { } value })
            sites.NoteDefinition(name, value);
    }

    private string FirstName(Node pattern) =>
        pattern is Identifier name
            ? bindings.RoleOf(name) == Role.Declaration
                ? name.Name
                : ""
            : pattern.ChildNodes.Select(FirstName).FirstOrDefault(found => found != "") ?? "";

    private void VisitFunction(IFunction function)
    {
        var (outerBody, outer) = (body, around);
        body = new((Node)function, body.Depth + 1, new(bindings, imports));
        around = around with { CacheKey = null };
        if (function is FunctionDeclaration { Id: { } name })
        {
            sites.NoteDefinition(name, (Node)function);
            if (outerBody.Function is not null)
                around = new(Join(around.Function, name.Name), "", 0);
        }
        foreach (var parameter in function.Params)
            Visit(parameter, (Node)function);
        if (function.Async)
            VisitAsyncBody(function);
        else
            Visit(function.Body, (Node)function);
        (body, around) = (outerBody, outer);
    }

    private void VisitAsyncBody(IFunction function)
    {
        var node = (Node)function;
        var isBlock = function.Body is BlockStatement;
        // The body of an arrow may stand in brackets, which are no part of its node.
        var start = isBlock ? function.Body.Start + 1 : ArrowEnd(function);
        var follows = !function.Generator && !SuspendsUnseen(function.Body);
        splices.Insert(
            start,
            $"{(isBlock ? "" : "{")} const __task = {(follows ? "__hot.task()" : "null")}; try {{ {(isBlock ? "" : "return (")}"
        );
        Visit(function.Body, node);
        splices.Insert(
            isBlock ? node.End - 1 : node.End,
            $"{(isBlock ? "" : ")")} }} finally {{ __hot.pause(__task); }} {(isBlock ? "" : "}")}"
        );
    }

    private int ArrowEnd(IFunction arrow)
    {
        var at = arrow.Params.Count > 0 ? arrow.Params[^1].End : Trivia.After(text, ((Node)arrow).Start, "async", "(");
        return Trivia.After(text, at, ",", ")", "=>");
    }

    private static bool SuspendsUnseen(Node node) =>
        node is ForOfStatement { Await: true } or VariableDeclaration { Kind: VariableDeclarationKind.AwaitUsing }
        || (node is not Expression and not IFunction && node.ChildNodes.Any(SuspendsUnseen));

    public static bool Suspends(Node node) =>
        node is AwaitExpression or YieldExpression || (node is not IFunction && node.ChildNodes.Any(Suspends));

    private void VisitCall(CallExpression call, Node? parent)
    {
        var (kind, name) = callees.Classify(call);
        if (
            kind == CalleeKind.Lasting
            && !body.MayRunOnce
            && !call.Optional
            && call.Callee is not MemberExpression { Optional: true }
            && mayWrap
        )
        {
            if (call.Callee is not MemberExpression member)
                splices.Insert(call.Callee.Start, "__hot.lasting(globalThis).");
            else
                Wrap(member.Object, "__hot.lasting((", "))", () => Visit(member.Object, member));
            VisitArguments(call);
        }
        else if (kind == CalleeKind.Mount && mayWrap && !Suspends(call))
        {
            Wrap(call, "__hot.mount(() => ", ")", () => VisitParts(call));
        }
        else if (kind is CalleeKind.Call or CalleeKind.Global or CalleeKind.State && mayWrap)
        {
            var site = sites.Add(call, parent, kind, name, around);
            Wrap(call, $"__hot.end({site}, ", ")", () =>
            {
                // Read off its module's object, a function would get that as `this`.
                if (
                    call.Callee is Identifier callee
                    && imports.Symbols.GetValueOrDefault(bindings.SymbolOf(callee)) is { IsFixed: false }
                )
                {
                    Wrap(callee, "(0, ", ")", () => Visit(callee, call));
                }
                else
                {
                    Visit(call.Callee, call);
                }
                var isState = kind == CalleeKind.State;
                VisitArguments(call, keepsLabel: isState, isInitial: isState && call.Arguments is [not IFunction, ..]);
                Announce(site, call, call.Arguments);
            });
        }
        else
        {
            InCache(body.Caches.KeyOf(call), () => VisitParts(call));
        }
    }

    private void VisitParts(CallExpression call)
    {
        Visit(call.Callee, call);
        VisitArguments(call, keepsLabel: call.Callee is MemberExpression);
    }

    private void VisitArguments(CallExpression call, bool keepsLabel = false, bool isInitial = false)
    {
        var outer = around;
        around = around with
        {
            Label = keepsLabel ? around.Label : "",
            Context = ContextOf(call),
            InInitial = around.InInitial || isInitial,
        };
        foreach (var argument in call.Arguments)
        {
            if (Callees.IsMap(call))
                Wrap(argument, "__hot.rows((", "))", () => Visit(argument, call));
            else
                Visit(argument, call);
        }
        around = outer;
    }

    // Of two calls with the same text, the one in div({ id: 'a' }) is told from the one in div({ id: 'b' }), or beside h2('B').
    private ulong ContextOf(CallExpression call)
    {
        var hash = Fingerprints.Of(Callees.NameOf(call.Callee));
        foreach (var argument in call.Arguments)
        {
            var caption = argument is ArrayExpression { Elements: [{ } first, ..] } ? first : argument;
            if (
                caption is Literal
                || (
                    caption is CallExpression { Arguments: [Literal] } tag
                    && callees.Classify(tag).Kind == CalleeKind.Plain
                )
            )
            {
                hash = Fingerprints.Mix(hash, fingerprints.Of(caption));
            }
            if (argument is not ObjectExpression props)
                continue;
            foreach (var property in props.Properties)
            {
                if (property is Property { Value: Literal, Key: not Identifier { Name: "children" } })
                    hash = Fingerprints.Mix(hash, fingerprints.Of(property));
            }
        }
        return hash;
    }

    private void VisitNew(NewExpression construction, Node? parent)
    {
        var hasBrackets =
            Trivia.Skip(text, construction.Callee.End) is var next && next < construction.End && text[next] == '(';
        var isGlobal = construction.Callee is Identifier name && bindings.IsFree(name);
        var isNamed = mayWrap && hasBrackets && construction.Callee is MemberExpression or Identifier && !isGlobal;
        var site = isNamed
            ? sites.Add(construction, parent, CalleeKind.Call, Callees.NameOf(construction.Callee), around)
            : -1;
        if (isNamed)
            splices.Insert(construction.Start, Spaced(construction.Start, $"__hot.end({site}, "));
        mayWrap = false;
        VisitChildren(construction);
        if (!isNamed)
            return;
        Announce(site, construction, construction.Arguments);
        splices.Insert(construction.End, ")");
    }

    // An empty spread after the last argument runs just before the call, and adds nothing to the arguments or the stack.
    private void Announce(int site, Node call, in NodeList<Expression> arguments)
    {
        var needsComma = arguments.Count > 0 && !Trivia.HasComma(text, arguments[^1].End, call.End - 1);
        splices.Insert(
            call.End - 1,
            $"{(needsComma ? ", " : "")}...__hot.at({site}{(around.CacheKey is [_, ..] key ? $", {key}" : "")})"
        );
    }

    private void Wrap(Node node, string before, string after, Action visit)
    {
        splices.Insert(node.Start, Spaced(node.Start, before));
        visit();
        splices.Insert(node.End, after);
    }

    // In `return(f)(x)` nothing but the bracket parts the call from the keyword.
    private string Spaced(int offset, string insertion) =>
        offset > 0 && char.IsAsciiLetter(text[offset - 1]) ? " " + insertion : insertion;

    /// <summary>The function that is being walked, or the top level.</summary>
    private sealed class Body(Node? function, int depth, Caches caches)
    {
        public Caches Caches { get; } = caches;

        public Node? Function { get; } = function;

        public int Depth { get; } = depth;

        /// <summary>It has tested a variable of the module, as in <c>if (installed) return</c>, so what it adds would not be added again.</summary>
        public bool MayRunOnce { get; set; }

        public int Awaits { get; set; }

        /// <summary>It pauses where there is no expression to splice: <c>for await</c>, <c>await using</c>.</summary>
        public bool AwaitsUnseen { get; set; }
    }
}
