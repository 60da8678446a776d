using System.Text;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Tests.TypeScript;

/// <summary>
/// Spells a module so that two are equal when they differ only in the names of their variables, in needless
/// parentheses and semicolons, or in where a constructor stands in its class.
/// </summary>
internal sealed class ProgramShape(string code, Bindings bindings)
{
    private readonly StringBuilder shape = new();
    private readonly Dictionary<int, int> numbers = [];

    public static string Of(string code)
    {
        var module = new Acornima.Parser().ParseModule(code);
        var writer = new ProgramShape(code, Binder.Bind(module));
        writer.Write(
            module.Body.Where(statement =>
                statement is not ExportNamedDeclaration { Specifiers.Count: 0, Declaration: null, Source: null }
            )
        );
        return writer.shape.ToString();
    }

    private void Write(IEnumerable<Node> nodes, string label = "")
    {
        shape.Append('‹').Append(label);
        foreach (var node in nodes)
            Write(node);
        shape.Append('›');
    }

    private void Write(Node node)
    {
        switch (node)
        {
            case Identifier name when bindings.SymbolOf(name) is >= 0 and var symbol:
                numbers.TryAdd(symbol, numbers.Count);
                shape.Append('§').Append(numbers[symbol]).Append(' ');
                break;
            case Identifier or Literal or TemplateElement:
                shape.Append(TextOf(node)).Append(' ');
                break;
            case Property { Computed: false, Method: false, Kind: PropertyKind.Init } property:
                Named(property.Key, property.Value);
                break;
            case ImportSpecifier specifier:
                Named(specifier.Imported, specifier.Local);
                break;
            case ExportSpecifier specifier:
                Named(specifier.Exported, specifier.Local);
                break;
            // Like tsc, and unlike esbuild, we call a function that a namespace exports as a method of it.
            case CallExpression
            {
                Callee: SequenceExpression { Expressions: [NumericLiteral { Value: 0 }, MemberExpression method] }
            } call:
                Write([method, .. call.Arguments], "call");
                break;
            case CallExpression { Optional: false } call:
                Write([call.Callee, .. call.Arguments], "call");
                break;
            case ClassBody body:
                Write(body.Body.OrderBy(member => member is not MethodDefinition { Kind: PropertyKind.Constructor }));
                break;
            default:
                WriteWithPunctuation(node);
                break;
        }
    }

    private void Named(Node name, Node value)
    {
        shape.Append(TextOf(name)).Append(':');
        Write(value);
    }

    private void WriteWithPunctuation(Node node)
    {
        var needless = node is ForStatement ? "() " : "(); ";
        shape.Append('‹').Append((int)node.Type);
        var at = node.Start;
        foreach (var child in node.ChildNodes.OrderBy(child => child.Start))
        {
            shape.AppendJoin("", code[at..child.Start].Where(c => !needless.Contains(c)));
            Write(child);
            at = child.End;
        }
        shape.AppendJoin("", code[at..node.End].Where(c => !needless.Contains(c))).Append('›');
    }

    private string TextOf(Node node) => code[node.Start..node.End];
}
