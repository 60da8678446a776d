using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Tests.Bundling;

namespace SigPro.Compiler.Tests.Graph;

/// <summary>A form that we do not handle gets a warning or an error at its place.</summary>
public class WarningTests
{
    [Theory]
    [InlineData("import(window.path);", "main.js(1,8): warning SIG2016")]
    [InlineData("import(a ? './a.js' : b);\n// a.js", "main.js(1,23): warning SIG2016")]
    [InlineData("import(a ?? './a.js');\n// a.js", "main.js(1,8): warning SIG2016")]
    [InlineData("import(`./gone/${a}.js`);", "main.js(1,8): warning SIG2016")]
    [InlineData("import(`gone/${a}.js`);", "main.js(1,8): warning SIG2016")]
    [InlineData("import(`${a}/b.js`);", "main.js(1,8): warning SIG2016")]
    [InlineData(
        "import 'lib';\n// node_modules/lib/index.mjs\nimport(a);",
        "node_modules/lib/index.mjs(1,8): warning SIG2016"
    )]
    [InlineData("import.meta.glob('./*.@(js|ts)');", "main.js(1,18): error SIG2008")]
    [InlineData("import.meta.glob('{./a,./b}/*.js');", "main.js(1,18): error SIG2008")]
    [InlineData("import 'node:fs';", "main.js(1,8): error SIG2005")]
    [InlineData(
        "import 'lib';\n// node_modules/lib/index.js\nrequire('needed');",
        "node_modules/lib/index.js(1,9): error SIG2002"
    )]
    [InlineData(
        "log(import.meta.env.VITE_API);\n// .env\nVITE_API=/api",
        "main.js(1,5): warning SIG1106: VITE_API is undefined"
    )]
    [InlineData("const { VITE_API } = import.meta.env;", "main.js(1,9): warning SIG1106: VITE_API")]
    [InlineData("const env = import.meta.env; log(env?.['VITE_API']);", "main.js(1,34): warning SIG1106: VITE_API")]
    [InlineData("log(process.env.API);", "main.js(1,5): warning SIG1106: Browsers have no process.env")]
    [InlineData(
        "new Worker(new URL('./w.js', import.meta.url));\n// w.js\nlog(import.meta.url);",
        "w.js: warning SIG2013"
    )]
    [InlineData(
        "log(1);\n// package.json\n{ \"a\": 1\n  \"sideEffects\": false }",
        "package.json(2,3): warning SIG1004"
    )]
    [InlineData(
        "import '#util';\n// package.json\n{ \"a\": 1\n  \"imports\": {} }",
        "main.js(1,8): error SIG1004: \"#util\" cannot be looked up. package.json(2,3)"
    )]
    public void The_place_is_named(string text, string start)
    {
        var project = new TestProject(Differential.Files(text));
        project.TryBuild();

        Assert.StartsWith(start, project.Report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("import(/* @vite-ignore */ window.path);")]
    [InlineData("import(`https://cdn.test/${a}.js`);")]
    [InlineData("import(`/plugins/${a}.js`);\n// public/plugins/a.js")]
    [InlineData("log(process.env.NODE_ENV, typeof process !== 'undefined' && process.env.API);")]
    [InlineData(
        "log(import.meta.env.VITE_API);\n// sigpro.json\n{ \"define\": { \"import.meta.env.VITE_API\": \"1\" } }"
    )]
    [InlineData(
        "import 'sigpro';\n// node_modules/sigpro/package.json\n{ \"exports\": { \"./core\": 1, \"./motion\": 1, \"./jsx-runtime\": 1 } }"
    )]
    public void What_is_meant_is_left_alone(string text)
    {
        var project = new TestProject(Differential.Files(text));
        project.Build();

        Assert.Equal("", project.Report);
    }

    [Theory]
    [InlineData("<title>%VITE_NAME%</title>", "index.html(1,8): warning SIG1105")]
    [InlineData("<title>%SIGPRO_UNSET%</title>", "index.html(1,8): warning SIG1105")]
    [InlineData(
        "<link rel=manifest href=/m.json>\n// m.json\n{ \"icons\": [{ \"src\": \"gone.png\" }] }",
        "m.json(1,22): warning SIG2002"
    )]
    [InlineData(
        "<link rel=manifest href=/m.json>\n// public/m.json\n{ \"icons\": [{ \"src\": \"/src/a.png\" }] }\n// src/a.png",
        "public/m.json(1,22): warning SIG2002"
    )]
    public void The_place_in_a_page_is_named(string text, string start)
    {
        var files = Differential.Files(text);
        var project = new TestProject([("index.html", files[0].Text), .. files[1..]]);
        project.Build();

        Assert.StartsWith(start, project.Report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.js", "b.js")]
    [InlineData("a.js", "site.css")]
    [InlineData("a.js", "b.js", "site.css", "merged.html", "apart.html")]
    [InlineData("merged.html", "apart.html")]
    public void A_sheet_that_several_entries_use_is_written_once(params string[] entries)
    {
        const string Link = "<link rel=stylesheet href=site.css>";
        var project = new TestProject(
            ("a.js", "import './site.css'; import './a.css';"),
            ("b.js", "import './b.css'; import './site.css';"),
            ("merged.html", Link + "<link rel=stylesheet href=a.css>"),
            ("apart.html", Link + "<style>p { order: 4 }</style>"),
            ("site.css", ".site { order: 1 }"),
            ("a.css", ".a { order: 2 }"),
            ("b.css", ".b { order: 3 }")
        );

        var sheets = project.Build(entries: entries).OfKind(OutputKind.Style);

        Assert.Single(sheets, sheet => sheet.Text.Contains(".site", StringComparison.Ordinal));
    }
}
