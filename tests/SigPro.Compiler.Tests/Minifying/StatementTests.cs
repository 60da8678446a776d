using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Minifying;

public class StatementTests
{
    [Theory]
    [InlineData("if (t) a(); else b();", "t?a():b()")]
    [InlineData("if (!t) { a(); b(); }", "t||(a(),b())")]
    [InlineData("if (t) { if (e) throw 1; }", "if(t&&e)throw 1")]
    [InlineData("a(); if (t) return 1; else if (e) return 2; return 3;", "return a(),t?1:e?2:3")]
    [InlineData("if (t) return; if (e) return; a();", "t||e||a()")]
    [InlineData("if (t != null) t.m(); return undefined;", "t?.m()")]
    [InlineData("if (false) { var v = a(); } else b(); return v; c();", "b()")]
    [InlineData("while (true) { if (a()) break; if (t) continue; b(); }", "for(;!a();)t||b()")]
    [InlineData("for (const item of t) { a(item); }", "for(let e of t)a(e)")]
    [InlineData("outer: for (;;) { unused: for (;;) { continue outer; } }", "t:for(;;)for(;;)continue t")]
    [InlineData(
        "switch (t) { case 1: return 1; case 2: return 1; case 3: a(); break; default: }",
        "switch(t){case 1:case 2:return 1;case 3:a()}"
    )]
    [InlineData("try { a(); } catch (unused) { b(); } finally {}", "try{a()}catch{b()}")]
    [InlineData("{ const v = a(); b(v, v); } debugger;", "let n=a();b(n,n);debugger")]
    public void Statements_take_their_short_form(string source, string expected) => AssertBody(source, expected);

    [Theory]
    [InlineData("const v = t.a; const w = v.b(); return w + 1;", "return t.a.b()+1")]
    [InlineData("const v = a(); return b() + v;", "let n=a();return b()+n")]
    [InlineData("const v = a(); return t && v;", "let n=a();return t&&n")]
    [InlineData("const v = {}; for (;;) a(v);", "let n={};for(;;)a(n)")]
    [InlineData("const same = t; return () => same.a + same.b;", "return()=>t.a+t.b")]
    [InlineData("const unused = a(), pure = [t, {}]; let written; written = b();", "a(),b()")]
    [InlineData("function log(text) { a(text); b(text); } log(t); c();", "a(t),b(t),c()")]
    public void Values_go_to_their_one_use_when_nothing_between_could_tell(string source, string expected) =>
        AssertBody(source, expected);

    [Theory]
    [InlineData(
        "const DEBUG = false, SIZE = 4; function trace() { a(); } if (DEBUG) trace(); b(SIZE * 2, SIZE);",
        "b(8,4);"
    )]
    [InlineData(
        "function odd(n) { return even(n); } function even(n) { return odd(n); } class Unused { m() { odd(); } } a();",
        "a();"
    )]
    [InlineData("const unused = /* @__PURE__ */ make(a()), kept = make();", "a(),make();")]
    [InlineData(
        "const list = []; let count = 0; class Box {} export { list, count, Box };",
        "var t=[],e=0,n=class{};export{t as list,e as count,n as Box};"
    )]
    [InlineData("a(() => late); const late = 1;", "a(()=>t);let t=1;")]
    [InlineData("function double(n) { return n * 2; } a(x => double(x.y));", "a(t=>t.y*2);")]
    [InlineData("export default function Page() { return 1; }", "export default function(){return 1};")]
    [InlineData(
        "export default (function () { return this; }).call(a);",
        "export default(function(){return this}).call(a);"
    )]
    [InlineData("function Named() {} a(Named.name);", "function Named(){}a(Named.name);")]
    [InlineData("a(class { #count = 0; #step() { this.#count++; } });", "a(class{#t=0;#e(){this.#t++}});")]
    public void The_whole_chunk_is_considered(string source, string expected) =>
        Assert.Equal(expected, BackEnd.Minify(source));

    private static void AssertBody(string source, string expected) =>
        Assert.Equal($"use(function(t,e){{{expected}}});", BackEnd.Minify($"use(function (t, e) {{ {source} }});"));
}
