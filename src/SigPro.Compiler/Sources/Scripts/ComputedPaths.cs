using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.JavaScript.TypeScript;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>Follows an import or URL with holes in its path, to every file that fits them at build time.</summary>
internal sealed class ComputedPaths(SourceText source, FileTable table, LoadContext context)
{
    // Stands for a part that only the running code knows. No path holds it.
    private const char Hole = '\0';

    private readonly PatternFiles files = new(source.Path, context);

    /// <summary>
    /// The paths that an expression chooses between, as <c>a ? "./x.js" : "./y.js"</c> does; else the expression.
    /// </summary>
    public static IEnumerable<Expression> ChoicesOf(Expression path) =>
        path is ConditionalExpression choice
            ? ChoicesOf(choice.Consequent).Concat(ChoicesOf(choice.Alternate))
            : [path];

    /// <summary>
    /// A function to call instead of <c>import</c>. Null, after a warning if one is due, when the path cannot be
    /// followed.
    /// </summary>
    /// <param name="path">No literal.</param>
    /// <param name="options">The text of the second argument with its comma, or nothing.</param>
    public string? ForImport(Expression path, string options)
    {
        var shapes = ShapesOf(path).Where(shape => !IsBrowsers(shape)).ToList();
        var rows = shapes.ConvertAll(shape => Follow(shape, isImport: true));
        if (rows.Exists(found => found.Count == 0))
            WarnOfImport(path);
        if (rows.TrueForAll(found => found.Count == 0))
            return null;

        var loaders = FileTable.Of(
            rows.SelectMany(found => found)
                .DistinctBy(row => row.Key)
                .Select(row => (row.Key, $"() => import({Json.Quote(row.Specifier)}{options})"))
        );

        // The script may have an Error or a Promise of its own.
        var otherwise =
            rows.Count(found => found.Count > 0) < ShapesOf(path).Count()
                ? "() => import(path)"
                : "async () => { throw new globalThis.Error(`No file of the build matches import(\"${path}\")`); }";
        return $"path => ({loaders}[path] ?? ({otherwise}))()";
    }

    /// <summary>A function from the path to the file's URL, or null when the path cannot be followed.</summary>
    public string? ForUrl(Expression path)
    {
        var rows = ShapesOf(path)
            .Where(shape => shape is not ['/', ..] && !IsBrowsers(shape))
            .SelectMany(shape => Follow(shape, isImport: false))
            .DistinctBy(row => row.Key)
            .ToList();
        if (rows.Count == 0)
            return null;

        var urls = rows.Select(row =>
            (row.Key, table.Eager($"{row.Specifier.Split('?')[0]}?{Queries.Url}", "default"))
        );
        return $"path => ({FileTable.Of(urls)})[path] ?? path";
    }

    // The texts that the expression can give, with holes.
    private static IEnumerable<string> ShapesOf(Expression path) =>
        path switch
        {
            ConditionalExpression choice => ShapesOf(choice.Consequent).Concat(ShapesOf(choice.Alternate)),
            LogicalExpression { Operator: Operator.LogicalAnd } both => ShapesOf(both.Right),
            LogicalExpression either => ShapesOf(either.Left).Concat(ShapesOf(either.Right)),
            SequenceExpression sequence => ShapesOf(sequence.Expressions[^1]),
            _ => [ShapeOf(path)],
        };

    private static string ShapeOf(Node path) =>
        path switch
        {
            TemplateLiteral template => string.Join(Hole, template.Quasis.Select(part => part.Value.Cooked)),
            BinaryExpression { Operator: Operator.Addition } sum => ShapeOf(sum.Left) + ShapeOf(sum.Right),
            _ => Nodes.TextOf(path) ?? $"{Hole}",
        };

    // An address on another host, an external module, or a file of public/ or wwwroot.
    private bool IsBrowsers(string shape)
    {
        var start = shape.Split(Hole)[0];
        if (start != "" && context.Resolver.IsLeftAlone(start))
            return true;

        var folder = start.StartsWith('/') ? start[1..Math.Max(1, start.LastIndexOf('/'))] : "";
        string[] served = [context.Project.PublicDirectory, FilePath.Child(context.Project.Root, "wwwroot")];
        return folder != ""
            && served.Any(root => context.Files.Kind(FilePath.Combine(root, folder)) == FileKind.Directory);
    }

    // What the running code may ask for, and the specifier that each of those means.
    private List<(string Key, string Specifier)> Follow(string shape, bool isImport)
    {
        if (!shape.Contains(Hole))
            return [(shape, shape)];

        var path = shape.Split('?')[0];
        var query = shape[path.Length..];
        var start = path[..(path.Split(Hole)[0].LastIndexOf('/') + 1)];
        if (start is "" or "/" || query.Contains(Hole))
            return [];

        var pattern =
            string.Join('*', path.Split(Hole, StringSplitOptions.RemoveEmptyEntries).Select(GlobSyntax.Escape))
            + (path[^1] == Hole ? "*" : "");
        bool IsLoadable(string file) => !isImport || query != "" || IsImportable(file);

        if (isImport && files.MappedSpecifiers(pattern) is { } mapped)
        {
            bool Resolves(string specifier) =>
                context.Resolver.Resolve(specifier, source.Path).Id is { } id && IsLoadable(id.Path);
            return [.. mapped.Where(Resolves).Select(specifier => (specifier + query, specifier + query))];
        }

        // To a URL, "img/a.png" is beside the script.
        var folder = FilePath.Directory(source.Path);
        if ((files.GlobOf(pattern, folder) ?? (isImport ? null : new Glob(folder, pattern))) is not { } glob)
            return [];

        var rows = new List<(string Key, string Specifier)>();
        foreach (var file in files.Find(glob).Where(IsLoadable))
        {
            var key = start + Accents.Compose(FilePath.Relative(glob.Folder, file));
            rows.Add((key + query, table.SpecifierOf(file) + query));

            // A hole at the end may leave the extension out, and the usual order then chooses between a.js and a.json.
            var stem = table.SpecifierOf(file[..^FilePath.Extension(file).Length]);
            if (
                path[^1] == Hole
                && (context.Resolver.Resolve(stem, source.Path).Id?.Path ?? context.Files.RealPath(file))
                    == context.Files.RealPath(file)
            )
                rows.Add((key[..^FilePath.Extension(file).Length] + query, table.SpecifierOf(file) + query));
        }
        return rows;
    }

    private bool IsImportable(string file) =>
        context.Project.FileTypes.Of(file) is { } type
        && (type.Traits & FileTraits.Document) == 0
        && !TypeEraser.IsDeclarationFile(file);

    private void WarnOfImport(Expression path) =>
        context.Bag.Warning(
            ParseErrors.UnfollowedImport,
            source.Locate(path.Start, path.End),
            "No file is known to fit this import(), so the bundle has none for it, and the browser gets the path as it is.",
            "Start the path with a folder that has the files, as in import(`./pages/${name}.js`), or use import.meta.glob. "
                + "If it is meant for the browser, write /* @vite-ignore */ before it."
        );
}
