using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>Reads the files of one style sheet, each once, and resolves their imports and URLs.</summary>
internal sealed class StyleReader(LoadContext context)
{
    private readonly StyleResolver resolver = new(context);
    private readonly DiagnosticBag bag = context.Bag;
    private readonly Dictionary<string, StyleFile?> known = [];

    public StyleFile? Read(string path)
    {
        if (known.TryGetValue(path, out var file))
            return file;
        known[path] = null;
        var source = context.Kinds.OwnerOf(path) is IStyleKind kind
            ? kind.ReadCss(path, context)
            : context.Files.ReadText(path, bag);
        return source is null ? null : Read(source);
    }

    public StyleFile? Read(SourceText text)
    {
        var source = text.Derive(AssetReference.WithoutMarks(text.Text));
        known[source.Path] = null;
        if (CssParser.Parse(source, bag) is not { } tree)
            return null;
        var file = new StyleFile(source, tree);
        known[source.Path] = file;
        ResolveReferences(file);
        if (tree.Nodes is [.., CssUnknown { Values: [var first, ..] }])
            bag.Warning(
                CssErrors.UnfinishedRule,
                source.Locate(first.Start, first.End),
                "This rule has no block, so it is left out."
            );
        if (IsCssModule(source.Path))
        {
            file.Module = new(file, ContentHash.Of(context.Project.NameOf(source.Path))[..6], bag);
            file.Module.Compose(from => resolver.FindSheet(from.Value, source, from) is { } path ? Read(path) : null);
        }
        return file;
    }

    private bool IsCssModule(string path) =>
        context.Project.FileTypes.Is(path, FileTraits.Style)
        && FilePath.Stem(path).EndsWith(".module", StringComparison.OrdinalIgnoreCase);

    private void ResolveReferences(StyleFile file)
    {
        foreach (var node in file.Nodes)
        {
            if (node is CssAtRule { Name: "import" or "reference", Children: null } rule)
                AddImport(file, rule);
            else if (node is CssDeclaration declaration)
                StyleResolver.FindUrls(declaration.Value, (value, url) => AddAsset(file, value, url));
        }
    }

    private void AddImport(StyleFile file, CssAtRule rule)
    {
        if (
            rule.Prelude is not [var target, ..]
            || (target.Kind == CssKind.String ? target.Value : target.Address) is not { } url
        )
        {
            bag.Error(
                CssErrors.MissingImport,
                file.Source.Locate(rule.Start, rule.End),
                $"@{rule.Name} needs a path in quotes.",
                $"Write @{rule.Name} \"./other.css\";"
            );
            return;
        }
        var conditions =
            rule.Name == "reference"
                ? new(null, null, "reference")
                : ImportConditions.Read(rule.Prelude.Skip(1), file.Source.Text);
        var asset = resolver.FindPublic(url);
        if (asset is not null || StyleResolver.IsExternal(url) || resolver.IsInWebRoot(url))
            file.Imports.Add(new(rule, url, conditions, null, asset));
        else if (resolver.FindSheet(url, file.Source, target) is { } path)
            file.Imports.Add(new(rule, url, conditions, path, null));
    }

    private void AddAsset(StyleFile file, CssValue value, string url)
    {
        var source = file.Source;
        // An escaped "#" is how a data: URL names a part of itself.
        if (StyleResolver.IsExternal(url) || url.StartsWith("%23", StringComparison.Ordinal))
            return;
        if (resolver.FindAsset(url, source.Path) is { } asset)
            file.Assets.Add((value, asset));
        else if (!resolver.IsInWebRoot(url))
        {
            // The backend may answer a URL from the root, and a package's slip is not the user's to mend.
            var isLeft = url.StartsWith('/') || ModuleId.IsPackagePath(source.Path);
            var message = $"The file \"{url}\" was not found{(isLeft ? ", so the URL stays as it is" : "")}.";
            var severity = isLeft ? Severity.Warning : Severity.Error;
            bag.Add(
                new(
                    severity,
                    CssErrors.MissingAsset,
                    source.Locate(value.Start, value.End),
                    message,
                    resolver.Suggest(url, source.Path)
                )
            );
        }
    }
}
