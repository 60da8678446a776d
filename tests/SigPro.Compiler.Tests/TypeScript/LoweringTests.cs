namespace SigPro.Compiler.Tests.TypeScript;

/// <summary>Constructs with a meaning at run time are run.</summary>
public sealed class LoweringTests
{
    [Fact]
    public void An_export_assignment_may_name_what_is_declared_below_it()
    {
        using var engine = new Jint.Engine();

        engine.Execute(
            "var module = {};"
                + Compile.ToJavaScript("/a.cts", "export = { a } as T\n[1].at(0)\nconst a = 2 // end").Text
        );

        Assert.Equal(2, engine.Evaluate("module.exports.a").ToObject() as double?);
    }

    [Theory]
    [InlineData("import * as self from 'main'; export=5")]
    [InlineData("import * as self from 'main'; export = late; const late = 5;")]
    public void An_export_assignment_in_an_ES_module_is_its_default_export(string source) =>
        Assert.Equal("5", Compile.Run("/a.ts", "export const result = { toJSON: () => self.default }; " + source));

    // tsc reads these, and esbuild does not.
    [Theory]
    [InlineData("export const result = (true ? (b) => (b) : d => 0)(1)", "1")]
    [InlineData("export const result = 1 as number <= 2", "true")]
    [InlineData("let f: ([a, , b]: T) => void; export const result = 1", "1")]
    [InlineData(
        "class A { async override b() {} readonly\nc = 1 } export const result = [Object.keys(new A()), new A().b() instanceof Promise]",
        "[['readonly','c'],true]"
    )]
    public void Rare_syntax_works(string source, string expected) =>
        Assert.Equal(expected, Compile.Run("/a.ts", source));

    [Theory]
    [InlineData(
        "enum A { B, C = 5, D, E = 'e' } export const result = A",
        "{'0':'B','5':'C','6':'D','B':0,'C':5,'D':6,'E':'e'}"
    )]
    [InlineData(
        "enum A { B = 'abc'.length, C, D = C * 2 } export const result = A",
        "{'3':'B','4':'C','8':'D','B':3,'C':4,'D':8}"
    )]
    [InlineData(
        "import { text, number } from 'other'; enum A { B = text, C = number } export const result = A",
        "{'7':'C','B':'text','C':7}"
    )]
    [InlineData("enum A { A, B = [A].map(A => A + 4)[0] } export const result = A", "{'0':'A','4':'B','A':0,'B':4}")]
    [InlineData(
        "enum A { ['b'] = 1 / 0, [`c`] = -0, D = 1e21, E = 2 ** -1 } export const result = [String(A.b), 1 / A.c < 0, A.D, A.E]",
        "['Infinity',true,1e+21,0.5]"
    )]
    [InlineData(
        "export const result = [A.B, A.C ** 2, A.B.toFixed(1), A['B']in[0, 0]]; const enum A { B = 1, C = -2 }",
        "[1,4,'1.0',true]"
    )]
    [InlineData("declare const enum A { B = 3 } export const result = A.B", "3")]
    [InlineData("enum A { B } (A.B as any) = 5; export const result = (A as any).B", "5")]
    [InlineData("enum A { B = 1 } export const result = ((A) => A.B)({ B: 2 })", "2")]
    [InlineData(
        "const B = 9; enum A { B = 1 } namespace A { export const c = B } export const result = A",
        "{'1':'B','B':1,'c':9}"
    )]
    [InlineData("let n = 0; enum A { B = 1 } n++\nA.B.toFixed(); export const result = n", "1")]
    public void Enums_work(string source, string expected) => Assert.Equal(expected, Compile.Run("/a.ts", source));

    [Theory]
    [InlineData(
        "namespace A { export let b = 1; export function up() { b++ } } A.up(); A.b *= 10; A.up(); export const result = A.b",
        "21"
    )]
    [InlineData(
        "namespace A { export const b = 1 } namespace A { export const c = { b }, d = (b => b)(2) } export const result = A",
        "{'b':1,'c':{'b':1},'d':2}"
    )]
    [InlineData(
        "namespace A.A.B{export const c=1}namespace A{export namespace A.B{export const d=c+1}}export const result = A",
        "{'A':{'B':{'c':1,'d':2}}}"
    )]
    [InlineData("namespace A { export class A { static b = 1 } export const c = A.b } export const result = A.c", "1")]
    [InlineData(
        "namespace A { let x = 1\nexport const { b, c: [d = 3], ...e } = { b: x, c: [], f: 4 } } export const result = A",
        "{'b':1,'d':3,'e':{'f':4}}"
    )]
    [InlineData(
        "namespace A { export let b: number\nexport declare const c: 1; export const d = () => c } A.c = 5; export const result = A.d()",
        "5"
    )]
    [InlineData("function a() { return a.b } namespace a { export const b = 2 } export const result = a()", "2")]
    [InlineData("namespace A { export type B = 1 } const A = 4; export const result = A", "4")]
    [InlineData(
        "namespace A { export const enum B { C = 2 } } enum D { E = A.B.C + 1 } export const result = [A.B.C, D.E]",
        "[2,3]"
    )]
    [InlineData(
        "import { Space } from 'other'; import I = Space.Inner; namespace A { export import v = I.value } export const result = A",
        "{'v':3}"
    )]
    [InlineData(
        "namespace T { export type U = 1 } import U = T.U; export import V = T.U; export { U }; export const result = 1",
        "1"
    )]
    [InlineData(
        "const A$ts1 = 3; namespace A { const A = 0; export const b = A$ts1 } export const result = A",
        "{'b':3}"
    )]
    public void Namespaces_work(string source, string expected) => Assert.Equal(expected, Compile.Run("/a.ts", source));

    [Theory]
    [InlineData(
        "class A { c = 3; constructor(public a = 1, private b?: number) { this.c += this.a } }",
        "{'a':1,'c':4}"
    )]
    [InlineData(
        "class B { x = 1 } class A extends B { constructor(readonly a = 2) { const b = 1\nsuper()\nthis.x += this.a + b } }",
        "{'x':4,'a':2}"
    )]
    [InlineData("class B { a = 1; b = 1 } class A extends B { a: number; declare b: number }", "{'b':1}")]
    [InlineData(
        "class A { accessor a: number = 1 as number\nstatic accessor #b = 2; accessor 'c'; d = [this.a++, this.a, A.#b, this.c] }",
        "{'d':[1,2,2,null]}"
    )]
    public void Fields_are_defined_by_default(string source, string expected) =>
        Assert.Equal(expected, Compile.Run("/a.ts", source + "\nexport const result = new A()"));

    [Theory]
    [InlineData("class B { a = 1 } class A extends B { a: number; b?: string }", "{'a':1}")]
    [InlineData(
        "class B { set a(v) { this.seen = v } } class A extends B { private a: number = 2 as number\n'b-c' = 3; 4 = 5 }",
        "{'4':5,'seen':2,'b-c':3}"
    )]
    [InlineData(
        "const a = 'outer'; class A { b = this.a + 1; c = a; constructor(public a = 1) { this.d = this.b } }",
        "{'a':1,'b':2,'c':'outer','d':2}"
    )]
    [InlineData(
        "class A extends Object { #a = this.p; #n: number\nb = this.#a; accessor c = this.b; d = this.c; constructor(public p = 7) { super() } }",
        "{'p':7,'b':7,'d':7}"
    )]
    [InlineData(
        "class B { static set a(v) { this.seen = v } } class A extends B { static a = 1; static #b = 2; static c: number; d = [A.seen, A.#b, 'c' in A] }",
        "{'d':[1,2,false]}"
    )]
    [InlineData(
        "const k = 'key'; class A { #a = 1 as number\npublic [k] = this.#a; f = () => this.key; g = this.f() }",
        "{'key':1,'g':1}"
    )]
    public void Fields_assign_without_useDefineForClassFields(string source, string expected) =>
        Assert.Equal(
            expected,
            Compile.Run("/a.ts", source + "\nexport const result = new A()", new(UseDefineForClassFields: false))
        );
}
