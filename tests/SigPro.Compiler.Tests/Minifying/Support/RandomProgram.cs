namespace SigPro.Compiler.Tests.Minifying.Support;

/// <summary>
/// Writes programs that are full of what a minifier can get wrong: few names that hide one another, uses before
/// declarations, getters and valueOf that log, and the shapes that its rules look for. This file has the statements.
/// </summary>
internal sealed partial class RandomProgram
{
    private readonly Random random;
    private readonly bool isSloppy;

    /// <summary>The names in scope, innermost last.</summary>
    private readonly List<string> names = [];
    private Place place = new([], false, false, false, false, false, false);
    private HashSet<string> declaredHere = [];
    private int counter;

    private RandomProgram(int seed) => (random, isSloppy) = (new(seed), seed % 4 == 0);

    private sealed record Place(
        string[] Labels,
        bool InLoop,
        bool InSwitch,
        bool InFunction,
        bool HasThis,
        bool CanYield,
        bool CanAwait
    );

    public static (string Code, bool IsScript) Generate(int seed)
    {
        var program = new RandomProgram(seed);
        return (program.Body(3, most: 9), program.isSloppy);
    }

    private bool Chance(int percent) => random.Next(100) < percent;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Many(int least, int most, Func<string> one, string separator = ", ") =>
        string.Join(separator, Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => one()).ToList());

    private string Within(Place inner, Func<string> write)
    {
        var outer = (place, declaredHere, names.Count);
        (place, declaredHere) = (inner, []);
        var text = write();
        (place, declaredHere) = (outer.place, outer.declaredHere);
        names.RemoveRange(outer.Count, names.Count - outer.Count);
        return text;
    }

    // Vars and lexical names come from different pools, so that no program has an early error.
    private string Fresh(bool isVar = false)
    {
        var name = isVar
            ? Pick("u", "v", "w", $"v{counter++}", $"v{counter++}")
            : Pick("e", "t", "n", "x", $"x{counter++}", $"x{counter++}");
        return isVar || declaredHere.Add(name) ? name : $"x{counter++}";
    }

    private string Visible(string name)
    {
        names.Add(name);
        return name;
    }

    private string Block(int depth) => "{\n" + Within(place, () => Body(depth - 1, most: 3)) + "}";

    private string Body(int depth, int most)
    {
        // One name may be used before the statement that declares it.
        var late = Chance(25) ? Visible($"late{counter++}") : null;
        var statements = Many(most > 3 ? 3 : 0, most, () => Statement(depth) + "\n", "");
        if (late is null)
            return statements;
        var declaration = random.Next(4) switch
        {
            0 or 1 => $"function {late}{FunctionRest(depth - 1)}",
            2 => $"{Pick("let", "const", "var")} {late} = {Value(depth)};",
            _ => $"class {late} {ClassRest(depth - 1)}",
        };
        return statements + declaration + "\n" + Many(0, 2, () => Statement(depth) + "\n", "");
    }

    private string Statement(int depth) =>
        random.Next(depth <= 0 ? 11 : 29) switch
        {
            0 or 1 or 2 or 3 => Declaration(depth),
            4 or 5 or 6 => $"log({Many(1, 2, () => Expression(2))});",
            7 or 8 => $"({Expression(3)});",
            9 => Chance(70) ? $"if ({Condition()}) {Jump()}" : Jump(),
            10 => $"{Assignment(2)};".Insert(0, "0, "),
            11 or 12 => $"if ({Condition()}) {Block(depth)}",
            13 or 14 =>
                $"if ({Condition()}) {Block(depth)} else {(Chance(30) ? $"if ({Condition()}) " : "")}{Block(depth)}",
            15 or 16 => Loop(depth),
            17 or 18 => $"try {Block(depth)} {Handlers(depth)}",
            19 => Switch(depth),
            20 => Labeled(depth),
            21 or 22 => FunctionDeclaration(depth),
            23 => Declared(
                name => $"class {name} {ClassRest(depth - 1)}",
                name => $"log(new {name}({Atom()}).{Pick("a", "b", "m()")});"
            ),
            24 when isSloppy && Chance(30) && !place.HasThis =>
                $"with ({{ {Pick("x", "v", "e")}: {Atom()} }}) {Block(depth)}",
            25 or 26 or 27 => RareForm(depth),
            _ => Block(depth),
        };

    private string Declared(Func<string, string> declare, Func<string, string> use)
    {
        var name = $"f{counter++}";
        var declaration = declare(name);
        Visible(name);
        return declaration + (Chance(70) ? "\n" + use(name) : "");
    }

    private string FunctionDeclaration(int depth) =>
        random.Next(8) switch
        {
            0 => Declared(
                name => $"function* {name}{FunctionRest(depth - 1, canYield: true)}",
                name => $"log([...{name}({Atom()})]);"
            ),
            1 => Declared(
                name => $"async function {name}{FunctionRest(depth - 1, canAwait: true)}",
                name => $"{name}({Atom()}).then(log, log);"
            ),
            2 or 3 => Declared(name => $"const {name} = {Arrow(depth)};", CallOf),
            _ => Declared(name => $"function {name}{FunctionRest(depth - 1)}", CallOf),
        };

    private string CallOf(string name)
    {
        var call = $"{name}({Many(0, 2, () => Expression(1))})";
        return Pick(
            $"log({call});",
            $"{call};",
            $"later(() => {name}({Literal()}));",
            $"later(function () {{ {name}(tap(1), {Literal()}); }});"
        );
    }

    private string Declaration(int depth)
    {
        var keyword = Pick("let", "const", "const", "var");
        return $"{keyword} {Many(1, 2, () => Declarator(keyword, depth))};";
    }

    private string Declarator(string keyword, int depth)
    {
        if (keyword != "const" && Chance(15))
            return Visible(Fresh(keyword == "var"));
        if (Chance(88))
        {
            var value = Value(depth);
            return $"{Visible(Fresh(keyword == "var"))} = {value}";
        }
        var source = Pick("box", "[1, 2]", $"{{ a: {Atom()} }}");
        return $"{Pattern(keyword == "var", isArray: source[0] == '[')} = {source}";
    }

    private string Pattern(bool isVar, bool isArray)
    {
        var fallback = Chance(50) ? $" = {Atom()}" : "";
        var (first, second) = (Visible(Fresh(isVar)), Visible(Fresh(isVar)));
        return isArray
            ? $"[{first}{fallback}, {Pick("", "...", ", ")}{second}]"
            : $"{{ a: {first}{fallback}, {Pick("", "b: ")}{second} }}";
    }

    private string Value(int depth) =>
        random.Next(10) switch
        {
            0 or 1 => Literal(),
            2 => Atom(),
            3 when depth > 0 => Arrow(depth),
            _ => Expression(2),
        };

    private string Jump()
    {
        List<string> jumps = [];
        if (place.InFunction)
            jumps.AddRange(["return;", $"return {Expression(1)};", $"return {Expression(2)};", $"return {Atom()};"]);
        if (place.InLoop)
            jumps.AddRange(["continue;", "break;"]);
        if (place.InSwitch)
            jumps.Add("break;");
        jumps.AddRange(
            place.Labels.Select(label =>
                label.StartsWith("loop", StringComparison.Ordinal) && Chance(50)
                    ? $"continue {label};"
                    : $"break {label};"
            )
        );
        return jumps.Count > 0 && Chance(90) ? Pick([.. jumps])
            : Chance(15) ? $"throw {Atom()};"
            : $"log({Atom()});";
    }

    private string Loop(int depth) => Within(place with { InLoop = true }, () =>
        {
            var (keyword, index) = (Pick("let", "var"), $"i{counter++}");
            return random.Next(7) switch
            {
                0 =>
                    $"for ({keyword} {Declarator(keyword, 0)}, {Visible(index)} = 0; more() && {index} < 2; {index}++) {Block(depth)}",
                1 => $"for ({Pick("const", keyword)} {Visible(index)} of [{Literal()}, {Literal()}]) {Block(depth)}",
                2 => $"for ({Pick("const", keyword)} {Visible(index)} in {{ a: 1, b: 2 }}) {Block(depth)}",
                3 => $"while (more()) {Block(depth)}",
                4 => $"do {Block(depth)} while (more() && {Condition()});",
                5 => $"for (({Expression(1)}); more(); {Expression(1)}) {Block(depth)}",
                _ => $"while (true) {{ if (!more()) break;\n{Within(place, () => Body(depth - 1, most: 3))}}}",
            };
        });

    private string Labeled(int depth)
    {
        var isLoop = Chance(50);
        var label = (isLoop ? "loop" : "block") + counter++;
        return $"{label}: "
            + Within(place with { Labels = [.. place.Labels, label] }, () => isLoop ? Loop(depth) : Block(depth));
    }

    private string Handlers(int depth)
    {
        var handler = Chance(25)
            ? $"catch {Block(depth)}"
            : Within(place, () => $"catch ({Visible(Fresh())}) {{ log({names[^1]}); {Body(depth - 1, most: 2)}}}");
        return random.Next(6) switch
        {
            0 => $"finally {Block(depth)}",
            1 => $"{handler} finally {Block(depth)}",
            _ => handler,
        };
    }

    private string Switch(int depth) => $"switch ({Atom()}) {{\n" + Within(place with { InSwitch = true }, () =>
        {
            var fallbackAt = random.Next(5);
            var index = 0;
            return Many(
                0,
                4,
                () =>
                    (index++ == fallbackAt ? "default" : $"case {(Chance(80) ? Literal() : Expression(1))}")
                    + $": {Many(0, 2, () => Statement(depth - 2), " ")} {(Chance(50) ? Jump() : "")}\n",
                ""
            );
        }) + "}";

    private string Parameters() => Many(0, 2, () => random.Next(14) switch
            {
                0 => $"{Pattern(false, isArray: false)} = box",
                1
                    when Literal() is var literal
                        && Pick(literal, names.Count > 0 ? names[^1] : literal) is var fallback =>
                    $"{Visible(Fresh())} = {fallback}",
                2 when declaredHere.Add("v") => Visible("v"),
                _ => Visible(Fresh()),
            });

    private string FunctionRest(int depth, bool canYield = false, bool canAwait = false, string parameters = null) =>
        Within(new([], false, false, true, true, false, false), () =>
        {
            var head = parameters ?? Parameters();
            place = place with { CanYield = canYield, CanAwait = canAwait };
            return $"({head}) {FunctionBody(depth)}";
        });

    private string FunctionBody(int depth) =>
        $"{{\n{(depth < 0 || Chance(20) ? "" : Body(depth, most: 3))}{(Chance(60) ? $"return {Expression(2)};" : "")}}}";

    private string Arrow(int depth) =>
        Within(new([], false, false, true, place.HasThis, false, false), () =>
            $"({Parameters()}) => {(Chance(50) || depth <= 0 ? $"({Expression(2)})" : FunctionBody(depth - 1))}"
        );

    private string ClassRest(int depth)
    {
        var derives = Chance(35);
        var inField = new Place([], false, false, false, false, false, false);
        string Field() => Within(inField, Atom);
        var before = Chance(30) ? Pick("this;", "const early = tap(1);", "later(() => this.a);") : "";
        var constructor = derives
            ? $"constructor(x) {{ {before} const made = super(x); this.b = made.a; }}"
            : "constructor(x) { this.b = x; }";
        return (derives ? "extends Base " : "")
            + $"{{ {constructor} #p = {Field()}; {Pick("", "static ")}a = {Field()}; "
            + (Chance(25) ? $"static {{ log({Field()}); }} " : "")
            + (Chance(25) ? $"[{Atom()}]() {{}} " : "")
            + $"get p() {{ return #p in this && this.#p; }} m{FunctionRest(depth)} }}";
    }
}
