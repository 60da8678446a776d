using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects.Configuration;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>Warns where the app's own code reads a variable that never reaches the browser.</summary>
internal sealed class HiddenVariables(ParsedScript script, LoadContext context) : LiveCodeVisitor(script.Bindings)
{
    private readonly List<(Node Node, string Name)> viteNames = [];
    private readonly List<MemberExpression> processReads = [];
    private bool usesEnv;
    private bool looksForNode;

    public static void Check(ParsedScript script, LoadContext context)
    {
        var mayHaveAny =
            script.Source.Text.Contains(EnvVariables.VitePrefix, StringComparison.Ordinal)
            || script.Bindings.FreeNames.Contains("process");
        if (!mayHaveAny || context.IsDependency(script.Source.Path))
            return;

        var finder = new HiddenVariables(script, context);
        finder.Visit(script.Text.Program);
        finder.Report();
    }

    public override object? Visit(Node node)
    {
        usesEnv |= Nodes.IsImportMeta(node, "env");
        looksForNode |=
            node is UnaryExpression { Operator: Operator.TypeOf } test && Bindings.IsGlobal(test.Argument, "process");

        // Going by the name alone also finds a read through a variable or a pattern.
        var name = node switch
        {
            MemberExpression member => Nodes.PropertyOf(member),
            AssignmentProperty property => Nodes.KeyOf(property),
            _ => null,
        };
        if (
            node is MemberExpression { Object: MemberExpression env } read
            && Nodes.PropertyOf(env) == "env"
            && Bindings.IsGlobal(env.Object, "process")
        )
            processReads.Add(read);
        else if (name?.StartsWith(EnvVariables.VitePrefix, StringComparison.Ordinal) == true)
            viteNames.Add((node, name));
        return base.Visit(node);
    }

    private void Report()
    {
        var defines = context.Project.Defines;
        foreach (var (node, name) in usesEnv ? viteNames : [])
        {
            if (!defines.Has($"import.meta.env.{name}") && !defines.IsEnvReplaced)
                Warn(
                    node,
                    $"{name} is undefined: only variables that start with {EnvVariables.Prefix} reach the browser.",
                    $"Rename it to {EnvVariables.Prefix}{name[EnvVariables.VitePrefix.Length..]}, here and where it is set."
                );
        }

        if (looksForNode || defines.Has("process") || defines.Has("process.env"))
            return;
        foreach (var read in processReads.Where(read => !defines.Has($"process.env.{Nodes.PropertyOf(read)}")))
            Warn(
                read,
                "Browsers have no process.env, so this throws an error.",
                $"Use import.meta.env and a variable that starts with {EnvVariables.Prefix}, or \"define\" in sigpro.json."
            );
    }

    private void Warn(Node node, string message, string hint) =>
        context.Bag.Warning(ConfigErrors.HiddenVariable, script.Source.Locate(node.Start, node.End), message, hint);
}
