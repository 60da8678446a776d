namespace SigPro.DevServer.Tests.Hot;

/// <summary>After each step of a random run of edits and clicks, the page is what a plain model of the rules predicts.</summary>
public sealed class ModelTests
{
    private const int Steps = 70;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task The_page_equals_the_model(int seed)
    {
        var random = new Random(seed);
        var model = new Model(random);
        await using var app = await HotApp.Start([.. model.Files.Select(file => (file.Key, file.Value))]);

        for (var step = 0; step < Steps; step++)
        {
            var before = model.Files;
            if (random.Next(5) < 2)
            {
                await app.Click(model.Click());
            }
            else
            {
                model.Edit();
                foreach (var (path, text) in model.Files.Where(file => file.Value != before[file.Key]))
                {
                    if (random.Next(5) == 0)
                        await Break(app, path, text, random);
                    await app.Save(path, text);
                }
            }
            await app.Shows("button", [.. model.Buttons()]);
        }
        await app.ShowsNoError();
    }

    private static async Task Break(HotApp app, string path, string text, Random random)
    {
        string[] faults = ["\n(", "\nthrow Error('broken');", "\nimport { none } from 'sigpro'; none();"];
        await app.ShowsNoError();
        app.Project.Write(path, text + faults[random.Next(faults.Length)]);
        await app.ShowsError("SIG");
    }

    /// <summary>An app calls a component several times and once for each row of a list. The component has signals, and a store has more.</summary>
    private sealed class Model(Random random)
    {
        private readonly List<(string Name, int Initial)> own = [("a", 0), ("b", 0)];
        private readonly List<(string Name, int Initial)> shared = [("s", 0)];
        private readonly List<string> calls = ["c1", "c2"];
        private readonly List<string> rows = ["r1", "r2"];
        private readonly Dictionary<(string Instance, string Signal), int> values = [];
        private int names = 2;
        private int label;
        private int format;

        public Dictionary<string, string> Files =>
            new()
            {
                ["src/format.js"] = $"export const format = n => `${{n}}/{format}`;",
                ["src/store.js"] = $"{Declare(shared)}\nexport const shared = {{ {Collect(shared)} }};",
                ["src/Buttons.js"] = """
                    import { format } from './format.js';
                    export const buttons = (id, signals) => Object.entries(signals).map(([name, $n]) =>
                      button({ id: `${id}-${name}`, onclick: () => $n(n => n + 1) }, () => `${id} ${name} ${format($n())}`));
                    """,
                ["src/Item.js"] =
                    $"import {{ buttons }} from './Buttons.js';\nexport default id => {{\n{Declare(own)}\nreturn p(button('{label}'), buttons(id, {{ {Collect(own)} }}));\n}};",
                [
                    "src/App.js"
                ] = $"""
                    import {"{ each }"} from 'sigpro';
                    import {"{ buttons }"} from './Buttons.js';
                    import {"{ shared }"} from './store.js';
                    import Item from './Item.js';
                    export default () => div(buttons('store', shared), {string.Concat(
                        calls.Select(id => $"Item('{id}'), ")
                    )}
                      each([{string.Join(", ", rows.Select(id => $"'{id}'"))}], id => Item(id)));
                    """,
            };

        public IEnumerable<string> Buttons() =>
            Show("store", shared).Concat(calls.Concat(rows).SelectMany(id => Show(id, own).Prepend($"{label}")));

        public string Click()
        {
            string[] instances = ["store", .. calls, .. rows];
            var id = instances[random.Next(instances.Length)];
            var signals = id == "store" ? shared : own;
            var (name, initial) = signals[random.Next(signals.Count)];
            values[(id, name)] = values.GetValueOrDefault((id, name), initial) + 1;
            return $"#{id}-{name}";
        }

        public void Edit()
        {
            var signals = random.Next(3) == 0 ? shared : own;
            switch (random.Next(8))
            {
                case 0:
                    label++;
                    break;
                case 1:
                    format++;
                    break;
                case 2 or 3:
                    Rearrange(signals, ($"n{++names}", random.Next(2)));
                    break;
                case 4:
                    Rearrange(calls, $"c{++names}");
                    break;
                case 5:
                    Rearrange(rows, $"r{++names}");
                    break;
                case 6:
                    EditInitialValue(signals);
                    break;
                default:
                    EditCall();
                    break;
            }
        }

        private static string Declare(List<(string Name, int Initial)> signals) =>
            string.Join('\n', signals.Select(signal => $"const ${signal.Name} = $({signal.Initial});"));

        private static string Collect(List<(string Name, int Initial)> signals) =>
            string.Join(", ", signals.Select(signal => $"{signal.Name}: ${signal.Name}"));

        private IEnumerable<string> Show(string id, List<(string Name, int Initial)> signals) =>
            signals.Select(signal =>
                $"{id} {signal.Name} {values.GetValueOrDefault((id, signal.Name), signal.Initial)}/{format}"
            );

        // Names are never used twice, so the values of what is removed need no forgetting.
        private void Rearrange<T>(List<T> items, T added)
        {
            var action = items.Count == 1 ? 0 : random.Next(3);
            var index = random.Next(items.Count);
            var item = action == 0 ? added : items[index];
            if (action > 0)
                items.RemoveAt(index);
            if (action < 2)
                items.Insert(random.Next(items.Count + 1), item);
        }

        private void EditInitialValue(List<(string Name, int Initial)> signals)
        {
            var index = random.Next(signals.Count);
            signals[index] = (signals[index].Name, signals[index].Initial + 10);
            foreach (var key in values.Keys.Where(key => key.Signal == signals[index].Name).ToList())
                values.Remove(key);
        }

        // A call with another argument is another instance, and starts fresh.
        private void EditCall() => calls[random.Next(calls.Count)] = $"c{++names}";
    }
}
