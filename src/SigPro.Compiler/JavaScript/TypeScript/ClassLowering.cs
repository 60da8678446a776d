namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// A class field. <paramref name="Whole"/> runs from its first modifier to its end, without a semicolon.
/// </summary>
internal readonly record struct Field(
    Extent Whole,
    Extent Key,
    Token KeyToken,
    bool IsStatic,
    bool IsAccessor,
    bool HasValue
);

/// <summary>The parts of a class that JavaScript cannot run as they are.</summary>
internal sealed class ClassShape
{
    public required bool IsDerived { get; init; }

    public int BodyStart { get; set; }

    /// <summary>The spot in the constructor after <c>super()</c>, or its start.</summary>
    public int? ThisIsReady { get; set; }

    public List<Extent> ParameterProperties { get; } = [];

    public List<Field> Fields { get; } = [];
}

/// <summary>
/// Compiles parameter properties, <c>accessor</c>, and fields that assign (<c>useDefineForClassFields: false</c>).
/// Where tsc moves an initializer into the constructor, we leave it on its line, inside a private field or, when it
/// must wait for parameter properties, a private method. There the constructor's own names cannot capture the ones it
/// uses.
/// </summary>
/// <example><code>
/// class P { constructor(private x: number) {} }  →  class P { x; constructor(x) { this.x = x; } }
/// </code></example>
internal static class ClassLowering
{
    /// <summary>Returns what could not be compiled, if anything.</summary>
    public static Failure? Lower(ClassShape shape, Outline outline, TypeScriptOptions options)
    {
        var properties = shape.ParameterProperties.ConvertAll(name => outline[name].ToString());
        if (properties.Count > 0 && shape.ThisIsReady is null)
        {
            return Refusal(
                shape.ParameterProperties[0],
                "A parameter property is set right after super(), and this constructor has no such statement of its own.",
                "Write super(...) as a statement directly in the constructor's body."
            );
        }
        if (options.UseDefineForClassFields && properties.Count > 0)
            outline.Edits.Insert(shape.BodyStart, $" {string.Join("; ", properties)};");

        var steps = properties.ConvertAll(name => $" this.{name} = {name};");
        var deferred = !options.UseDefineForClassFields && properties.Count > 0 ? steps : null;
        foreach (var field in shape.Fields)
        {
            if (field.KeyToken == Token.OpenBracket && !IsSteady(outline, field.Key))
            {
                return Refusal(
                    field.Key,
                    "This computed key would be evaluated more than once.",
                    "Put the key in a constant, and use that."
                );
            }
            Lower(field, outline, field.IsStatic ? null : deferred);
        }
        if (steps.Count > 0)
            outline.Edits.Insert(shape.ThisIsReady!.Value, (shape.IsDerived ? ";" : "") + string.Concat(steps));
        return null;
    }

    private static void Lower(Field field, Outline outline, List<string>? constructorSteps)
    {
        var edits = outline.Edits;
        var isPrivate = field.IsAccessor || field.KeyToken == Token.PrivateName;
        var helper = $"#field{outline.Suffix}{field.Key.Start}";
        var storage = field.IsAccessor ? $"#value{outline.Suffix}{field.Key.Start}" : outline[field.Key].ToString();
        var modifier = field.IsStatic ? "static " : "";
        var (opening, closing) = field switch
        {
            { HasValue: true } when constructorSteps is not null => (
                $"{(isPrivate ? storage + "; " : "")}{helper}() {{ this",
                "; }"
            ),
            _ when isPrivate => (null, ";"),
            { IsStatic: true } => ("static { this", "; }"),
            _ => ($"{helper} = void (this", ");"),
        };
        if (field.HasValue)
            constructorSteps?.Add($" this.{helper}();");

        if (field.IsAccessor)
        {
            // The getter takes the key where it stands, and the setter repeats it.
            var key = outline[field.Key].ToString().ReplaceLineEndings(" ");
            edits.Replace(field.Whole.Start, field.Key.Start, $";{modifier}get ");
            edits.Insert(
                field.Key.End,
                $"() {{ return this.{storage}; }} {modifier}set {key}(value) {{ this.{storage} = value; }} "
            );
            edits.Insert(field.Key.End, opening is null ? modifier + storage : $"{opening}.{storage}");
        }
        else if (opening is not null)
        {
            var isLiteral = field.KeyToken is Token.String or Token.Number;
            edits.Replace(
                field.Whole.Start,
                field.Key.Start,
                opening
                    + (
                        isLiteral ? "["
                        : field.KeyToken == Token.OpenBracket ? ""
                        : "."
                    )
            );
            if (isLiteral)
                edits.Insert(field.Key.End, "]");
        }
        edits.Insert(field.Whole.End, closing);
    }

    /// <summary>
    /// True for a key such as <c>[Symbol.iterator]</c> or <c>["a"]</c>, which is all that tsc accepts on a field.
    /// </summary>
    private static bool IsSteady(Outline outline, Extent key)
    {
        var scanner = new Scanner(outline.Text);
        scanner.MoveTo(key.Start + 1);
        while (scanner.Token is Token.String or Token.Number or Token.Dot || scanner.Token.IsWord())
            scanner.Next();
        return scanner.End == key.End;
    }

    private static Failure Refusal(Extent at, string message, string hint) =>
        new(TypeScriptErrors.ClassMember, at.Start, at.End, message, hint);
}
