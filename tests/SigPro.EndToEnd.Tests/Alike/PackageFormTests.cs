using static SigPro.EndToEnd.Tests.Alike.SmallProject;

namespace SigPro.EndToEnd.Tests.Alike;

/// <summary>What real packages hold works under the dev server and in a build alike.</summary>
public class PackageFormTests
{
    [Fact]
    public Task A_folder_or_file_may_have_the_signs_of_a_url_in_its_name() =>
        Gives(
            "[1, 2, 3, 1, 'other', 1]",
            """
            import lib from 'lib';
            import direct from 'lib/#/value.js';
            import own from './#/index.js';
            import required from 'lib/#/value';
            window.result = [lib.v, lib.folder, lib.percent, direct.v, own, required.v];
            // src/#/index.js
            export default 'other';
            // src/index.js
            export default 'wrong';
            // node_modules/lib/package.json
            { "name": "lib", "main": "index.js" }
            // node_modules/lib/index.js
            exports.v = require('./#/value.js').v;
            exports.folder = require('./#');
            exports.percent = require('./a%20b.js');
            // node_modules/lib/#/value.js
            exports.v = 1;
            // node_modules/lib/#/index.js
            module.exports = 2;
            // node_modules/lib/a%20b.js
            module.exports = 3;
            // node_modules/lib/a b.js
            module.exports = 'wrong';
            """
        );

    [Fact]
    public Task What_a_browser_field_empties_can_be_imported_in_every_way() =>
        Gives(
            "['object', 'undefined', 'object', 'object', 'object']",
            """
            import kinds from 'lib';
            import own from './server.js';
            window.result = [...(await kinds()), typeof own];
            // package.json
            { "name": "app", "browser": { "./src/server.js": false } }
            // src/server.js
            throw Error('for Node');
            // node_modules/lib/package.json
            { "name": "lib", "main": "index.js", "browser": { "jsdom": false, "fs": false, "./node.js": false } }
            // node_modules/lib/index.js
            import dom from 'jsdom';
            import { readFile } from 'fs';
            import * as node from './node.js';
            export * from 'jsdom';
            export default async () => [typeof dom, typeof readFile, typeof node, typeof (await import('fs'))];
            """
        );

    [Fact]
    public Task A_node_built_in_throws_only_when_a_package_uses_it() =>
        Gives(
            "['web', 'fallback', 'fallback', true, true, true, true, true]",
            """
            import { id, random, hash } from 'lib';
            import { has, read, join, later, make } from 'lib/esm.mjs';
            const says = (use, name) => (async () => use())().catch(error => error.message.includes(`"${name}" is a built-in`));
            const uses = [says(hash, 'crypto'), says(read, 'node:fs'), says(join, 'path'), says(later, 'os'), says(make, 'events')];
            window.result = [id(), random(), has(), ...(await Promise.all(uses))];
            // node_modules/lib/package.json
            { "name": "lib", "main": "index.js" }
            // node_modules/lib/index.js
            var crypto = require('crypto');
            const { createHash } = crypto;
            exports.id = () => (typeof window === 'undefined' ? crypto.randomUUID() : 'web');
            exports.random = () => (crypto && crypto.randomBytes ? crypto.randomBytes(1) : 'fallback');
            exports.hash = () => createHash('md5');
            // node_modules/lib/esm.mjs
            import { readFileSync, watch } from 'node:fs';
            import * as path from 'path';
            import Emitter from 'events';
            class Mine extends Emitter {}
            export const has = () => (typeof watch === 'function' ? 'node' : 'fallback');
            export const read = () => readFileSync('a');
            export const join = () => path.posix.join('a');
            export const later = async () => (await import('os')).homedir();
            export const make = () => new Mine();
            """,
            @"index.js\(1,22\): warning SIG2005"
        );

    [Fact]
    public Task An_optional_package_that_is_not_installed_throws_only_when_it_is_used() =>
        Gives(
            "['ok', true, true, true]",
            """
            import { ok, extra, draw } from 'lib';
            import { load } from 'lib/old.cjs';
            const says = use => (async () => use())().catch(error => error.message.includes('is not installed'));
            window.result = [ok, await says(extra), await says(draw), await says(load)];
            // node_modules/lib/package.json
            { "name": "lib", "type": "module", "main": "index.js", "optionalDependencies": { "native": "1" },
              "peerDependenciesMeta": { "extra": { "optional": true }, "@a/canvas": { "optional": true } } }
            // node_modules/lib/index.js
            import { paint } from '@a/canvas/paint';
            export const ok = 'ok';
            export const extra = () => import('extra');
            export const draw = () => paint();
            // node_modules/lib/old.cjs
            exports.load = () => require('native');
            """,
            @"warning SIG2002"
        );

    [Fact]
    public Task A_linked_package_is_a_package() =>
        Gives(
            "['none', 'object', 'none']",
            """
            import { flag, holder } from 'old';
            import { other } from 'modern';
            window.result = [flag, holder, other];
            // node_modules/old -> ../packages/old
            // node_modules/modern -> ../packages/modern
            // packages/old/package.json
            { "name": "old", "main": "index.js" }
            // packages/old/index.js
            exports.flag = process.env.FLAG || 'none';
            exports.holder = typeof global.document;
            // packages/modern/package.json
            { "name": "modern", "type": "module", "exports": "./index.js" }
            // packages/modern/index.js
            import { readFile } from 'fs';
            export const other = process.env.FLAG ? readFile() : 'none';
            """,
            @"warning SIG2005"
        );

    [Fact]
    public Task Side_effects_false_drops_nothing_that_the_app_runs_on_purpose() =>
        Gives(
            "['polyfill', 'main', 'inline']",
            """
            import './polyfill.js';
            window.ran.push('main');
            // index.html
            <script type="module" src="/src/main.js"></script>
            <script type="module">window.result = [...window.ran, 'inline'];</script>
            // package.json
            { "sideEffects": false }
            // src/polyfill.js
            window.ran = ['polyfill'];
            """
        );

    [Fact]
    public Task The_patterns_of_side_effects_know_every_sign() =>
        Gives(
            "['a1', 'b', 'c']",
            """
            import 'lib/fx/a1.js';
            import 'lib/fx/b.js';
            import 'lib/c.mjs';
            window.result = window.ran;
            // node_modules/lib/package.json
            { "name": "lib", "type": "module", "sideEffects": ["./fx/a?.js", "fx/[b-d].js", "*.@(mjs|cjs)"] }
            // node_modules/lib/fx/a1.js
            window.ran = ['a1'];
            // node_modules/lib/fx/b.js
            window.ran.push('b');
            // node_modules/lib/c.mjs
            window.ran.push('c');
            """
        );

    [Fact]
    public Task Another_package_named_sigpro_is_named_once_and_passed_over() =>
        Gives(
            "'function'",
            """
            import { $ } from 'sigpro';
            import './other.js';
            window.result = typeof $.mount;
            // src/other.js
            import 'sigpro';
            // node_modules/sigpro/package.json
            { "name": "sigpro", "version": "1.2.0", "main": "index.js" }
            """,
            @"(?s)^(?!.*SIG2015.*SIG2015).*SIG2015: The installed package sigpro 1.2.0"
        );
}
