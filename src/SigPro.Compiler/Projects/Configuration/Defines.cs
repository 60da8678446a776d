using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Projects.Configuration;

/// <summary>
/// The dotted names that are replaced by code: <c>import.meta.env</c>, <c>process.env.NODE_ENV</c> and the project's
/// <c>define</c>.
/// </summary>
internal sealed class Defines
{
    public const string Undefined = "void 0";

    private const string EnvName = "import.meta.env";

    private readonly Dictionary<string, string> code = [];

    public Defines(
        IReadOnlyDictionary<string, string> env,
        bool isDev,
        IEnumerable<(string Name, string Code)> configured
    )
    {
        Env = env;
        foreach (var (name, value) in Env)
            code[$"{EnvName}.{name}"] = Json.Quote(value);
        code[$"{EnvName}.DEV"] = isDev ? "true" : "false";
        code[$"{EnvName}.PROD"] = isDev ? "false" : "true";
        code[$"{EnvName}.SSR"] = "false";
        if (!isDev)
            code["import.meta.hot"] = Undefined;
        var nodeEnv = isDev ? "\"development\"" : "\"production\"";
        foreach (var holder in new[] { "", "global.", "globalThis." })
            code[$"{holder}process.env.NODE_ENV"] = nodeEnv;
        foreach (var (name, value) in configured)
            code[name] = value;

        IsEnvReplaced = code.ContainsKey(EnvName);
        var members = code.Where(pair => pair.Key.StartsWith($"{EnvName}.", StringComparison.Ordinal))
            .OrderBy(pair => pair.Key, StringComparer.Ordinal);
        code.TryAdd(
            EnvName,
            $"{{{string.Join(", ", members.Select(pair => $"{Json.Quote(pair.Key[(EnvName.Length + 1)..])}: {pair.Value}"))}}}"
        );
        Roots = [.. code.Keys.Select(name => name.Split('.')[0])];
        MostParts = code.Keys.Max(name => name.Count('.')) + 1;
    }

    /// <summary>The texts of <c>import.meta.env</c>.</summary>
    public IReadOnlyDictionary<string, string> Env { get; }

    /// <summary>The first part of each name.</summary>
    public HashSet<string> Roots { get; }

    public int MostParts { get; }

    /// <summary>The project defines <c>import.meta.env</c> as a whole.</summary>
    public bool IsEnvReplaced { get; }

    public bool Has(string name) => code.ContainsKey(name);

    /// <summary>The code for a name, or null. Packages expect two more of Node's globals.</summary>
    public string? CodeFor(string name, bool inPackage) =>
        code.GetValueOrDefault(name)
        ?? name switch
        {
            "process.env" when inPackage => "{}",
            "global" when inPackage => "globalThis",
            // An unset variable is undefined. Spelled out, it would bring the whole object along.
            _ when name.StartsWith($"{EnvName}.", StringComparison.Ordinal)
                    && name.LastIndexOf('.') == EnvName.Length => Undefined,
            _ => null,
        };
}
