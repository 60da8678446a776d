namespace SigPro.DevServer.Tests.Hot;

/// <summary>
/// One way to keep state. Names end in _N, which becomes the widget's number. Edits change LABEL, SETTING and SEEDS. The
/// element ID takes clicks, and so does ID-row if there is one.
/// </summary>
/// <param name="Name">For the report of a failure.</param>
/// <param name="Names">The variables of the state that the view uses.</param>
/// <param name="State">Stands at a top level, or at the start of the component.</param>
/// <param name="View">The rest of the component.</param>
internal sealed record Idiom(string Name, string Names, string State, string View)
{
    public static readonly Idiom[] All =
    [
        new(
            "signal",
            "$n_N, $shown_N",
            """
            const $n_N = $(0);
            const $shown_N = $(() => format($n_N() + SETTING));
            """,
            "return button({ id: 'ID', onclick: () => $n_N(n => n + 1) }, LABEL, $shown_N);"
        ),
        new(
            "store",
            "cart_N",
            """
            const cart_N = store({
              items: [SEEDS],
              settings: { size: SETTING, clicks: 0 },
              add() { this.items.push('mine'); this.settings.clicks++; },
              get text() { return format(this.items) + this.settings.size + this.settings.clicks; },
            });
            """,
            "return button({ id: 'ID', onclick: () => cart_N.add() }, LABEL, () => cart_N.text);"
        ),
        new(
            "seeded list",
            "$rows_N, add_N, toggle_N",
            """
            const $rows_N = $([]);
            let count_N = 0;
            const put_N = text => $rows_N(rows => [...rows, { text, size: SETTING, done: false }]);
            const add_N = () => $rows_N(rows => [...rows, { text: `mine${count_N++}`, size: 'own', done: false }]);
            const toggle_N = row => $rows_N(rows => rows.map(other => (other === row ? { ...row, done: !row.done } : other)));
            for (const text of [SEEDS]) put_N(text);
            """,
            """
            return div(button({ id: 'ID', onclick: add_N }, LABEL),
              each($rows_N, row => p({ id: 'ID-row', onclick: () => toggle_N(row) }, format([row.text, row.size, row.done]))));
            """
        ),
        new(
            "class",
            "model_N",
            """
            class Line_N {
              constructor(n) { this.n = n; }
              show() { return format(this.n + SETTING); }
            }
            class Model_N {
              $lines = $([]);
              #made = 0;
              add() { this.$lines(lines => [...lines, new Line_N(this.#made++)]); }
              show() { return this.$lines().map(line => line.show() + (line instanceof Line_N)).join(); }
            }
            const model_N = new Model_N();
            """,
            "return button({ id: 'ID', onclick: () => model_N.add() }, LABEL, () => model_N.show());"
        ),
        new(
            "registry",
            "$n_N, commands_N",
            """
            const $n_N = $(0);
            const commands_N = [];
            for (const name of [SEEDS]) commands_N.push({ name });
            """,
            """
            commands_N.push({ name: LABEL, run: () => $n_N(n => n + 1) });
            return button({ id: 'ID', onclick: () => commands_N.forEach(command => command.run?.()) },
              commands_N.map(command => command.name), $n_N);
            """
        ),
        new(
            "event bus",
            "bus_N",
            """
            const createBus_N = () => {
              const listeners = new Set();
              return { on: listener => listeners.add(listener), emit: () => listeners.forEach(listener => listener()) };
            };
            const bus_N = createBus_N();
            """,
            """
            const $heard = $(0);
            bus_N.on(() => $heard(n => n + 1));
            return button({ id: 'ID', onclick: bus_N.emit }, LABEL, $heard);
            """
        ),
        new(
            "cache",
            "$n_N, cached_N",
            """
            const $n_N = $(0);
            const known_N = new Map();
            const cached_N = n => {
              if (!known_N.has(n)) known_N.set(n, format(n + SETTING));
              return known_N.get(n);
            };
            """,
            "return button({ id: 'ID', onclick: () => $n_N(n => (n + 1) % 3) }, LABEL, () => cached_N($n_N()));"
        ),
        new(
            "timer",
            "$log_N",
            """
            const $log_N = $([]);
            setTimeout(() => $log_N(log => [...log, SEEDS]), 5);
            """,
            "return button({ id: 'ID', onclick: () => setTimeout(() => $log_N(log => [...log, 'mine']), 1) }, LABEL, () => format($log_N()));"
        ),
        new(
            "async load",
            "data_N, load_N",
            """
            const data_N = store({ rows: [], loading: false, clicks: 0 });
            const load_N = async () => {
              data_N.loading = true;
              const rows = await (await fetch('/rows.json')).json();
              data_N.rows.push(...rows.map(row => ({ ...row, text: format(row.id + SETTING) })));
              data_N.loading = false;
            };
            """,
            """
            onMount(() => void load_N());
            return div(button({ id: 'ID', onclick: () => data_N.clicks++ }, LABEL, () => `${data_N.loading} ${data_N.clicks}`),
              each(() => data_N.rows, row => p({ id: 'ID-row', onclick: () => row.n++ }, row.text, () => row.n), 'id'));
            """
        ),
        new(
            "resource",
            "$page_N, rows_N",
            """
            const $page_N = $(1);
            const rows_N = resource(async () => {
              const page = $page_N();
              const rows = await fetch('/rows.json').then(response => response.json());
              return rows.map(row => ({ id: row.id, text: format(row.id + page + SETTING) }));
            });
            """,
            """
            const Row = row => {
              const $likes = $(0);
              return p({ id: 'ID-row', onclick: () => $likes(n => n + 1) }, $likes);
            };
            return div(button({ id: 'ID', onclick: () => $page_N(n => n + 1) }, LABEL, () => rows_N()?.map(row => row.text)),
              each(() => rows_N() ?? [], Row, 'id'));
            """
        ),
        new(
            "context",
            "Tabs_N, Tab_N",
            """
            const Names_N = context();
            const Tab_N = name => { Names_N.use()(names => [...names, format(name)]); return span(); };
            const Tabs_N = children => { const $names = $([]); return div(nav(() => $names().join()), Names_N.provide($names, children)); };
            """,
            """
            const $open = $(false);
            return div(button({ id: 'ID', onclick: () => $open(open => !open) }, LABEL),
              Tabs_N(() => ['one', 'two'].map(Tab_N)), when($open, () => p('open SETTING')));
            """
        ),
        new(
            "listener and watcher",
            "$n_N, $history_N",
            """
            const $n_N = $(0), $history_N = $([]);
            document.addEventListener('click', event => event.target.id === 'ID' && $n_N(n => n + 1));
            watch($n_N, n => $history_N(history => [...history, n]));
            """,
            """
            const $total = $(0);
            $(() => { $total($n_N() * 2 + SETTING); });
            return button({ id: 'ID' }, LABEL, $total, () => format($history_N()));
            """
        ),
        new(
            "selection",
            "options_N, $chosen_N",
            """
            const options_N = [SEEDS].map(name => ({ name, show: () => format(name + SETTING) }));
            const $chosen_N = $(null);
            """,
            """
            return button({ id: 'ID', onclick: () => $chosen_N(chosen => (chosen ? null : options_N[0])) },
              LABEL, () => `${options_N.indexOf($chosen_N())} ${$chosen_N()?.show()}`);
            """
        ),
    ];
}
