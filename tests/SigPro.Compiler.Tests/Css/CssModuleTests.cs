using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Tests.Css;

public class CssModuleTests
{
    // "§" and "¶" stand for the suffixes of a.module.css and b.module.css.
    private static string Plain(string text) =>
        text.Replace("_" + ContentHash.Of("a.module.css")[..6], "§")
            .Replace("_" + ContentHash.Of("b.module.css")[..6], "¶");

    [Theory]
    [InlineData(".a, div.b > #c:not(.d) { x: .5 }", ".a§,div.b§>#c§:not(.d§){x:.5}")]
    [InlineData("@media print { .a { &:hover .b { x: 1 } } }", "@media print{.a§{&:hover .b§{x:1}}}")]
    [InlineData(":global(.a .b) .c:global(.d) { x: 1 }", ".a .b .c§.d{x:1}")]
    [InlineData(".a :global .b :local(.c) .d, .e { x: 1 }", ".a§ .b .c§ .d,.e§{x:1}")]
    [InlineData(":global { .a { x: 1 } :local(.b) { x: 2 } }", ".a{x:1}.b§{x:2}")]
    [InlineData(".a { :global { .b { x: 1 } } }", ".a§{.b{x:1}}")]
    [InlineData("[href='.a'] { content: '.b'; color: #abc }", "[href=\".a\"]{content:\".b\";color:#abc}")]
    [InlineData(
        ".a { animation: 1s spin linear, fade } @keyframes spin { 50.5% { x: 1 } }",
        ".a§{animation:1s spin§ linear,fade}@keyframes spin§{50.5%{x:1}}"
    )]
    [InlineData(
        "@keyframes :global(spin) { to { x: 1 } } p { animation-name: spin }",
        "@keyframes spin{to{x:1}}p{animation-name:spin}"
    )]
    [InlineData("@scope (.a) to (.b) { p { x: 1 } }", "@scope (.a§) to (.b§){p{x:1}}")]
    [InlineData(@".sm\:a { x: 1 }", @".sm\:a§{x:1}")]
    public void Local_names_get_the_files_suffix(string css, string expected) =>
        Assert.Equal(expected, Plain(new StyleProject(("a.module.css", css)).RenderCleanly()));

    [Fact]
    public void Composes_adds_classes_from_this_file_another_and_the_page()
    {
        var project = new StyleProject(
            (
                "a.module.css",
                ".a { composes: b; composes: page from global; x: 1 } .b { composes: base wide from './b.module.css' }"
            ),
            ("b.module.css", ".base { composes: wide; x: 2 } .wide { x: 3 }")
        );
        Assert.Equal(".a§{x:1}", Plain(project.RenderCleanly()));
        var sheet = project.Load()!;
        Assert.Equal(
            ["a: a§ b§ base¶ wide¶ page", "b: b§ base¶ wide¶"],
            sheet.ClassNames!.Select(pair => Plain($"{pair.Key}: {pair.Value}"))
        );
        Assert.Equal(["/app/b.module.css"], sheet.Composes);
        Assert.Equal(["/app/a.module.css", "/app/b.module.css"], project.Workspace.Files.Inputs.Files.Order());
    }

    [Fact]
    public void An_export_block_gives_values_and_no_CSS()
    {
        var project = new StyleProject(("a.module.css", ":export { gap: 1px 2px; }"));
        Assert.Equal("", project.RenderCleanly());
        Assert.Equal("1px 2px", project.Load()!.ClassNames!["gap"]);
    }

    [Fact]
    public void Names_depend_on_neither_the_machine_nor_the_rules()
    {
        var names = new StyleProject("C:/Users/x", ("src/a.module.css", ".a { x: 1 }")).Load()!.ClassNames;
        Assert.Equal(names, new StyleProject(("src/a.module.css", ".a { x: 2 }")).Load()!.ClassNames);
        Assert.NotEqual(names, new StyleProject(("lib/a.module.css", ".a { x: 1 }")).Load()!.ClassNames);
        Assert.Null(new StyleProject(("a.css", ".a { x: 1 }")).Load()!.ClassNames);
    }

    [Theory]
    [InlineData(".a { composes: buton } .button { x: 1 }", "(1,16): error SIG4005", "Did you mean \"button\"?")]
    [InlineData(".a { composes: b } .b { composes: a }", "error SIG4005", "composes itself")]
    [InlineData(".a { composes: b from './b.module.css' }", "error SIG4005", "composes itself")]
    [InlineData(".a .b { composes: a }", "(1,9): error SIG4005", "one class")]
    [InlineData(".a { composes: b from './c.module.css' }", "(1,23): error SIG4002", "not found")]
    [InlineData("@value red: #f00;", "(1,1): error SIG4006", "custom property")]
    public void A_fault_names_its_place_and_cause(string css, string place, string cause)
    {
        var faults = new StyleProject(
            ("a.module.css", css),
            ("b.module.css", ".b { composes: a from './a.module.css' }")
        ).RenderFaults();
        Assert.Contains(place, faults);
        Assert.Contains(cause, faults);
    }
}
