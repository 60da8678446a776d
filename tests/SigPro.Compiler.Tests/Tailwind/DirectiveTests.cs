using static SigPro.Compiler.Tests.Tailwind.TailwindProject;

namespace SigPro.Compiler.Tests.Tailwind;

public class DirectiveTests
{
    [Fact]
    public void Tailwinds_directives_work_across_imported_files()
    {
        using var project = new TailwindProject(
            "@import '//x.test/font.css';"
                + Import
                + "@import './parts/more.css'; .note { @apply p-2 hover:underline; @variant night { color: red } }",
            (
                "src/parts/more.css",
                """
                @theme { --color-brand: #123456; --color-spare: #654321; --color-scripted: #abcdef; --background-image-hero: url(./hero.png); }
                @utility tab-* { tab-size: --value(integer); }
                @custom-variant night (&:where(.night *));
                """
            ),
            ("src/parts/hero.png", ""),
            ("src/dot.png", "")
        );
        var css = project.RenderCleanly(
            "div({ class: 'night:text-brand tab-4 bg-hero w-[13px] mask-[url(./dot.png)]', style: 'color: var(--color-scripted)' })"
        );

        Assert.StartsWith("@import \"//x.test/font.css\";", css);
        string[] expected =
        [
            "--color-brand:#123456",
            "--color-scripted:#abcdef",
            ":where(.night *)",
            ".tab-4{tab-size:4}",
            "url(\"/out/hero.png\")",
            "width:13px",
            "mask-image:url(/out/dot.png)",
            ".note{padding:calc(var(--spacing)*2)",
            "/*! tailwindcss v4",
        ];
        Assert.All(expected, part => Assert.Contains(part, css));
        Assert.All(["--color-spare", "@apply", "@theme", "z-999"], part => Assert.DoesNotContain(part, css));
    }

    [Fact]
    public void A_reference_lends_the_theme_and_outputs_nothing()
    {
        using var project = new TailwindProject(
            "@reference './main.css'; a { @apply text-brand }",
            ("src/main.css", Import + "@theme { --color-brand: #123456 } b { top: 0 }")
        );
        Assert.StartsWith("a{color:var(--color-brand,#123456)}\n", project.RenderCleanly("'flex'"));
    }

    [Fact]
    public void Options_of_the_import_reach_Tailwind()
    {
        using var project = new TailwindProject("@import 'tailwindcss' prefix(tw) important;");
        var css = project.RenderCleanly("'tw:flex grid'");
        Assert.Contains(@".tw\:flex{display:flex!important}", css);
        Assert.DoesNotContain(".grid", css);
    }

    [Fact]
    public void DaisyUI_takes_its_options_with_no_node_modules()
    {
        using var project = new TailwindProject(
            Import
                + """
                @plugin "daisyui" { themes: nord --default; prefix: "d-"; include: button; }
                @plugin "daisyui/theme" { name: "ours"; --color-primary: #123456; }
                """
        );
        var css = project.RenderCleanly("'d-btn btn d-card'");
        Assert.All([".d-btn{", "[data-theme=nord]", "[data-theme=ours]"], part => Assert.Contains(part, css));
        Assert.All([".btn{", ".d-card", "[data-theme=dark]"], part => Assert.DoesNotContain(part, css));
    }

    [Fact]
    public void Plugins_and_config_files_may_be_modules_CommonJS_or_TypeScript()
    {
        using var project = new TailwindProject(
            Import
                + "@import './a/a.css'; @plugin './plugin.js'; @plugin 'old-plugin'; @config '../tailwind.config.ts';",
            (
                "src/plugin.js",
                "import plugin from 'tailwindcss/plugin'; export default plugin(({ addUtilities }) => addUtilities({ '.one': { top: btoa(atob('YWI=')) } }));"
            ),
            ("src/a/a.css", "@plugin './plugin.js';"),
            ("src/a/plugin.js", "export default ({ addUtilities }) => addUtilities({ '.two': { top: '2px' } });"),
            (
                "node_modules/old-plugin/index.js",
                "module.exports = require('tailwindcss/plugin')(api => api.addUtilities({ '.three': { top: require('./size') } }));"
            ),
            ("node_modules/old-plugin/size.js", "module.exports = '3px';"),
            (
                "tailwind.config.ts",
                "const brand: string = '#123456'; export default { content: ['./templates/*.txt'], theme: { extend: { colors: { brand } } } };"
            ),
            ("templates/a.txt", "text-brand")
        );
        var css = project.RenderCleanly("'one two three'");
        Assert.All([".one{top:YWI=}", ".two{top:2px}", ".three{top:3px}", ".text-brand{color:#123456}"], part =>
            Assert.Contains(part, css)
        );
    }

    [Fact]
    public void The_projects_own_Tailwind_wins()
    {
        using var project = new TailwindProject(Import);
        project
            .Disk.CopyFrom(Repository.PathOf("node_modules/tailwindcss"), "node_modules/tailwindcss")
            .CopyFrom(Repository.PathOf("node_modules/tailwindcss/dist"), "node_modules/tailwindcss/dist");
        project.Disk.Replace("node_modules/tailwindcss/dist/lib.mjs", "MIT License", "Own copy");
        project.Disk.Replace("node_modules/tailwindcss/index.css", "@layer base {", "@layer base { own { top: 0 }");
        var css = project.RenderCleanly();
        Assert.All(["Own copy", "own{top:0}"], part => Assert.Contains(part, css));
    }

    [Fact]
    public void Faults_point_at_the_users_CSS()
    {
        (string Css, string Expected)[] cases =
        [
            (
                ".flex-x { top: 0 }\na { @apply p-2 flex-x }",
                "part.css(2,16): error SIG4101: Tailwind: Cannot apply unknown utility class `flex-x`"
            ),
            ("a { @apply nope:flex }", "part.css(1,12): error SIG4101"),
            ("a { top: 0 }\n@theme { --a: 1; color: red }", "part.css(2,18): error SIG4101: Tailwind: `@theme` blocks"),
            ("@utility fine { top: 0 }\n@utility Bad! { top: 0 }", "part.css(2,1): error SIG4101"),
            ("@utility fine { top: 0 }\na { @utility inner { top: 0 } }", "part.css(2,5): error SIG4101"),
            ("\n@custom-variant bad;", "part.css(2,1): error SIG4101"),
            ("a { @variant nope { top: 0 } }", "part.css(1,14): error SIG4101"),
            ("a { top: 0;\n color: theme(colors.nope) }", "part.css(2,9): error SIG4101"),
            ("a { top: --spacing() }", "part.css(1,10): error SIG4101"),
            ("@plugin 'nothing';", "part.css(1,9): error SIG4102"),
            ("@plugin './throws.js';", "part.css(1,9): error SIG4101: \"./src/throws.js\" failed while loading: boom"),
            ("\n@plugin './late.js';", "part.css(2,1): error SIG4101: Tailwind: later"),
            ("@plugin './endless.js';", "part.css(1,1): error SIG4101: Tailwind: A function"),
            ("@plugin './broken.js';", "broken.js(1,16): error SIG2"),
            ("@source './nowhere';", "part.css(1,9): warning SIG4103"),
        ];
        using var project = new TailwindProject(
            "@import 'tailwindcss/utilities'; @theme { --spacing: 1px } @import './part.css';",
            ("src/throws.js", "throw new Error('boom'); export default 1;"),
            ("src/late.js", "export default () => { throw new Error('later'); };"),
            ("src/endless.js", "const f = () => 1 + f(); export default f;"),
            ("src/broken.js", "export default ;")
        );
        Assert.All(cases, item =>
        {
            project.Disk.Write("src/part.css", item.Css);
            project.Render();
            Assert.StartsWith("src/" + item.Expected, project.Faults);
        });
        project.Disk.Write("src/part.css", "");
        Assert.Contains(".flex{", project.RenderCleanly("'flex'"));
    }
}
