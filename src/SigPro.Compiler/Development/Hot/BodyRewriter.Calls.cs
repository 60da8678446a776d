using Acornima.Ast;

namespace SigPro.Compiler.Development.Hot;

// Calls say where they stand, so that the state which they make is found again, and what they begin can be ended.
internal sealed partial class BodyRewriter
{
    /// <summary>What each <c>new</c> starts its constructor with.</summary>
    private readonly HashSet<Node> constructed = [];

    private void VisitCall(CallExpression call, Node? parent)
    {
        var (kind, name) = analysis.Callees.Classify(call);
        // Putting it in another call would cut an optional chain in two.
        var mayWrap = !HasOptionalLink(call);
        var mayBeForeign =
            mayWrap && kind is not (CalleeKind.State or CalleeKind.Mount) && !Callees.IsPromiseMethod(call);
        var foreign = mayBeForeign
            ? analysis.ForeignCalls.Describe(call, parent, isAtTopLevel: function is null)
            : null;
        if (!mayWrap || (foreign is null && kind is not (CalleeKind.Call or CalleeKind.Global or CalleeKind.State)))
        {
            VisitCallee(call, isWrapped: false);
            VisitArguments(call, keepsLabel: call.Callee is MemberExpression && kind != CalleeKind.Mount);
            return;
        }

        //   Counter('a')  ->  __hot.end(3, Counter('a', ...__hot.at(3)))
        var site = sites.AddCall(call, parent, kind, name ?? Callees.NameOf(call.Callee), around, foreign);
        splices.Insert(call.Start, Spaced(call.Start, $"{names.Hot}.end({site}, "));
        VisitCallee(call, isWrapped: true);
        VisitArguments(call, keepsLabel: kind == CalleeKind.State);
        Announce(site, call, call.Arguments);
        splices.Insert(call.End, foreign is null ? ")" : $", {analysis.ForeignCalls.RootExpression(foreign)})");
    }

    //   setTimeout(f)       ->  __hot.on(globalThis).setTimeout(f)
    //   promise.then(f)     ->  __hot.on((promise)).then(f)
    //   list.push(item)     ->  __hot.change((list)).push(item)
    //   imported(1)         ->  (0, __module0.imported)(1)
    private void VisitCallee(CallExpression call, bool isWrapped)
    {
        if (call.Callee is Identifier name)
        {
            if (bindings.IsFree(name) && Callees.HasEffects(name.Name) && !call.Optional)
                splices.Insert(name.Start, Spaced(name.Start, $"{names.Hot}.on(globalThis)."));
            // Read off its module's object, a function would get that as `this`.
            if (isWrapped && analysis.Imports.Symbols.GetValueOrDefault(bindings.SymbolOf(name)) is { IsFixed: false })
                Wrap(name, "(0, ", ")", () => Visit(name, call));
            else
                Visit(name, call);
        }
        else if (HookFor(call) is { } hook && call.Callee is MemberExpression member)
        {
            VisitMemberThrough(member, hook, ")");
        }
        else
        {
            Visit(call.Callee, call);
        }
    }

    private string? HookFor(CallExpression call)
    {
        if (
            call
            is not { Optional: false, Callee: MemberExpression { Computed: false, Property: Identifier method } member }
        )
            return null;
        if (Callees.ChangedBy(call) == member.Object && !IsScratch(member.Object))
            return Callees.HasEffects(method.Name) ? $"{names.Hot}.change(" : $"{names.Hot}.touch(";
        return Callees.HasEffects(method.Name) ? $"{names.Hot}.on(" : null;
    }

    /// <summary>Passes the object of a member through a hook, unless that would cut an optional chain in two.</summary>
    private void VisitMemberThrough(MemberExpression member, string before, string after)
    {
        if (member.Object is Super || HasOptionalLink(member.Object))
        {
            VisitChildren(member);
            return;
        }
        Wrap(member.Object, before + "(", ")" + after, () => Visit(member.Object, null));
        if (member.Computed)
            Visit(member.Property, member);
    }

    private static bool HasOptionalLink(Node node) =>
        node switch
        {
            MemberExpression member => member.Optional || HasOptionalLink(member.Object),
            CallExpression call => call.Optional || HasOptionalLink(call.Callee),
            _ => false,
        };

    //   items.map(f)          ->  items.map(__hot.rows((f)))
    //   Object.assign(a, b)   ->  Object.assign(__hot.touch((a)), b)
    private void VisitArguments(CallExpression call, bool keepsLabel)
    {
        var outer = around;
        var isMap = Callees.IsMap(call);
        around = around with
        {
            Label = keepsLabel ? around.Label : "",
            Context = ContextOf(call),
            Item = isMap ? null : around.Item,
        };
        foreach (var argument in call.Arguments)
        {
            if (isMap)
                Wrap(argument, $"{names.Hot}.rows((", "))", () => Visit(argument, call));
            else if (argument is not SpreadElement && Callees.ChangedBy(call) == argument)
                Wrap(argument, $"{names.Hot}.touch((", "))", () => Visit(argument, call));
            else
                Visit(argument, call);
        }
        around = outer;
    }

    // Of two calls with the same text, the one in div({ id: 'a' }) is told from the one in div({ id: 'b' }),
    // and the one beside h2('A') from the one beside h2('B').
    private ulong ContextOf(CallExpression call)
    {
        var hash = Fingerprints.Of(Callees.NameOf(call.Callee));
        foreach (var argument in call.Arguments)
        {
            var caption = argument is ArrayExpression { Elements: [{ } first, ..] } ? first : argument;
            var isHeading =
                caption is CallExpression { Arguments: [Literal] } tag
                && analysis.Callees.Classify(tag).Kind == CalleeKind.Plain;
            if (caption is Literal || isHeading)
                hash = Fingerprints.Mix(hash, analysis.Fingerprints.Of(caption));
            if (argument is not ObjectExpression props)
                continue;
            foreach (var property in props.Properties)
            {
                if (property is Property { Value: Literal, Key: not Identifier { Name: "children" } })
                    hash = Fingerprints.Mix(hash, analysis.Fingerprints.Of(property));
            }
        }
        return hash;
    }

    //   new Cart()          ->  __hot.end(4, new Cart(...__hot.at(4)))
    //   new WebSocket(url)  ->  __hot.opened(new WebSocket(url))
    private void VisitNew(NewExpression construction, Node? parent)
    {
        var next = Trivia.Skip(text, construction.Callee.End);
        // In `new new A()()` the outer one would take a call for its own arguments.
        var canWrap = !constructed.Contains(construction) && next < construction.End && text[next] == '(';
        var global = construction.Callee is Identifier name && bindings.IsFree(name) ? name.Name : null;
        var isSite = canWrap && global is null && construction.Callee is MemberExpression or Identifier;
        var isOpened = canWrap && global is not null && Callees.NeedsClosing(global);
        var site = isSite
            ? sites.AddCall(construction, parent, CalleeKind.Call, Callees.NameOf(construction.Callee), around, null)
            : -1;
        if (isSite || isOpened)
            splices.Insert(
                construction.Start,
                Spaced(construction.Start, isSite ? $"{names.Hot}.end({site}, " : $"{names.Hot}.opened(")
            );
        var head = construction.Callee;
        while (head is MemberExpression member)
            head = member.Object;
        constructed.Add(head);
        VisitChildren(construction);
        if (isSite)
            Announce(site, construction, construction.Arguments);
        if (isSite || isOpened)
            splices.Insert(construction.End, ")");
    }

    // An empty spread after the last argument runs just before the call, and adds nothing to the arguments or the stack.
    private void Announce(int site, Node call, in NodeList<Expression> arguments)
    {
        var needsComma = arguments.Count > 0 && !Trivia.HasComma(text, arguments[^1].End, call.End - 1);
        var item = around.Item is null ? "" : $", {around.Item}";
        splices.Insert(call.End - 1, $"{(needsComma ? ", " : "")}...{names.Hot}.at({site}{item})");
    }
}
