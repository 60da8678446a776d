using SigPro.Compiler.Tests.Bundling;

namespace SigPro.Compiler.Tests.Graph;

public class ErrorTests
{
    [Fact]
    public void A_missing_export_shows_its_place_and_the_nearest_name() =>
        Assert.Equal(
            """
            src/cart.js(3,10): error SIG2003: "./store.js" has no export named "$totl".
              3 | import { $totl } from './store.js';
                |          ^^^^^
              Did you mean "$total"?
            """,
            new TestProject(
                ("main.js", "import './src/cart.js';"),
                ("src/cart.js", "\r\n\r\nimport { $totl } from './store.js';\r\n"),
                ("src/store.js", "export const $total = 1;")
            ).BuildErrors()
        );

    [Theory]
    [InlineData("import './stor.js';\n// store.js", "main.js(1,8): error SIG2002", "Did you mean \"./store.js\"?")]
    [InlineData("import './componnts/Card';\n// components/Card.js", "SIG2002", "Did you mean \"./components/Card\"?")]
    [InlineData("import './Lib/card.js';\n// lib/Card.js", "SIG2004", "\"./lib/Card.js\"")]
    [InlineData("import './card';\n// Card.ts", "SIG2004", "\"./Card.ts\"")]
    [InlineData("import 'store.js';\n// store.js", "SIG2002", "Did you mean \"./store.js\"?")]
    [InlineData(
        "import 'dayjz';\n// node_modules/dayjs/index.js",
        "SIG2002",
        "Did you mean \"dayjs\"? If not, install it with: dotnet sigpro add dayjz"
    )]
    [InlineData("import '@scope/absent/deep';", "SIG2002", "dotnet sigpro add @scope/absent")]
    [InlineData("import 'sigpro/plugin';", "SIG2006", "Did you mean \"sigpro/plugins\"?")]
    [InlineData(
        "import 'a';\n// node_modules/a/index.js\nrequire('b');\n// node_modules/b/index.js\nrequire('gone');",
        "node_modules/b/index.js(1,9): error SIG2002",
        "main.js → node_modules/a/index.js → node_modules/b/index.js"
    )]
    [InlineData("import './a.js';\n// a.js\nimport 'node:path';", "a.js(1,8): error SIG2005", "main.js → a.js")]
    [InlineData(
        "import 'a';\n// node_modules/a/package.json\n{ \"main\": }",
        "SIG1004",
        "node_modules/a/package.json(1,11)"
    )]
    [InlineData(
        "import { x } from './all.js';\n// all.js\nexport * from './a.js'; export * from './b.js';\n"
            + "// a.js\nexport let x;\n// b.js\nexport let x;",
        "main.js(1,10): error SIG2011",
        "two \"export *\""
    )]
    [InlineData("export { x } from './main.js';", "main.js(1,10): error SIG2003", "\"x\"")]
    [InlineData("import { Card } from './a.js';\n// a.js\nexport default 1;", "SIG2003", "only a default export")]
    [InlineData("import './a.scss';\n// a.scss", "a.scss: error SIG2009", "Compile it to CSS")]
    [InlineData("import './a.json';\n// a.json\n{\n  \"é\": nope }", "a.json(2,", "not valid JSON")]
    [InlineData("import './a.json';\n// a.json", "a.json(1,1): error SIG1004", "no value")]
    [InlineData("const x = <p/>;", "main.js(1,11): error SIG2001", ".jsx")]
    [InlineData("let a; let a;", "main.js(1,12): error SIG2001", "already been declared")]
    [InlineData("import.meta.glob(pattern);", "main.js(1,18): error SIG2008", "string literal")]
    [InlineData("import.meta.glob('./*.js', { eagre: true });", "SIG2008", "Did you mean \"eager\"?")]
    [InlineData(
        "new Worker(new URL('./a.js', import.meta.url));\n// a.js\nnew Worker(new URL('./b.js', import.meta.url));\n"
            + "// b.js\nnew Worker(new URL('./a.js', import.meta.url));",
        "b.js(1,20): error SIG2014",
        "a.js"
    )]
    public void A_fault_names_its_place_and_cure(string program, string place, string cure)
    {
        var report = new TestProject(Differential.Files(program)).BuildErrors();
        Assert.Contains(place, report, StringComparison.Ordinal);
        Assert.Contains(cure, report, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_fault_of_a_run_is_reported()
    {
        var project = new TestProject(
            ("main.js", "import './a.js'; import './b.js'; import './absent.js'; import { no } from './c.js';"),
            ("a.js", "("),
            ("b.js", ")"),
            ("c.js", "export {};")
        );
        project.BuildErrors();
        Assert.Equal(["SIG2001", "SIG2001", "SIG2002", "SIG2003"], project.Bag.ToList().Select(fault => fault.Code));
    }

    [Theory]
    [InlineData(
        "import s from './appsettings.Production.json'; log(s);\n// appsettings.Production.json\n{}",
        "SIG2010"
    )]
    [InlineData("import s from './.env.local?raw'; log(s);\n// .env.local\nA=1", "SIG2010")]
    [InlineData("import * as a from './a.js'; log(a.nmae);\n// a.js\nexport const name = 1;", "SIG2003")]
    [InlineData("import { n } from './a.js'; n = 2;\n// a.js\nexport let n;", "SIG2012")]
    [InlineData("log(new URL('./absent.png', import.meta.url));", "SIG2002")]
    [InlineData(
        "import 'a';\n// node_modules/a/index.js\nif (typeof window === 'undefined') require('crypto');",
        "SIG2005"
    )]
    public void A_doubtful_thing_builds_with_a_warning(string program, string code)
    {
        var project = new TestProject(Differential.Files(program));
        project.Build();
        Assert.Contains($"warning {code}", Assert.Single(project.Bag.ToList()).Format(), StringComparison.Ordinal);
    }
}
