using static SigPro.EndToEnd.Tests.Alike.SmallProject;

namespace SigPro.EndToEnd.Tests.Alike;

/// <summary>What a page holds means the same under the dev server and in a build.</summary>
public class PageFormTests
{
    [Fact]
    public Task Linked_sheets_keep_their_place_in_the_page() =>
        Gives(
            "['2', '3', '4', '5', '6', '0', '0']",
            """
            import './imported.css';
            window.result = [...document.querySelectorAll('p')].map(p => getComputedStyle(p).order);
            // index.html
            <!doctype html><html><head>
            <script type="module" src="/src/main.js"></script>
            <link rel="stylesheet" href="/src/base.css"><link rel="stylesheet" href="/theme.css"><style>.b, .c { order: 3 }</style>
            <noscript><link rel="stylesheet" href="/src/noscript.css"></noscript>
            <link rel="stylesheet" href="/src/last.css">
            </head><body>
            <link rel="stylesheet" href="/src/body.css"><template><link rel="stylesheet" href="/src/template.css"></template>
            <p class="a"></p><p class="b"></p><p class="c"></p><p class="d"></p><p class="e"></p><p class="f"></p><p class="g"></p>
            // src/base.css
            .a, .b { order: 1 }
            // public/theme.css
            .a { order: 2 }
            // src/last.css
            .c, .d { order: 4 }
            // src/imported.css
            .d, .e { order: 5 }
            // src/body.css
            .e { order: 6 }
            // src/noscript.css
            .f { order: 7 }
            // src/template.css
            .g { order: 8 }
            """
        );

    [Fact]
    public Task A_module_script_keeps_async_and_its_other_attributes() =>
        Gives(
            "[true, false, 'dark', 1]",
            """
            import { state } from './state.js';
            await state.ready;
            const [early, main] = ['early', 'main'].map(id => document.getElementById(id));
            window.result = [early.async, main.async, main.dataset.theme, state.runs];
            // index.html
            <script type="module" id="main" data-theme="dark" src="/src/main.js"></script>
            <script type="module" id="early" async src="/src/early.js"></script>
            // src/state.js
            export const state = { runs: 0 };
            state.ready = new Promise(done => (state.done = done));
            // src/early.js
            import { state } from './state.js';
            state.done(++state.runs);
            """
        );

    [Fact]
    public Task The_images_of_a_web_manifest_are_assets() =>
        Gives(
            "['<svg>a</svg>', '<svg>b</svg>', '<svg>c</svg>', '<svg>a</svg>', '/', '/new?a']",
            """
            const address = document.querySelector('link[rel=manifest]').href;
            const { icons, shortcuts, start_url } = await (await fetch(address)).json();
            const texts = [...icons, ...shortcuts[0].icons].map(async icon => (await fetch(new URL(icon.src, address))).text());
            const pages = [start_url, shortcuts[0].url].map(url => new URL(url, address).href.slice(location.origin.length));
            window.result = [...(await Promise.all(texts)), ...pages];
            // index.html
            <link rel="manifest" href="/app.webmanifest"><script type="module" src="/src/main.js"></script>
            // app.webmanifest
            { "start_url": ".", "icons": [{ "src": "src/a.svg" }, { "src": "/src/b.svg" }, { "src": "c.svg" }],
              "shortcuts": [{ "url": "new?a", "icons": [{ "src": "./src/a.svg" }] }] }
            // src/a.svg
            <svg>a</svg>
            // src/b.svg
            <svg>b</svg>
            // public/c.svg
            <svg>c</svg>
            """
        );
}
