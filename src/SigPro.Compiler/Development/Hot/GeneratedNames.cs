using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>The variables that are added to a module. They start with more underscores than any of the user's.</summary>
internal sealed class GeneratedNames
{
    private readonly string prefix;

    public GeneratedNames(Bindings bindings)
    {
        var used = bindings.Symbols.Select(symbol => symbol.Name).Concat(bindings.FreeNames);
        var most = used.Select(name => name.Length - name.AsSpan().TrimStart('_').Length).Append(1).Max();
        prefix = new('_', most + 1);
        Hot = prefix + "hot";
    }

    public string Hot { get; }

    public string Task => prefix + "task";

    public string Value => prefix + "value";

    public string Default => prefix + "default";

    public string StateOf(int symbol) => $"{prefix}v{symbol}";

    public string ModuleOf(string specifier, int index) =>
        $"{prefix}{string.Concat(specifier.Split('/')[^1].TakeWhile(char.IsAsciiLetter))}_{index}";
}
