using System.Text;
using Acornima;
using Acornima.Ast;
using Microsoft.Extensions.FileSystemGlobbing;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>
/// Writes the tables of files that stand for <c>import.meta.glob</c>, and for an import or URL with holes in its path.
/// </summary>
internal sealed class GlobImports(SourceText source, LoadContext context)
{
    private static readonly string[] OptionNames = ["eager", "import", "query", "as", "exhaustive", "base"];

    private readonly Project project = context.Project;
    private readonly StringBuilder declarations = new();
    private readonly string folder = FilePath.Directory(source.Path);
    private int eagerCount;

    /// <summary>The import declarations that eager globs need.</summary>
    public string Declarations => declarations.ToString();

    public string ForGlobCall(CallExpression call)
    {
        var first = call.Arguments is [var given, ..] ? given : null;
        List<Node?> literals = first is ArrayExpression list ? [.. list.Elements] : [first];
        var options = call.Arguments.ElementAtOrDefault(1);
        if (!AreLiterals(call, literals, options))
            return "{}";

        var baseOption = Nodes.TextOf(Nodes.ValueOf(options, "base"));
        var from = baseOption is null ? folder : Absolute(baseOption == "." ? "./" : baseOption, folder) ?? folder;
        var patterns = literals.Select(literal => Nodes.TextOf(literal)!).ToList();
        if (patterns.FindIndex(pattern => Absolute(pattern.TrimStart('!'), from) is null) is >= 0 and var wrong)
        {
            Report(
                literals[wrong]!,
                $"The pattern \"{patterns[wrong]}\" must start with \"./\", \"../\", \"/\" or an alias."
            );
            return "{}";
        }

        var isRelative = baseOption is not null || patterns.All(pattern => pattern is ['.' or '!', ..]);
        var query = QueryOf(options);
        var name = Nodes.TextOf(Nodes.ValueOf(options, "import"))
            ?? (Nodes.ValueOf(options, "as") is null ? null : "default");
        var isEager = Nodes.ValueOf(options, "eager") is BooleanLiteral { Value: true };
        var files = Find(patterns, from, Nodes.ValueOf(options, "exhaustive") is BooleanLiteral { Value: true });
        var imported = name == "*" ? null : name;
        return Table(
            files.Select(file =>
                (isRelative ? Dotted(from, file) : $"/{project.NameOf(file)}", Import(file, query, imported, isEager))
            )
        );
    }

    /// <summary>A function to call instead of <c>import</c>, or null when the path cannot be followed.</summary>
    public string? ForImport(Expression path) =>
        Holes(path) is { } found
            ? $"path => ({Table(found.Files.Select(file => (file.Key, Import(file.Path, found.Query, null, false))))}[path] "
                + "?? (() => Promise.reject(new Error(`No file of the build matches import(\"${path}\")`))))()"
            : null;

    /// <summary>A function from the path to the file's URL, or null when the path cannot be followed.</summary>
    public string? ForUrl(Expression path) =>
        Holes(path) is { } found
            ? $"path => ({Table(found.Files.Select(file => (file.Key, Import(file.Path, "?url", "default", true))))})[path] ?? path"
            : null;

    private static string Table(IEnumerable<(string Key, string Code)> rows) =>
        $"{{{string.Join(", ", rows.Select(row => $"{Json.Quote(row.Key)}: {row.Code}"))}}}";

    private static string Dotted(string from, string file) =>
        Accents.Compose(FilePath.Relative(from, file)) is var relative && relative is ['.', '.', '/', ..]
            ? relative
            : $"./{relative}";

    private static string PatternOf(Node path) =>
        path switch
        {
            TemplateLiteral template => string.Join('*', template.Quasis.Select(part => part.Value.Cooked)),
            BinaryExpression { Operator: Operator.Addition } sum => PatternOf(sum.Left) + PatternOf(sum.Right),
            _ => Nodes.TextOf(path) ?? "*",
        };

    private static string QueryOf(Node? options) =>
        (Nodes.ValueOf(options, "query") ?? Nodes.ValueOf(options, "as")) switch
        {
            ObjectExpression pairs =>
                $"?{string.Join('&', pairs.Properties.OfType<Property>().Select(pair => $"{Nodes.KeyOf(pair)}={Nodes.NameOf(pair.Value)}"))}",
            var value => Nodes.TextOf(value) is { } query ? $"?{query.TrimStart('?')}" : "",
        };

    private (IEnumerable<(string Key, string Path)> Files, string Query)? Holes(Expression path)
    {
        var parts = PatternOf(path).Replace("**", "*", StringComparison.Ordinal).Split('?', 2);
        var pattern = parts[0];
        var query = parts.Length > 1 ? $"?{parts[1]}" : "";
        var hole = pattern.IndexOf('*', StringComparison.Ordinal);
        var start = hole < 0 ? "" : pattern[..(pattern.LastIndexOf('/', hole) + 1)];
        // A path from the root may just as well be one of the backend.
        if (start is "" or ['/', ..] || Absolute(start, folder) is not { } directory)
            return null;
        IEnumerable<string> Keys(string file) =>
            start + Accents.Compose(FilePath.Relative(directory, file)) is var key
            && pattern.EndsWith('*')
            && FilePath.Extension(key) != ""
                ? [key, key[..key.LastIndexOf('.')]]
                : [key];
        return (
            Find([pattern], folder, false).SelectMany(file => Keys(file).Select(key => (key + query, file))),
            query
        );
    }

    private string Import(string file, string query, string? name, bool isEager)
    {
        var relative = FilePath.Relative(folder, file);
        var specifier = Json.Quote(FilePath.ToUrl(FilePath.IsAbsolute(relative) ? relative : $"./{relative}") + query);
        if (!isEager)
            return name is null
                ? $"() => import({specifier})"
                : $"() => import({specifier}).then(module => module[{Json.Quote(name)}])";
        var local = $"__glob{eagerCount++}";
        declarations.Append(
            name is null
                ? $"import * as {local} from {specifier}; "
                : $"import {{ {Json.Quote(name)} as {local} }} from {specifier}; "
        );
        return local;
    }

    private string? Absolute(string pattern, string from)
    {
        if (pattern is ['.', '/', ..] or ['.', '.', '/', ..])
            return FilePath.Combine(from, pattern);
        if (pattern is ['/', ..] or ['*', '*', ..])
            return FilePath.Combine(project.Root, pattern.TrimStart('/'));
        return
            project.Config.Alias.FirstOrDefault(alias => FilePath.IsInside(alias.From, pattern))
                is { From: not null } match
            ? FilePath.Combine(project.PathOf(match.To, context.Files), pattern[match.From.Length..].TrimStart('/'))
            : context.Resolver.TsConfigs.For(source.Path, context.Bag).Candidates(pattern).FirstOrDefault();
    }

    private IEnumerable<string> Find(List<string> patterns, string from, bool isExhaustive)
    {
        IEnumerable<string> Matching(bool negated) =>
            patterns
                .Where(pattern => pattern.StartsWith('!') == negated)
                .SelectMany(pattern => Globs.ExpandBraces(pattern.TrimStart('!')))
                .SelectMany(pattern => Matches(Absolute(pattern, from)!, isExhaustive));

        var anywhere = new Matcher(StringComparison.Ordinal);
        var exclusions = patterns.Where(pattern => pattern.StartsWith("!**", StringComparison.Ordinal));
        anywhere.AddIncludePatterns(exclusions.SelectMany(pattern => Globs.ExpandBraces(pattern[1..])));
        patterns = [.. patterns.Where(pattern => !pattern.StartsWith("!**", StringComparison.Ordinal))];
        return Matching(false)
            .Except(Matching(true))
            .Where(file => file != source.Path && !Globs.Matches(anywhere, project.NameOf(file)))
            .Order(StringComparer.Ordinal);
    }

    private IEnumerable<string> Matches(string pattern, bool isExhaustive)
    {
        var wild = pattern.IndexOf('*', StringComparison.Ordinal);
        var directory = FilePath.Directory(wild < 0 ? pattern : pattern[..(wild + 1)]);

        var matcher = new Matcher(StringComparison.Ordinal).AddInclude(FilePath.Relative(directory, pattern));
        bool IsWanted(string path) =>
            isExhaustive || (FilePath.Name(path) is not (['.', ..] or "node_modules") && !project.IsBuildOutput(path));
        return Globs.Find(context.Files, directory, matcher, IsWanted).Where(IsWanted);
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
