namespace SigPro.Compiler.Tests.Css;

public class MinifierTests
{
    [Theory]
    [InlineData("margin: 0px 0.50em -0.5px 0.50em", "margin:0 .5em -.5px")]
    [InlineData("padding: 1.0px 2px 1px 2px ! IMPORTANT", "padding:1px 2px!important")]
    [InlineData(
        "color: #FF0000; background: WHITE; border: 0px solid rgb(0, 17, 34)",
        "color:red;background:#fff;border:0 solid #012"
    )]
    [InlineData(
        "color: rgba(0, 0, 0, 0.5); fill: rgb(0 0 0 / 20%); stroke: rgba(0, 0, 0, 0.123)",
        "color:#00000080;fill:#0003;stroke:rgba(0,0,0,.123)"
    )]
    [InlineData(
        "background: linear-gradient( to right , black 0% , transparent )",
        "background:linear-gradient(to right,#000 0%,#0000)"
    )]
    [InlineData("width: calc( 0px + ( 2 * 0.5em ) / 3 - -1px )", "width:calc(0px + (2*.5em)/3 - -1px)")]
    [InlineData(
        "font: bold 12px / 1.5 'A B', black; font-weight: bold",
        "font:bold 12px/1.5 \"A B\",black;font-weight:700"
    )]
    [InlineData("transition: color 150ms, top 0ms 1000ms", "transition:color .15s,top 0ms 1s")]
    [InlineData("--a:  0.50px  ,  #FFFFFF ; --b: ; --c: { a : b }", "--a:.50px,#FFFFFF;--b: ;--c:{a : b}")]
    [InlineData("color: red; top: 0; color: red;;", "top:0;color:red")]
    [InlineData(
        "-webkit-transform: none; -o-transform: none; transform: none; -webkit-user-select: none; user-select: none",
        "transform:none;-webkit-user-select:none;user-select:none"
    )]
    public void Declarations_get_shorter(string css, string expected) =>
        Assert.Equal($"a{{{expected}}}", StyleProject.Minify($"a {{ {css} }}"));

    [Theory]
    [InlineData("a > b , c + d ~ e  f { x: 1 }", "a>b,c+d~e f{x:1}")]
    [InlineData(
        "*::before, *.a, a * :is( b > c ), [a='b'], [a='1'] { x: 1 }",
        ":before,.a,a * :is(b>c),[a=b],[a=\"1\"]{x:1}"
    )]
    [InlineData(
        "a { x: 1 } a { y: 2 } b { z: 3 } .c:hover { z: 3 } d { } @media print { e { } }",
        "a{x:1;y:2}b,.c:hover{z:3}"
    )]
    [InlineData("a { x: 1 } b { x: 2 } a { x: 1 }", "b{x:2}a{x:1}")]
    [InlineData(
        "@media (min-width : 1px) and ( width <= 2px ) { a { x: 1 } } @media (min-width:1px) and (width<=2px) { b { x: 2 } }",
        "@media (min-width:1px) and (width<=2px){a{x:1}b{x:2}}"
    )]
    [InlineData("@keyframes a { from { x: 1 } 100% { x: 1 } }", "@keyframes a{0%{x:1}to{x:1}}")]
    [InlineData(
        ".a { x: 1; & > b { y: 2 } a:hover { y: 3 } @media print { z: 3 } w: 4 }",
        ".a{x:1;&>b{y:2}a:hover{y:3}@media print{z:3}w:4}"
    )]
    [InlineData("<!-- a/* */b { x: 1/* */px a /* */ b } -->", "a/**/b{x:1/**/px a b}")]
    [InlineData("@future  thing ( a : 0.50 ) { b : #FFFFFF ; c { } }", "@future thing (a : 0.50){b : #FFFFFF;c{}}")]
    [InlineData(
        "@-webkit-keyframes a { to { x: 1 } } @-webkit-keyframes b { } @keyframes a { to { x: 2 } }",
        "@-webkit-keyframes b{}@keyframes a{to{x:2}}"
    )]
    public void Rules_get_shorter(string css, string expected) => Assert.Equal(expected, StyleProject.Minify(css));

    [Theory]
    [InlineData("a{flex:1 1 0px;line-height:0px;z-index:1.0;width:0%;rotate:0deg}")]
    [InlineData("a{height:100vh;height:100dvh;color:red!important;color:red}")]
    [InlineData("a{margin:var(--a) var(--a);padding:inherit inherit;border-radius:1px 1px/1px 1px}")]
    [InlineData("a{animation:white 1s;grid-area:black;background:element(#aabbcc)}")]
    [InlineData("a{*zoom:1;filter:progid:DXImageTransform.Microsoft.gradient(startColorstr=#FF000000);width:1px\\9}")]
    [InlineData("a{x:1.0.5 1e3 0.5e-1px;y:a / *b}", "a{x:1.0.5 1e3 0.5e-1px;y:a/ *b}")]
    [InlineData("@font-face{unicode-range:U+0025-00FF,u+0e00-0.50,U+4??}")]
    [InlineData("@property --a{syntax:\"<length>\";initial-value:0px}")]
    [InlineData("a::-moz-selection{x:1}a::selection{x:1}a:future{x:1}#1{x:1}b{x:1}")]
    [InlineData("a{x:1}b{x:2}a{y:3}")]
    [InlineData("a :hover,svg|*.a,li:nth-child(2n + 1 of .a){x:1}")]
    [InlineData("@layer a{}@layer{a{x:1}}@layer{a{x:2}}@keyframes a{}")]
    [InlineData("a{@layer x{y:1}}b{@layer z{y:1}}a{@layer x{y:1}}")]
    [InlineData("@supports selector(a :hover) and (not (a:b)){a{x:1}}")]
    [InlineData(".\\31 0,.a\\:b,.\\31  a{x:1}")]
    [InlineData("a{x:1};b{x:2}")]
    [InlineData("a{-webkit-transform:a;transform:b;transition:c;-webkit-transition:c}")]
    public void What_could_change_meaning_stays(string css, string? expected = null) =>
        Assert.Equal(expected ?? css, StyleProject.Minify(css));
}
