using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

/// <summary>Resolves a module's records, and decides which failures are errors.</summary>
internal sealed class ImportTargets(LoadContext context, ModuleId importer, ModuleKind kind, ParsedScript script)
{
    public ModuleId?[] Resolve()
    {
        var targets = new ModuleId?[script.Syntax.Records.Count];
        for (var at = 0; at < targets.Length; at++)
            targets[at] = Resolve(script.Syntax.Records[at]);
        return targets;
    }

    private static bool HoldsSecrets(string path) =>
        FilePath.Name(path).ToLowerInvariant() is var name
        && (
            (
                name.StartsWith("appsettings", StringComparison.Ordinal)
                && name.EndsWith(".json", StringComparison.Ordinal)
            )
            || name is ".env" or "secrets.json"
            || name.StartsWith(".env.", StringComparison.Ordinal)
            || name.EndsWith(".env", StringComparison.Ordinal)
        );

    private ModuleId? Resolve(ImportRecord record)
    {
        // In an ES module of the user's own, require means what it means in the browser: nothing.
        if (record.Kind == ImportKind.Require && kind == ModuleKind.Script && !importer.IsInPackage)
            return null;
        var isUrl = record.Kind is ImportKind.Url or ImportKind.Worker;
        var resolveKind =
            isUrl ? ResolveKind.Url
            : record.Kind == ImportKind.Require ? ResolveKind.Require
            : ResolveKind.Import;

        // Generated code means its own file, whatever an alias, an external or a browser field would make of that name.
        var isSelf =
            kind is ModuleKind.Generated or ModuleKind.CommonJsImport
            && record.Specifier == GeneratedCode.SelfSpecifier(importer.Path);
        var resolved = isSelf
            ? new ModuleId(importer.Path)
            : context.Resolver.Resolve(record.Specifier, importer.Path, resolveKind);
        if (resolved.Id is not { } id)
            return Fail(record, resolved);
        if (id.IsExternal)
            return isUrl ? null : id;

        if (
            id.Path != importer.Path
            && !context.Project.FileTypes.Is(id.Path, FileTraits.Script)
            && HoldsSecrets(id.Path)
        )
        {
            context.Bag.Warning(
                ParseErrors.Secret,
                PlaceOf(record),
                $"{context.Project.NameOf(id.Path)} goes to the browser, where everyone can read it, and such files usually hold secrets.",
                "Put what the browser needs in SIGPRO_ variables, or serve it from an API."
            );
        }
        if (isUrl)
            return id with { Query = "" };
        if (record.Kind == ImportKind.Require)
            return id.Query == "" ? id with { Query = Queries.Require } : id;
        if (id.Query != "")
            return id;
        return record.Type switch
        {
            "text" => id with { Query = Queries.Raw },
            "css" => id with { Query = Queries.Sheet },
            _ => id,
        };
    }

    private ModuleId? Fail(ImportRecord record, Resolved failure)
    {
        // The URL of a plain file may stay as it is written. That of a script which must be compiled may not.
        var isPlainUrl =
            record.Kind == ImportKind.Url && !context.Project.FileTypes.Is(record.Specifier, FileTraits.NeedsCompiling);
        // A path from the root may be the backend's.
        if (isPlainUrl && (importer.IsInPackage || record.Specifier.StartsWith('/')))
            return null;

        // Packages probe for optional dependencies, and for Node, in code that a browser never reaches.
        var isDependency = context.IsDependency(importer.Path);
        if (record.IsInTry && (isDependency || record.Kind == ImportKind.Require))
            return null;
        if (isDependency && StandInKindOf(record, failure) is { } standIn)
            return Replace(record, failure, standIn);

        var isTolerated = isPlainUrl && failure.Error != ResolveErrors.WrongCase;
        context.Bag.Add(failure.ToDiagnostic(PlaceOf(record), isTolerated ? Severity.Warning : Severity.Error));
        return null;
    }

    private StandInKind? StandInKindOf(ImportRecord record, Resolved failure)
    {
        if (record.Kind is ImportKind.Url or ImportKind.Worker)
            return null;
        if (failure.Error == ResolveErrors.NodeBuiltIn)
            return StandInKind.BuiltIn;

        var name = Resolver.PackageNameOf(record.Specifier);
        var isOptional = context.Resolver.Packages.Around(importer.Path, package => package.MayLack(name)) is not null;
        if (!isOptional || context.Resolver.PackageOf(name, importer.Path) is not null)
            return null;
        return record.Kind == ImportKind.Dynamic || record.IsGuarded
            ? StandInKind.OptionalOnDemand
            : StandInKind.Optional;
    }

    private ModuleId Replace(ImportRecord record, Resolved failure, StandInKind standIn)
    {
        var warning = failure with
        {
            Message = $"{failure.Message} The package that asks for it throws an error if it uses it.",
        };
        context.Bag.Add(warning.ToDiagnostic(PlaceOf(record), Severity.Warning));

        var members = MemberUses.Find(script.Text.Program, record);
        var id = new StandIn(standIn, record.Specifier, [.. members.Used], [.. members.Tested]).Id;
        return record.Kind == ImportKind.Require ? id with { Query = Queries.Require } : id;
    }

    private Place PlaceOf(ImportRecord record) => script.Source.Locate(record.Literal.Start, record.Literal.End);
}
