using System.Text.RegularExpressions;
using SigPro.Compiler.JavaScript.Printing;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Renaming;

public class RenamerTests
{
    [Theory]
    [InlineData("let a = 1;", "let a = 2; f({ a });", "let a = 1; let a$1 = 2; f({ a: a$1 });")]
    [InlineData("let p = 1;", "p(li => li); f(p => p);", "let p$1 = 1; p((li) => li); f((p) => p);")]
    [InlineData("let a, a$1;", "let a;", "let a, a$1; let a$2;")]
    [InlineData("let a = 1;", "let a = 2; eval(b);", "let a$1 = 1; let a = 2; eval(b);")]
    [InlineData("let f = 1;", "function f() {}", "let f$1 = 1; function f() {}")]
    public void Readable_code_changes_only_the_names_that_clash(string first, string second, string expected) =>
        Assert.Equal(expected, OnOneLine(BackEnd.Print(first, second)));

    [Theory]
    [InlineData(
        "function f() {}",
        "Object.defineProperty(f$1, \"name\", { value: \"f\" }); function f() {} function f$1() {}"
    )]
    [InlineData("const f = () => {};", "const f = () => {}; const f$1 = { f: () => {} }.f;")]
    [InlineData(
        "class F {}",
        "class F {} class F$1 { static { Object.defineProperty(this, \"name\", { value: \"F\" }); } }"
    )]
    public void A_renamed_function_gets_its_name_property_back(string module, string expected) =>
        Assert.Equal(expected, OnOneLine(BackEnd.Print(module, module)));

    [Fact]
    public void A_local_gives_way_to_the_import_that_it_would_hide()
    {
        var (imported, local) = (new Variable("value"), new Variable("value"));
        List<Stmt> statements =
        [
            Make.Declare(BindingKind.Let, imported, null),
            new ExprStmt(Make.Arrow(Make.Call(Make.Name(imported), Make.Name(local)), Make.Name(local))),
        ];
        Assert.Equal("let value; (value$1) => value(value$1);", OnOneLine(BackEnd.Emit(statements, [], new()).Code));
    }

    [Theory]
    [InlineData(
        "f((first, second) => first(second), (third, fourth) => () => fourth);",
        "f((t,e)=>t(e),(t,e)=>()=>e);"
    )]
    [InlineData("f(outer => [inner => inner, inner => outer]);", "f(t=>[t=>t,e=>t]);")]
    [InlineData("t(e, first => first);", "t(e,n=>n);")]
    [InlineData("f(seen => eval(g), unseen => unseen);", "f(seen=>eval(g),t=>t);")]
    public void Short_names_repeat_wherever_they_hide_nothing(string source, string expected) =>
        Assert.Equal(expected, BackEnd.Minify(source));

    [Fact]
    public async Task Thousands_of_variables_in_one_scope_get_valid_names_of_their_own()
    {
        var names = Enumerable.Range(0, 5000).Select(i => $"v{i}").ToList();
        var declarations = string.Concat(names.Select(name => $"let {name} = ++shared;"));
        var code =
            $"{declarations} later(({string.Join(',', names.Take(80).Select(name => "p" + name))}) => [{string.Join(',', names)}].join());";
        Assert.Equal(1, await Traces.AssertAlike([("many", code, false)]));
    }

    private static string OnOneLine(string code) => Regex.Replace(code, @"\s+", " ").Trim();
}
