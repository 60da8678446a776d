using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>The npm package named <c>sigpro</c>, where a project has one that is not the tool's own runtime.</summary>
internal static class InstalledRuntime
{
    private static readonly string[] OwnExports = ["./core", "./motion", "./jsx-runtime"];

    /// <summary>Warns that the installed package is passed over, unless the settings have made a choice.</summary>
    public static void Check(Project project, Resolver resolver, DiagnosticBag bag)
    {
        var importer = FilePath.Child(project.Root, "package.json");
        if (
            project.ReplacesRuntime
            || resolver.PackageOf(Resolver.RuntimeName, importer) is not (var directory, { } package)
        )
            return;
        if (Array.TrueForAll(OwnExports, subpath => package.Exports?[subpath] is not null))
            return;

        bag.Warning(
            ResolveErrors.OtherRuntime,
            new(FilePath.Child(directory, "package.json")),
            $"The installed package sigpro {package["version"]?.String} is not used: \"sigpro\" is the runtime of this tool, "
                + "whose API is $(value), $(() => …), $.mount and $.router. Other versions have $.effect, or signal, h and mount.",
            "Remove the package. Or use it with \"alias\": { \"sigpro\": \"./node_modules/sigpro\" } in sigpro.json; an edit then reloads the page."
        );
    }
}
