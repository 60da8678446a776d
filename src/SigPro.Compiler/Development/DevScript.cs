using Acornima.Ast;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using Module = SigPro.Compiler.Modules.Module;

namespace SigPro.Compiler.Development;

/// <summary>A module's text with every mention of another file turned into that file's URL.</summary>
internal sealed class DevScript(Project project, SourceKinds kinds, DevKey key, string url, Module module)
{
    // A worker's script that needs nothing of modules stays a classic script, so it also runs without type: "module".
    private bool IsHot => key.Role != DevRole.Worker || module.Syntax.IsModule;

    public IEnumerable<DevLink> Links() =>
        module
            .Syntax.Records.Select(
                (record, index) =>
                    TargetOf(index) is { } target
                        ? new DevLink(target, record.Kind == ImportKind.Static)
                        : (DevLink?)null
            )
            .OfType<DevLink>();

    public HotImport Resolve(string specifier)
    {
        var index = module.Syntax.Records.FindIndex(record =>
            record.Kind == ImportKind.Static && record.Specifier == specifier
        );
        return new(UrlOf(index) ?? specifier);
    }

    public HotScript Transform()
    {
        var splices = new Splices(module.Source);
        foreach (var (index, record) in module.Syntax.Records.Index())
        {
            // The hot transform writes static imports itself.
            if (record.Kind != ImportKind.Static && UrlOf(index) is { } target)
                Splice(splices, record, target, module.Targets[index]!.Value);
        }
        if (IsHot)
            return HotTransform.Apply(
                url,
                module.Source,
                module.Program,
                module.Bindings,
                splices,
                Resolve,
                module.IsTypeScript
            );
        var text = splices.Apply();
        return new(url, text, ContentHash.Of(text.Text));
    }

    private void Splice(Splices splices, ImportRecord record, string target, ModuleId id)
    {
        // "icons.svg#close" names a part of the file.
        if (
            record.Kind == ImportKind.Url
            && record.Specifier.IndexOfAny(['?', '#']) is >= 0 and var at
            && !id.Path.EndsWith(record.Specifier[at..], StringComparison.Ordinal)
        )
        {
            target +=
                target.Contains('?', StringComparison.Ordinal) && record.Specifier[at] == '?'
                    ? ""
                    : record.Specifier[at..];
        }
        // The hot-reload loader puts the base before what import() names.
        var literal = Json.Quote(
            id.IsExternal || (IsHot && record.Kind == ImportKind.Dynamic) ? target : HotUrls.Relative(url, target)
        );
        if (record.Node == record.Literal)
            literal = $"(url => url.pathname + url.search)(new URL({literal}, import.meta.url))";
        splices.ReplaceKeepingLines(record.Literal.Start, record.Literal.End, literal);
        if (record is { Type: not null, Node: ImportExpression { Options: { } options } } && !id.IsExternal)
            splices.ReplaceKeepingLines(options.Start, options.End, "{}");
    }

    private string? UrlOf(int record) =>
        TargetOf(record) is { } target ? DevUrls.Of(project, target)
        : module.Targets[record] is { IsExternal: true } id ? id.Path
        : null;

    private DevKey? TargetOf(int record) =>
        module.Targets[record] is not { IsExternal: false } id
            ? null
            : module.Syntax.Records[record].Kind switch
            {
                ImportKind.Url => DevKey.OfUrl(id.Path, kinds),
                ImportKind.Worker => DevKey.OfWorker(id),
                ImportKind.Require => null,
                _ => DevKey.OfImport(id, kinds),
            };
}
