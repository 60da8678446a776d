using SigPro.Compiler.Bundling.Output;

namespace SigPro.Compiler.Tests.Bundling;

/// <summary>
/// In each program, whatever holds KEEP must stay and whatever holds DROP must go, with no help from the minifier.
/// </summary>
public class ShakingTests
{
    [Theory]
    [InlineData(
        "import { a } from './a.js'; log(a);\n"
            + "// a.js\nexport const a = 'KEEP', b = 'DROP'; export function c() { log('DROP'); } export default class { m() { 'DROP'; } }"
    )]
    [InlineData(
        "import * as a from './a.js'; log(a.x, a['y']);\n// a.js\nexport const x = 'KEEP', y = 'KEEP', z = 'DROP';"
    )]
    [InlineData(
        "import { z } from './a.js'; log(z.x);\n"
            + "// a.js\nimport * as z from './b.js'; export { z };\n// b.js\nexport const x = 'KEEP', y = 'DROP';"
    )]
    [InlineData(
        "import z from './a.js'; log(z.inner.x);\n// a.js\nimport * as z from './b.js'; export default z;\n"
            + "// b.js\nexport * as inner from './c.js';\n// c.js\nexport const x = 'KEEP', y = 'DROP';"
    )]
    [InlineData(
        "const a = /* @__PURE__ */ make('DROP'), b = /*#__PURE__*/ (new Thing('DROP')), "
            + "c = make('KEEP'), d = /* @__PURE__ */ make(log('KEEP'));"
    )]
    [InlineData(
        "import { make } from './a.js'; make('DROP'); log('KEEP');\n"
            + "// a.js\n/* @__NO_SIDE_EFFECTS__ */ export function make(x) { return other(x); }"
    )]
    [InlineData(
        "function A() {} A.prototype.x = 'DROP'; A.y = 'DROP'; class B { static { B.prototype.z = 'DROP'; } } "
            + "class C extends B {} C.w = 'DROP'; function D() {} D.x = 'KEEP'; log(D);"
    )]
    [InlineData(
        "const a = new Map([['DROP', 1]]), b = Object.freeze({ x: 'DROP' }), c = Symbol('DROP'), "
            + "d = `${Math.PI * 2}DROP`, e = typeof window < 'u' ? window : 'DROP'; log('KEEP');"
    )]
    [InlineData(
        "import { a } from 'lib'; import 'lib/loud.js'; log(a);\n"
            + "// node_modules/lib/package.json\n{ \"sideEffects\": [\"loud.js\"] }\n"
            + "// node_modules/lib/index.js\nexport * from './a.js'; export * from './b.js';\n"
            + "// node_modules/lib/a.js\nexport const a = 1; log('KEEP');\n"
            + "// node_modules/lib/b.js\nexport const b = log('DROP');\n"
            + "// node_modules/lib/loud.js\nlog('KEEP'); export {};"
    )]
    [InlineData(
        "import { debug } from './a.js'; if (import.meta.env.DEV) debug(); if (process.env.NODE_ENV !== 'production') import('./b.js'); "
            + "import.meta.hot?.accept; log('KEEP');\n// a.js\nexport const debug = () => 'DROP';\n// b.js\nlog('DROP');"
    )]
    [InlineData(
        "import { DEBUG, debug } from './a.js'; DEBUG && debug(); if (DEBUG) import('./b.js'); log('KEEP');\n"
            + "// a.js\nexport const DEBUG = import.meta.env.MODE === 'test', debug = () => 'DROP';\n// b.js\nlog('DROP');"
    )]
    [InlineData(
        "const { a } = await import('./a.js'); import('./a.js').then(m => m.b); const unused = () => import('./b.js');\n"
            + "// a.js\nexport const a = 'KEEP', b = 'KEEP', c = 'DROP';\n// b.js\nlog('DROP');"
    )]
    [InlineData(
        "import { version } from './a.json'; log(version);\n// a.json\n{ \"version\": \"KEEP\", \"private\": \"DROP\" }"
    )]
    [InlineData(
        "import 'lib';\n// node_modules/lib/index.js\n"
            + "if (process.env.NODE_ENV === 'production') module.exports = require('./a'); else module.exports = require('./absent');\n"
            + "// node_modules/lib/a.js\nlog('KEEP');"
    )]
    public void Only_what_can_matter_stays(string program)
    {
        var code = new TestProject(Differential.Files(program)).Build().AllCode();
        Assert.DoesNotContain("DROP", code, StringComparison.Ordinal);
        Assert.Equal(program.AsSpan().Count("KEEP"), code.AsSpan().Count("KEEP"));
    }

    [Fact]
    public void Licence_comments_of_used_code_go_to_one_file_beside_the_chunks()
    {
        var output = new TestProject(
            Differential.Files(
                """
                import { a } from 'lib'; import './a.css'; log(a); /* plain */
                // node_modules/lib/package.json
                { "name": "lib", "sideEffects": false }
                // node_modules/lib/index.js
                /*! lib 1.0, MIT */ export const a = 1; export * from './b.js';
                // node_modules/lib/b.js
                /** @license unused */ export const b = 1;
                // a.css
                /*! theme, ISC */ a { color: red }
                """
            )
        ).Build(minify: true);
        var licences = Assert.Single(output.OfKind(OutputKind.Asset));
        Assert.Matches(@"^assets/LICENSES-\w{8}\.txt$", licences.Name);
        Assert.Equal("a.css\n\n/*! theme, ISC */\n\nlib\n\n/*! lib 1.0, MIT */\n", licences.Text);
    }
}
