using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Minifying;

/// <summary>
/// Each case is the result of a function of t, e and n, which are also the names that the renamer gives.
/// </summary>
public class ExpressionTests
{
    [Theory]
    [InlineData("60 * 60 * 1000", "36e5")]
    [InlineData("1 / 3", "1/3")]
    [InlineData("1 << 4 | 1", "17")]
    [InlineData("'a' + 'b' + 1", "\"ab1\"")]
    [InlineData("t + 'a' + 'b'", "t+\"ab\"")]
    [InlineData("t + 1 + 2", "t+1+2")]
    [InlineData("`a${1}b${t}` + 'c'", "`a1b${t}c`")]
    [InlineData("'abc'.length", "3")]
    [InlineData("typeof (() => {})", "\"function\"")]
    [InlineData("[undefined, Infinity, true, 'a' === 'b']", "[void 0,1/0,!0,!1]")]
    public void Constants_fold_where_that_is_no_longer(string source, string expected) =>
        AssertResult(source, expected);

    [Theory]
    [InlineData("!(t === e)", "t!==e")]
    [InlineData("!(t < e)", "!(t<e)")]
    [InlineData("null == t", "t==null")]
    [InlineData("t === null || t === undefined", "t==null")]
    [InlineData("typeof t === 'string'", "typeof t==\"string\"")]
    [InlineData("typeof t === 'undefined'", "t===void 0")]
    [InlineData("typeof window !== 'undefined'", "typeof window<\"u\"")]
    [InlineData("t && (e && n)", "t&&e&&n")]
    [InlineData("Boolean(t)", "!!t")]
    public void Comparisons_and_logic_take_their_short_form(string source, string expected) =>
        AssertResult(source, expected);

    [Theory]
    [InlineData("!t ? e : n", "t?n:e")]
    [InlineData("t ? true : false", "!!t")]
    [InlineData("t ? t : e", "t||e")]
    [InlineData("t != null ? t : e", "t??e")]
    [InlineData("t === null || t === void 0 ? void 0 : t.a.b()", "t?.a.b()")]
    [InlineData("undefined?.a.b(e()) ?? null?.(e()) ?? t", "t")]
    [InlineData("t ? (e ? 1 : n) : n", "t&&e?1:n")]
    [InlineData("t ? e(1) : e(2)", "e(t?1:2)")]
    [InlineData("t() ? g(1) : g(2)", "t()?g(1):g(2)")]
    [InlineData("t ? e.a = 1 : e.a = 2", "e.a=t?1:2")]
    [InlineData("!!t ? 1 : 2", "t?1:2")]
    public void Conditionals_merge(string source, string expected) => AssertResult(source, expected);

    [Theory]
    [InlineData("t.a = t.a + e", "t.a+=e")]
    [InlineData("t.a.b = t.a.b + e", "t.a.b=t.a.b+e")]
    [InlineData("t.a || (t.a = e)", "t.a||=e")]
    [InlineData("t.a = t.a || e", "t.a=t.a||e")]
    [InlineData("t['a']['1']['b-c']", "t.a[1][\"b-c\"]")]
    [InlineData("[{ 'a': 1, ['b']: 2, '3': 3, t: t }]", "[{a:1,b:2,3:3,t}]")]
    [InlineData("[new Error(t), new Object(), new Array(), new Map()]", "[Error(t),{},[],new Map]")]
    [InlineData("(function (a, b) { return a * b; })(t, 2)", "t*2")]
    [InlineData("(0, t.m)()", "(0,t.m)()")]
    public void Assignments_properties_and_calls_shorten_only_where_nothing_can_tell(string source, string expected) =>
        AssertResult(source, expected);

    private static void AssertResult(string source, string expected) =>
        Assert.Equal($"use((t,e,n)=>{expected});", BackEnd.Minify($"use((t, e, n) => {source});"));
}
