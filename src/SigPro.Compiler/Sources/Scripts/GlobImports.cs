using Acornima.Ast;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>Writes the table of files that stands for <c>import.meta.glob</c>.</summary>
internal sealed class GlobImports(SourceText source, FileTable table, LoadContext context)
{
    private static readonly string[] OptionNames = ["eager", "import", "query", "as", "exhaustive", "base"];

    private readonly PatternFiles files = new(source.Path, context);
    private readonly string folder = FilePath.Directory(source.Path);

    public string ForGlobCall(CallExpression call)
    {
        var first = call.Arguments is [var given, ..] ? given : null;
        List<Node?> literals = first is ArrayExpression list ? [.. list.Elements] : [first];
        var options = call.Arguments.ElementAtOrDefault(1);
        if (!AreLiterals(call, literals, options))
            return "{}";

        var baseOption = Nodes.TextOf(Nodes.ValueOf(options, "base"));
        var from = baseOption is null
            ? folder
            : files.GlobOf($"{GlobSyntax.Escape(baseOption)}/*", folder)?.Folder ?? folder;
        var patterns = literals.ConvertAll(literal => Nodes.TextOf(literal)!);
        var isRelative = baseOption is not null || patterns.TrueForAll(pattern => pattern is ['.' or '!', ..]);

        var query = QueryOf(options);
        var name = Nodes.TextOf(Nodes.ValueOf(options, "import"))
            ?? (Nodes.ValueOf(options, "as") is null ? null : "default");
        var imported = name == "*" ? null : name;
        string KeyOf(string file) => isRelative ? Dotted(from, file) : $"/{context.Project.NameOf(file)}";
        string CodeOf(string specifier) =>
            IsOn(options, "eager") ? table.Eager(specifier, imported) : FileTable.Lazy(specifier, imported);

        var found = Find(literals!, from, IsOn(options, "exhaustive"));
        return FileTable.Of(found.Select(file => (KeyOf(file), CodeOf(table.SpecifierOf(file) + query))));
    }

    private static bool IsOn(Node? options, string name) =>
        Nodes.ValueOf(options, name) is BooleanLiteral { Value: true };

    private static string Dotted(string from, string file)
    {
        var relative = Accents.Compose(FilePath.Relative(from, file));
        return relative is ['.', '.', '/', ..] ? relative : $"./{relative}";
    }

    private static string QueryOf(Node? options)
    {
        var value = Nodes.ValueOf(options, "query") ?? Nodes.ValueOf(options, "as");
        if (value is not ObjectExpression pairs)
            return Nodes.TextOf(value) is { } query ? $"?{query.TrimStart('?')}" : "";

        var written = pairs
            .Properties.OfType<Property>()
            .Select(pair => $"{Nodes.KeyOf(pair)}={Nodes.NameOf(pair.Value)}");
        return $"?{string.Join('&', written)}";
    }

    private IEnumerable<string> Find(List<Node> literals, string from, bool isExhaustive)
    {
        var found = new SortedSet<string>(StringComparer.Ordinal);
        var exclusions = new List<Func<string, bool>>();
        foreach (var literal in literals)
        {
            var written = Nodes.TextOf(literal)!;
            var pattern = written.TrimStart('!');
            if (GlobSyntax.HasGroup(pattern))
                Report(
                    literal,
                    $"The pattern \"{written}\" has a group in parentheses, which is not supported.",
                    "Write {a,b} for a choice, and a second pattern that starts with ! to leave files out."
                );
            else if (files.GlobOf(pattern, from) is not { } glob)
                Report(
                    literal,
                    $"The pattern \"{written}\" must start with \"./\", \"../\", \"/\", an alias or a package."
                );
            else if (pattern == written)
                found.UnionWith(files.Find(glob, isExhaustive));
            else if (pattern.StartsWith("**", StringComparison.Ordinal))
                exclusions.Add(file =>
                    glob.Matches(FilePath.Child(context.Project.Root, context.Project.NameOf(file)))
                );
            else
                exclusions.Add(glob.Matches);
        }
        return found.Where(file => !exclusions.Exists(excludes => excludes(file)));
    }

    private bool AreLiterals(CallExpression call, List<Node?> patterns, Node? options)
    {
        if (patterns.FindIndex(pattern => Nodes.TextOf(pattern) is null) is >= 0 and var index)
        {
            return Report(
                patterns[index] ?? call,
                "The pattern of import.meta.glob must be a string literal or a list of them, because files are matched before the code runs."
            );
        }
        if (options is not (null or ObjectExpression))
            return Report(options, "The options of import.meta.glob must be an object literal.");
        foreach (var option in (options as ObjectExpression)?.Properties ?? [])
        {
            if (option is not Property { Value: Literal or TemplateLiteral or ObjectExpression } property)
                return Report(option, "An option of import.meta.glob must be a literal.");
            var name = Nodes.KeyOf(property) ?? "";
            if (!OptionNames.Contains(name))
                return Report(
                    property.Key,
                    $"import.meta.glob has no option \"{name}\".",
                    Spelling.Suggest(name, OptionNames)
                );
        }
        return true;
    }

    private bool Report(Node node, string message, string? hint = null)
    {
        context.Bag.Error(ParseErrors.BadGlob, source.Locate(node.Start, node.End), message, hint);
        return false;
    }
}
