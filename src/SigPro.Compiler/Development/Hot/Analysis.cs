using System.Text.Json;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Development.Hot;

/// <summary>What is known of one module before it is rewritten.</summary>
internal sealed class Analysis
{
    public Analysis(string url, Program program, Bindings bindings, Func<string, HotImport> resolve)
    {
        ModuleId = Fingerprints.Format(Fingerprints.Of(url));
        Bindings = bindings;
        Names = new(bindings);
        Imports = new(program, bindings, Names, resolve);
        Callees = new(bindings, Imports);
        Variables = new(program, bindings, Callees);
        Reach = new(bindings, Variables, Callees, Fingerprints);
        ForeignCalls = new(bindings, Imports, Variables, Reach);
    }

    /// <summary>Stands for the module's URL in the tags of its functions.</summary>
    public string ModuleId { get; }

    public Bindings Bindings { get; }

    public GeneratedNames Names { get; }

    public Fingerprints Fingerprints { get; } = new();

    public ModuleImports Imports { get; }

    public Callees Callees { get; }

    public Variables Variables { get; }

    public Reach Reach { get; }

    public ForeignCalls ForeignCalls { get; }
}

internal static class JsonFlags
{
    /// <summary>Writes the property only if it is true, which keeps a module's description short.</summary>
    public static void WriteFlag(this Utf8JsonWriter json, string name, bool isSet)
    {
        if (isSet)
            json.WriteBoolean(name, true);
    }
}
