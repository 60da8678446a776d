using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// Compiles each enum and namespace, where it stands, to a function that fills an object, and points names at that
/// object.
/// </summary>
/// <example><code>
/// enum Side { Left }                     →  var Side = (Side => { Side[Side.Left = 0] = "Left"; return Side; })(Side || {});
/// namespace M { export const two = 2; }  →  var M; (M => { M.two = 2; })(M || (M = {}));
/// </code></example>
internal sealed class BlockLowering(Outline outline, NameResolver names)
{
    private readonly Edits edits = outline.Edits;
    private readonly string blanked = outline.Edits.Blanked();
    private readonly EnumConstants constants = new(names);

    public void Lower()
    {
        var closings = new Stack<(int Offset, string Text)>();
        foreach (var (block, outerScope, needsVariable) in names.Blocks)
        {
            var isConstant = block.EnumMembers is not null && LowerMembers(block, block.EnumMembers);
            var (opening, closing) = Wrapper(block, outerScope == Outline.ModuleScope, needsVariable, isConstant);
            edits.Replace(block.Header.Start, block.Header.End, opening);
            edits.Blank(block.End - 1, block.End);
            closings.Push((block.End, closing));
            foreach (var (name, end) in block.ExportedValues)
                edits.Insert(end, $" {ParameterOf(block)}.{outline[name]} = {outline[name]};");
        }
        // The parts of "namespace A.B" end at one brace, the inner one first.
        foreach (var (offset, text) in closings)
            edits.Insert(offset, text);

        foreach (
            var reference in outline.References.Concat(
                outline.Aliases.Select(alias => new Reference(alias.Root, alias.Scope, ReferenceKind.Fixed))
            )
        )
        {
            Rewrite(reference);
        }
    }

    /// <summary>The name of a block's object inside it, which nothing there can shadow.</summary>
    private string ParameterOf(ObjectBlock block) =>
        names.IsDeclaredInOneScope(block.Name) ? block.Name : $"{block.Name}{outline.Suffix}{block.Scope}";

    private (string Opening, string Closing) Wrapper(
        ObjectBlock block,
        bool isTopLevel,
        bool needsVariable,
        bool isConstant
    )
    {
        var name = block.Name;
        var parameter = ParameterOf(block);
        var export = isTopLevel && block.IsExported && needsVariable ? "export " : "";
        if (isTopLevel && block.EnumMembers is not null)
        {
            // In this form an unused enum can be shaken out.
            return (
                $"{export}var {name} = {(isConstant ? "/* @__PURE__ */ " : "")}(({parameter}) => {{",
                $"return {parameter}; }})({name} || {{}});"
            );
        }
        var variable = needsVariable ? $"{export}{(isTopLevel ? "var" : "let")} {name}" : "";
        var home = block.Exporter is { } exporter ? $"{ParameterOf(exporter)}.{name}" : name;
        return (
            $"{variable}; (({parameter}) => {{",
            $"}})({(block.Exporter is null ? "" : $"{name} = ")}{home} || ({home} = {{}}));"
        );
    }

    /// <summary>True when every member is a constant.</summary>
    private bool LowerMembers(ObjectBlock block, List<EnumMember> members)
    {
        var self = ParameterOf(block);
        var allConstant = true;
        var previous = "";
        var previousValue = (object?)-1.0;
        foreach (var member in members)
        {
            var name = names.NameOf(member);
            var key = Json.Quote(name);
            var slot = $"{self}[{key}]";
            var value = member.Initializer is var (start, end)
                ? constants.Evaluate(blanked.AsSpan(start, end - start), block.Scope)
                : (previousValue as double?) + 1;
            names.MembersOf(block)[name].Constant = value;

            if (value is string)
                edits.Replace(member.Whole.Start, member.Whole.End, $"{slot} = {EnumConstants.Print(value)};");
            else if (value is null && member.Initializer is { } initializer)
            {
                // Only numbers map back to their names, and this may be a string from another file.
                edits.Replace(member.Whole.Start, initializer.Start, $"{slot} = ");
                edits.Insert(member.Whole.End, $"; if (typeof {slot} !== \"string\") {self}[{slot}] = {key};");
            }
            else
            {
                var number = value is null ? $"{previous} + 1" : EnumConstants.Print(value);
                edits.Replace(member.Whole.Start, member.Whole.End, $"{self}[{slot} = {number}] = {key};");
            }

            allConstant &= value is not null;
            previous = slot;
            previousValue = value;
        }
        return allConstant;
    }

    private void Rewrite(Reference reference)
    {
        if (names.Resolve(names.NameAt(reference.Name), reference.Scope, out var owner) is not { } symbol)
            return;
        if (reference.Kind == ReferenceKind.Plain && symbol.Members is not null && Inline(reference.Name, symbol))
            return;
        if (owner is null)
            return;
        var key = reference.Kind == ReferenceKind.Shorthand ? $"{outline[reference.Name]}: " : "";
        edits.Replace(reference.Name.Start, reference.Name.End, $"{key}{ParameterOf(owner)}.{outline[reference.Name]}");
    }

    /// <summary>
    /// Puts the value in place of <c>Enum.Member</c>, which lets a const enum be used above its declaration.
    /// </summary>
    private bool Inline(Extent root, Symbol? symbol)
    {
        var scanner = new Scanner(blanked);
        scanner.MoveTo(root.End);
        while (symbol?.Members is { } members)
            symbol = MemberKey(scanner) is { } key ? members.GetValueOrDefault(key) : null;
        if (symbol?.Constant is not { } value)
            return false;

        var end = scanner.PreviousEnd;
        var isReceiver = scanner.Token == Token.Dot;
        while (scanner.Token == Token.CloseParen)
            scanner.Next();
        if (scanner.Token is Token.Less or Token.Greater)
            scanner.JoinAngles();
        if (scanner.Token is Token.Assign or Token.CompoundAssign or Token.Increment)
            return false;

        var text = EnumConstants.Print(value);
        var touchesWord = end < blanked.Length && Identifiers.IsPart(blanked[end]);
        edits.Replace(root.Start, end, isReceiver || touchesWord || text[0] == '-' ? $"({text})" : text);
        return true;
    }

    private static string? MemberKey(Scanner scanner)
    {
        var isComputed = scanner.Token == Token.OpenBracket;
        if (!isComputed && scanner.Token != Token.Dot)
            return null;
        scanner.Next();
        var key =
            !isComputed ? scanner.Span.ToString()
            : scanner.Token == Token.String ? EnumConstants.StringValue(scanner.Span.ToString())
            : null;
        scanner.Next();
        return !isComputed || scanner.Eat(Token.CloseBracket) ? key : null;
    }
}
