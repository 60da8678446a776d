namespace SigPro.Compiler.Tests.Minifying.Support;

/// <summary>Statements that people seldom write, and that old packages and compilers do.</summary>
internal sealed partial class RandomProgram
{
    private string RareForm(int depth) =>
        random.Next(9) switch
        {
            0 or 1 or 2 => VarInCatch(depth),
            3 or 4 => ClassThatReadsItsName(),
            5 => CaughtPattern(depth),
            6 => VarNamedAsParameter(),
            7 => SelfNamedFunction(),
            _ => FinallyThatOverrides(),
        };

    private string VarInCatch(int depth)
    {
        var name = Pick("u", "v", "w", $"v{counter++}");
        var declaration = Pick(
            $"var {name} = {Atom()};",
            $"var {name};",
            $"var [{name}] = [{Atom()}];",
            $"var {{ a: {name} = 1 }} = box;",
            $"for (var {name} in {{ k: 1 }}) log({name});",
            $"for (var {name} = 0; {name} < 2; {name}++);",
            $"if ({Condition()}) {{ var {name} = 5; }}",
            $"try {{ throw 6; }} catch ({name}) {{ var {name} = 7; log({name}); }}"
        );
        Visible(name);
        return $"try {{ throw {Literal()}; }} catch ({name}) {{ {declaration} log({name}); {Block(depth)} later(() => log({name})); }} log({name});";
    }

    private string ClassThatReadsItsName()
    {
        var (parent, heir) = ($"Parent{counter++}", $"Heir{counter++}");
        var read = Pick(
            "log(this.constructor.name);",
            "log(new.target.name);",
            "const { name } = this.constructor; log(name);",
            "const type = this.constructor; log(type.name, type.length);",
            "log(Object.getPrototypeOf(this).constructor.name);"
        );
        var (declaration, extended) = Pick(
            ($"class {parent} {{ constructor() {{ {read} }} }}", parent),
            ($"function {parent}() {{ {read} }}", parent),
            (
                $"const {parent} = Base => class extends Base {{ constructor() {{ super(); {read} }} }};",
                $"{parent}(Object)"
            ),
            ($"const {parent} = {{ Base: class {{ constructor() {{ {read} }} }} }};", $"{parent}.Base")
        );
        var definition = Pick(
            $"class {heir} extends {extended} {{}}",
            $"const {heir} = class extends {extended} {{}};"
        );
        return $"{{ {declaration} {definition} new {heir}(); }}";
    }

    private string CaughtPattern(int depth) =>
        "try { throw box; } "
        + Within(place, () => $"catch ({Pattern(false, isArray: false)}) {{ log({names[^1]}); {Block(depth)} }}");

    private string VarNamedAsParameter() =>
        $"log(((p, read = () => p) => {{ var p{Pick("", $" = {Literal()}")}; return [p, read()]; }})({Atom()}));";

    private string SelfNamedFunction() =>
        $"log((function self(p) {{ {Pick("var self;", "var self = p;", "let self = 1;", "function self() {}", "")} return typeof self; }})({Atom()}));";

    private string FinallyThatOverrides() =>
        $"log((() => {{ out: try {{ return {Expression(1)}; }} finally {{ if ({Condition()}) {Pick("break out", "return 1")}; }} return 2; }})());";
}
