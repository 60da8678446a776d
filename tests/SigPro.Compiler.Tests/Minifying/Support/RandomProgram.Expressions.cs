namespace SigPro.Compiler.Tests.Minifying.Support;

internal sealed partial class RandomProgram
{
    private string Literal() =>
        Pick(
            "0",
            "1",
            "2",
            "3",
            "(-1)",
            "(-0)",
            "0.5",
            "1e21",
            "1e-7",
            "2147483648",
            "255",
            "NaN",
            "Infinity",
            "null",
            "undefined",
            "(void 0)",
            "true",
            "false",
            "''",
            "'a'",
            "'b'",
            "'1'",
            "'undefined'",
            "'a longer text'",
            "`t`",
            "'\\n\"`${'",
            Chance(20) ? "2n" : "1",
            "null",
            "undefined"
        );

    // Recent names are likelier, so many variables are read once, soon after they are declared.
    private string Name() =>
        names.Count == 0 ? "shared" : names[^(1 + random.Next(Math.Min(names.Count, Chance(65) ? 2 : 12)))];

    private string Atom() =>
        random.Next(40) switch
        {
            < 20 => Name(),
            < 30 => Literal(),
            < 34 => $"tap({(Chance(50) ? Literal() : Name())})",
            34 => "box",
            35 => "loud",
            36 => "shared",
            37 when place.HasThis => Pick("this", "this?.a", "arguments.length", "arguments[0]"),
            38 when Chance(15) => "missing",
            _ => $"box.{Pick("a", "b", "self")}",
        };

    private string Condition() =>
        random.Next(6) switch
        {
            0 => "more()",
            1 => Atom(),
            2 => $"!{Atom()}",
            3 => NullTest(Name()),
            _ => Expression(2),
        };

    private string NullTest(string name) =>
        Pick(
            $"({name} == null)",
            $"({name} != null)",
            $"(null != {name})",
            $"({name} === null || {name} === undefined)",
            $"({name} !== undefined && {name} !== null)",
            $"(typeof {name} === 'undefined')",
            $"(typeof {name} != 'undefined')",
            $"({name} === undefined)",
            "(typeof missing === 'undefined')"
        );

    private string Target() => Chance(65) ? Name() : Pick("box.a", "box.b", "shared", $"box[{Atom()}]", $"{Name()}.a");

    private string Assignment(int depth)
    {
        var target = Target();
        return random.Next(9) switch
        {
            0 => $"{target} {Pick("+=", "-=", "*=", "|=", "&&=", "||=", "??=")} {Expression(depth - 1)}",
            1 => Pick($"{target}++", $"--{target}"),
            2 => $"{target} = {target} {Pick("+", "-", "<<", "||", "&&", "??")} {Expression(depth - 1)}",
            3 => $"{target} {Pick("||", "&&", "??")} ({target} = {Expression(depth - 1)})",
            4 => $"{Condition()} ? {target} = {Atom()} : {target} = {Atom()}",
            5 => Pick($"[{target}, {Target()} = 1] = [{Atom()}]", $"{{ a: {target} }} = box"),
            _ => $"{target} = {Expression(depth - 1)}",
        };
    }

    private string Expression(int depth)
    {
        if (depth <= 0)
            return Atom();
        string Inner() => Expression(depth - 1 - random.Next(2));
        return random.Next(27) switch
        {
            0 or 1 => Atom(),
            2 or 3 =>
                $"({Inner()} {Pick("+", "+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>")} {Inner()})",
            4 or 5 => $"({Inner()} {Pick("==", "!=", "===", "!==", "<", ">=", ">", "<=")} {Inner()})",
            6 or 7 or 8 => $"({Inner()} {Pick("&&", "||", "&&", "||", "??")} {Inner()})",
            9 or 10 => $"({Pick("!", "!", "!!", "-", "+", "~", "typeof ", "void ")}{Inner()})",
            11 or 12 => $"({Inner()} ? {Inner()} : {Inner()})",
            13 => Repeating(Inner(), Inner(), Inner(), Name()),
            14 or 15 => $"({Assignment(depth)})",
            16 => $"({Inner()}, {Inner()})",
            17 => $"[{Many(0, 2, () => Chance(15) ? $"...[{Inner()}]" : Inner())}]",
            18 => $"({{ {Many(0, 2, () => Property(depth))} }})",
            19 => $"`<${{{Inner()}}}|${{{Atom()}}}>`",
            20 => $"({Inner()})?.{Pick("a", "length", "self.a", "m()", $"[{Atom()}]", $"m?.({Atom()})")}",
            21 => Call(Inner()),
            22 => $"({(Chance(50) ? Arrow(depth - 1) : "function " + FunctionRest(depth - 2))})({Many(0, 2, Inner)})",
            23 when place.CanYield => $"(yield {Inner()})",
            23 when place.CanAwait => $"(await {Inner()})",
            24 => $"later({Arrow(depth - 1)})",
            25 => Pick(
                $"Math.max({Inner()}, 1)",
                $"Boolean({Inner()})",
                $"new Error({Atom()})",
                $"({Atom()} in box)",
                $"(delete box[{Atom()}])"
            ),
            _ => $"tap({Inner()})",
        };
    }

    /// <summary>The same part twice, which chance alone would seldom give.</summary>
    private string Repeating(string a, string b, string c, string name) =>
        "("
        + Pick(
            $"{a} ? {b} : {b}",
            $"{name} ? {name} : {b}",
            $"{name} ? {b} : {name}",
            $"{a} ? ({c} ? 1 : {b}) : {b}",
            $"{a} ? {b} : ({c} ? {b} : 2)",
            $"{a} ? ({c}, {b}) : {b}",
            $"{a} ? ({c} || {b}) : {b}",
            $"{a} ? {b} : ({c} && {b})",
            $"{a} ? true : {b}",
            $"{a} ? false : {b}",
            $"{a} ? {b} : true",
            $"{a} ? {b} : false",
            $"{a} ? {name}({b}) : {name}({c})",
            $"{NullTest(name)} ? {name} : {b}",
            $"{NullTest(name)} ? {b} : {name}",
            $"{NullTest(name)} ? undefined : {name}.a",
            $"{NullTest(name)} ? {name}.m({b}).a : undefined",
            $"{NullTest(name)} && {name}.m()",
            $"{NullTest(name)} || ({name} = {b})",
            $"({name} = {a}) === null || {name} === void 0 ? void 0 : {name}.a",
            $"({a} & 1) !== 0 ? 1 : 2"
        )
        + ")";

    private string Call(string argument) =>
        random.Next(10) switch
        {
            0 => $"box.m({argument})",
            1 => $"(0, box.m)({argument})",
            2 => $"({Literal()} ? box.m : tap)({argument})",
            3 => $"box.m`a${{{argument}}}\\n`",
            4 when Chance(25) => $"eval('typeof {Name()}')",
            5 when names.FindLast(name => name[0] is 'f' or 'l') is { } function => $"{function}({argument})",
            _ => $"attempt(() => {Name()}({Literal()}))",
        };

    private string Property(int depth) =>
        random.Next(8) switch
        {
            0 => Name(),
            1 => $"[{Atom()}]: {Atom()}",
            2 => $"...{Atom()}",
            3 => $"get a{FunctionRest(-1, parameters: "")}",
            4 => $"m: {Arrow(depth - 1)}",
            _ => $"{Pick("a", "b", "'1'", "'a-b'")}: {Expression(depth - 1)}",
        };
}
