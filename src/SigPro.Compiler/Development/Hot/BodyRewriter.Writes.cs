using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

// Plain variables and objects are state too. Each write to one tells the tab first, which then knows who wrote.
internal sealed partial class BodyRewriter
{
    /// <summary>The variables that the module exports. Set before the walk.</summary>
    public HashSet<int> Exported { get; } = [];

    private bool IsInComponent => around.Group is "default" or [>= 'A' and <= 'Z', ..];

    //   let n = 0  ->  let n = 0, __v7 = __hot.variable(2, () => n, __value => n = __value)
    private void VisitDeclarator(VariableDeclarator declarator)
    {
        Visit(declarator.Id, declarator);
        if (declarator is { Id: ArrayPattern pattern, Init: ArrayExpression values })
        {
            for (var i = 0; i < values.Elements.Count; i++)
            {
                var name =
                    i < pattern.Elements.Count && pattern.Elements[i] is { } element ? Callees.NameOf(element) : "";
                VisitNamed(values.Elements[i], values, name);
            }
        }
        else
        {
            VisitNamed(declarator.Init, declarator, DeclaredBy(declarator.Id).FirstOrDefault()?.Name ?? "");
        }

        foreach (var name in DeclaredBy(declarator.Id))
        {
            var symbol = bindings.SymbolOf(name);
            var isState = bindings.IsTopLevel(symbol) || analysis.Variables.MayHoldState(symbol, IsInComponent);
            if (!isState || !analysis.Variables.CanHaveState(symbol))
                continue;
            splices.Insert(declarator.End, ", " + DeclareState(name, declarator, declarator.Init));
        }
    }

    //   n => () => n++  ->  n => { var __v7 = __hot.variable(2, () => n, __value => n = __value); return (() => …) }
    private string StatesOfParameters(IFunction inner)
    {
        var assigned = inner
            .Params.SelectMany(DeclaredBy)
            .Where(name => StateOf(name) is not null && bindings.Symbols[bindings.SymbolOf(name)].IsAssigned);
        return string.Concat(assigned.Select(name => $" var {DeclareState(name, name, null)};"));
    }

    private string DeclareState(Identifier name, Node declaration, Node? initial)
    {
        var symbol = bindings.SymbolOf(name);
        var site = sites.AddVariable(declaration, initial, symbol, around with { Label = name.Name, Context = 0 });
        var canSet = bindings.Symbols[symbol] is { IsAssigned: true, Kind: not SymbolKind.Const };
        var setter = canSet ? $"{names.Value} => {name.Name} = {names.Value}" : "undefined";
        var item = around.Item is null ? "" : $", {around.Item}";
        return $"{names.StateOf(symbol)} = {names.Hot}.variable({site}, () => {name.Name}, {setter}{item})";
    }

    /// <summary>The variable beside one that is assigned, if it has one.</summary>
    private string? StateOf(Node target)
    {
        if (target is not Identifier name || bindings.SymbolOf(name) is not (>= 0 and var symbol))
            return null;
        var mayHoldState = bindings.IsTopLevel(symbol) || analysis.Variables.MayHoldState(symbol, isInComponent: false);
        return
            mayHoldState && bindings.Symbols[symbol].Kind != SymbolKind.Const && analysis.Variables.CanHaveState(symbol)
            ? $"{names.StateOf(symbol)}"
            : null;
    }

    //   n += 1        ->  __hot.wrote(__hot.write(__v7), n += 1)
    //   n = await x   ->  n = __hot.write(__v7, (await x))
    //   a.b = 1       ->  __hot.target((a)).b = 1
    private void VisitAssignment(AssignmentExpression assignment)
    {
        void VisitValue() => VisitNamed(assignment.Right, assignment, Callees.NameOf(assignment.Left));

        var isLate = Suspends(assignment.Right);
        var isLogical = Variables.IsLogical(assignment.Operator);
        if (assignment.Left is MemberExpression member)
        {
            VisitTarget(member, isLogical && !isLate ? null : assignment, isLate);
            VisitValue();
            return;
        }

        var states = Targets(assignment.Left).Select(StateOf).OfType<string>().ToList();
        // The hook goes on the value where the write comes later or not at all.
        var isOnValue = states.Count == 1 && (isLate || isLogical) && assignment.Right is not IFunction;
        WrapWrite(assignment, assignment.Left, isOnValue ? [] : states, () =>
        {
            Visit(assignment.Left, assignment);
            if (isOnValue)
                Wrap(assignment.Right, $"{names.Hot}.write({states[0]}, (", "))", VisitValue);
            else
                VisitValue();
        });
    }

    //   n++         ->  __hot.wrote(__hot.write(__v7), n++)
    //   delete a.b  ->  delete __hot.touch((a)).b
    private void VisitUpdate(UnaryExpression update)
    {
        if (update.Argument is MemberExpression member)
            VisitTarget(member, null, isLate: false);
        else
            WrapWrite(update, update.Argument, StateOf(update.Argument) is { } state ? [state] : [], () =>
                Visit(update.Argument, update)
            );
    }

    private void WrapWrite(Node write, Node target, List<string> states, Action visit)
    {
        var isExported = Targets(target).OfType<Identifier>().Any(name => Exported.Contains(bindings.SymbolOf(name)));
        if (states.Count == 0 && !isExported)
        {
            visit();
            return;
        }
        var hooks = string.Join(", ", states.Select(state => $"{names.Hot}.write({state})").DefaultIfEmpty("0"));
        Wrap(write, $"{names.Hot}.wrote(({hooks}), ", isExported ? ", true)" : ")", visit);
    }

    /// <param name="member">The property that is changed.</param>
    /// <param name="assignment">Given if the change is one that the tab may have to carry out itself.</param>
    /// <param name="isLate">The value is awaited first.</param>
    private void VisitTarget(MemberExpression member, AssignmentExpression? assignment, bool isLate)
    {
        if (IsScratch(member.Object))
        {
            VisitChildren(member);
        }
        else if (assignment is null || member.Property is PrivateIdentifier)
        {
            VisitMemberThrough(member, $"{names.Hot}.touch(", ")");
        }
        else
        {
            var root = Variables.RootOf(member);
            var isShared =
                root is not null
                && (bindings.IsFree(root) || analysis.Imports.Symbols.ContainsKey(bindings.SymbolOf(root)));
            // `window.runs = (window.runs ?? 0) + 1` is written to outlast a run, and is not undone.
            isShared &= assignment.Operator == Operator.Assignment && !Mentions(assignment.Right, member);
            VisitMemberThrough(
                member,
                $"{names.Hot}.target(",
                isShared || isLate ? $", {(isShared ? 1 : 0)}, {(isLate ? 1 : 0)})" : ")"
            );
        }
    }

    private bool Mentions(Node node, MemberExpression member) =>
        (node is MemberExpression && analysis.Fingerprints.Of(node) == analysis.Fingerprints.Of(member))
        || (node is not IFunction && node.ChildNodes.Any(child => Mentions(child, member)));

    private bool IsScratch(Node target) =>
        target is Identifier name && analysis.Variables.IsScratch(bindings.SymbolOf(name), IsInComponent);

    private static IEnumerable<Node> Targets(Node pattern) =>
        pattern switch
        {
            Identifier or MemberExpression => [pattern],
            AssignmentPattern withDefault => Targets(withDefault.Left),
            Property property => Targets(property.Value),
            _ => pattern.ChildNodes.SelectMany(Targets),
        };
}
