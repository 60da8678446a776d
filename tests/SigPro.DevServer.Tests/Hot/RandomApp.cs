namespace SigPro.DevServer.Tests.Hot;

/// <summary>
/// An app of widgets, each written in one of many idioms. No edit changes what a click means, so the same clicks on the
/// edited app are an oracle for what the tab has to show.
/// </summary>
internal sealed class RandomApp
{
    private const string Imports =
        "import { context, each, memo, onCleanup, onMount, resource, store, watch, when } from 'sigpro';\n";

    private readonly Random random;
    private readonly List<Widget> widgets = [];
    private readonly List<(Widget Widget, string Selector)> clicks = [];
    private int made;
    private int title;
    private int format;

    public RandomApp(Random random)
    {
        this.random = random;
        for (var count = 0; count < 4; count++)
            AddWidget();
    }

    /// <summary>All clicks so far on the widgets that are still there.</summary>
    public IEnumerable<string> Clicks =>
        clicks.Where(click => widgets.Contains(click.Widget)).Select(click => click.Selector);

    public Dictionary<string, string> Files
    {
        get
        {
            Dictionary<string, string> files = new()
            {
                ["index.html"] = HotApp.Html.Replace("App", $"App {title}"),
                ["public/rows.json"] = """[{ "id": "p", "n": 0 }, { "id": "q", "n": 0 }]""",
                ["src/format.js"] = $"export const format = value => `f{format}(${{value}})`;",
            };
            List<string> app = [Imports + "import { format } from './format.js';"];
            foreach (var widget in widgets)
                widget.Write(files, app);
            app.Add(
                $"export default () => div({string.Join(", ", widgets.Select(widget => $"section({widget.Name}())"))});"
            );
            files["src/App.js"] = string.Join('\n', app);
            return files;
        }
    }

    public List<string> Click(int count)
    {
        List<string> selectors = [];
        while (selectors.Count < count)
        {
            var widget = widgets[random.Next(widgets.Count)];
            selectors.Add($"#{widget.Id}{(random.Next(3) == 0 && widget.Idiom.View.Contains("ID-row") ? "-row" : "")}");
            clicks.Add((widget, selectors[^1]));
        }
        return selectors;
    }

    /// <summary>Makes one edit, and says which.</summary>
    public string Edit()
    {
        var widget = widgets[random.Next(widgets.Count)];
        (string Name, Action Make)[] edits =
        [
            ("label", () => widget.Label++),
            ("label", () => widget.Label++),
            ("setting", () => widget.Setting++),
            ("seed", () => widget.Seeds.Insert(random.Next(1, widget.Seeds.Count + 1), $"s{++made}")),
            ("comment", () => widget.Comments++),
            ("format", () => format++),
            ("page", () => title++),
            ("add", AddWidget),
            ("reorder or remove", () => Rearrange(widget)),
            ("extract", () => widget.Extract(++made)),
        ];
        var (name, make) = edits[random.Next(edits.Length)];
        make();
        return $"{name} ({widget.Name}, {widget.Idiom.Name}, {widget.Layout})";
    }

    private void AddWidget()
    {
        var widget = new Widget(++made, Idiom.All[random.Next(Idiom.All.Length)]) { Layout = (Layout)random.Next(4) };
        widgets.Insert(random.Next(widgets.Count + 1), widget);
    }

    private void Rearrange(Widget widget)
    {
        var index = widgets.IndexOf(widget);
        widgets.Remove(widget);
        if (widgets.Count < 3 || random.Next(2) == 0)
            widgets.Insert((index + 1) % (widgets.Count + 1), widget);
    }

    private enum Layout
    {
        /// <summary>State and view are written in App.js.</summary>
        InApp,

        /// <summary>The state is local to the component.</summary>
        Local,
        OneFile,
        TwoFiles,
    }

    private sealed class Widget(int number, Idiom idiom)
    {
        private int? movedTo;

        public Idiom Idiom => idiom;

        public string Name => $"Widget{number}";

        public string Id => $"w{number}";

        public Layout Layout { get; set; }

        public int Label { get; set; }

        public int Setting { get; set; }

        public int Comments { get; set; }

        public List<string> Seeds { get; } = ["first"];

        /// <summary>Moves its code out of App.js, or to a file of another name.</summary>
        public void Extract(int newNumber)
        {
            movedTo = newNumber;
            if (Layout == Layout.InApp)
                Layout = Layout.OneFile;
        }

        public void Write(Dictionary<string, string> files, List<string> app)
        {
            var comments = string.Concat(Enumerable.Repeat("// A comment.\n", Comments));
            var state = comments + Fill(idiom.State);
            var view = $"const {Name} = () => {{\n{(Layout == Layout.Local ? state : "")}\n{Fill(idiom.View)}\n}};";
            if (Layout == Layout.InApp)
            {
                app.Add($"{state}\n{view}");
                return;
            }
            const string Head = Imports + "import { format } from './format.js';\n";
            var fileNumber = movedTo ?? number;
            var names = Fill(idiom.Names);
            if (Layout == Layout.TwoFiles)
                files[$"src/state{fileNumber}.js"] = $"{Head}{state}\nexport {{ {names} }};";
            var own = Layout switch
            {
                Layout.TwoFiles => $"import {{ {names} }} from './state{fileNumber}.js';",
                Layout.OneFile => state,
                _ => "",
            };
            files[$"src/view{fileNumber}.js"] = $"{Head}{own}\nexport {view}";
            app.Insert(1, $"import {{ {Name} }} from './view{fileNumber}.js';");
        }

        private string Fill(string template) =>
            template
                .Replace("_N", $"{number}")
                .Replace("ID", Id)
                .Replace("LABEL", $"' {Id} label{Label} '")
                .Replace("SETTING", $"{Setting}")
                .Replace("SEEDS", string.Join(", ", Seeds.Select(seed => $"'{seed}'")));
    }
}
