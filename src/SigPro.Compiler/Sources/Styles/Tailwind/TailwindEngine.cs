using System.Globalization;
using System.Text;
using Jint;
using Jint.Native;
using Jint.Runtime;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>Tailwind, or a plugin, threw or never came to an end.</summary>
internal sealed class TailwindException(string message, string? pluginId = null) : Exception(message)
{
    /// <summary>The plugin that failed while it was loading.</summary>
    public string? PluginId { get; } = pluginId;
}

/// <summary>
/// A compiled style sheet. Each call of <see cref="Build"/> gives the CSS for all candidates that it has been given so
/// far.
/// </summary>
internal sealed record TailwindProgram(string[] Utilities, string[] Sources, Func<IEnumerable<string>, string> Build);

/// <summary>
/// The real Tailwind in a JavaScript interpreter that reaches neither files nor the network. One call runs at a time.
/// </summary>
internal sealed class TailwindEngine
{
    private const int DeepestCalls = 20_000;

    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(3);

    private readonly Lock gate = new();
    private readonly Dictionary<string, JsValue> modules = [];
    private readonly HashSet<string> added = [];
    private Engine? engine;

    public static string HostScript =>
        field ??= Encoding.UTF8.GetString(EmbeddedRuntime.ReadResource("tailwind/host.js"));

    /// <summary>How often Tailwind has been called.</summary>
    public int Runs { get; private set; }

    public TailwindProgram Compile(
        string css,
        BundledScript tailwind,
        IEnumerable<(string Id, string Folder, BundledScript Script)> plugins
    ) =>
        Run(js =>
        {
            var compile = Import(js, HostScript).Get("compile");
            var library = Import(js, tailwind.Code);
            JsValue Load(string id, BundledScript script) => Run(_ => Import(js, script.Code), id);
            JsValue[] loaded =
            [
                .. plugins.Select(plugin => new JsArray(
                    js,
                    [plugin.Id, plugin.Folder, Load(plugin.Id, plugin.Script)]
                )),
            ];
            var result = js.Call(compile, library, css, new JsArray(js, loaded)).UnwrapIfPromise(LongestRun);
            var build = result.Get("build");
            string Build(IEnumerable<string> words) => Run(_ => js.Call(build, string.Join(' ', words)).AsString());
            return new TailwindProgram(Strings(result.Get("utilities")), Strings(result.Get("sources")), Build);
        });

    private static void Configure(Options options)
    {
        options.Culture(CultureInfo.InvariantCulture).LimitRecursion(DeepestCalls).TimeoutInterval(LongestRun);
        // Their defaults of ten seconds are too short for a busy build machine.
        options.Constraints.PromiseTimeout = LongestRun;
        options.Constraints.RegexTimeout = LongestRun;
    }

    private static string[] Strings(JsValue array) => [.. array.AsArray().Select(item => item.AsString())];

    private static string MessageOf(JsValue thrown) =>
        thrown.IsObject() && thrown.Get("message").IsString() ? thrown.Get("message").AsString() : thrown.ToString();

    private JsValue Import(Engine js, string code)
    {
        var name = ContentHash.Of(code);
        if (modules.TryGetValue(name, out var known))
            return known;
        if (added.Add(name))
            js.Modules.Add(name, code);
        modules[name] = js.Modules.Import(name);
        return modules[name];
    }

    private T Run<T>(Func<Engine, T> work, string? pluginId = null)
    {
        lock (gate)
        {
            Runs++;
            try
            {
                return work(engine ??= new(Configure));
            }
            catch (Exception error) when (error is JintException or TimeoutException)
            {
                throw new TailwindException(
                    error switch
                    {
                        JavaScriptException script => MessageOf(script.Error),
                        PromiseRejectedException rejected => MessageOf(rejected.RejectedValue),
                        RecursionDepthOverflowException =>
                            "A function in Tailwind or a plugin calls itself without end.",
                        TimeoutException =>
                            $"Tailwind and its plugins were stopped after {LongestRun.TotalMinutes} minutes.",
                        _ => error.Message,
                    },
                    pluginId
                );
            }
        }
    }
}
