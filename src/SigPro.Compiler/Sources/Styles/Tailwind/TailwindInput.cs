using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

internal sealed record TailwindPlugin(string Id, string Path, Place Place);

/// <summary>What Tailwind's <c>compile()</c> is given for one style sheet.</summary>
internal sealed record TailwindInput(string Css, string Library, IReadOnlyList<TailwindPlugin> Plugins)
{
    public string Key { get; } =
        ContentHash.Of(
            string.Join('\0', [TailwindEngine.HostScript, Css, Library, .. Plugins.Select(plugin => plugin.Path)])
        );

    /// <summary>Finds Tailwind and the plugins, or reports what is missing and returns null.</summary>
    public static TailwindInput? Of(StyleSheet sheet, LoadContext context)
    {
        var plugins = new List<TailwindPlugin>();
        var isWhole = true;
        foreach (var part in sheet.Parts)
        {
            foreach (var (value, id) in TailwindSyntax.Plugins(part, context.Project.Root))
            {
                var place = part.Source.Locate(value.Start, value.End);
                var cure = id.StartsWith('.') ? null : $"Install it with: dotnet sigpro add --dev {id}";
                if (Resolve(value.Value, part.Source.Path) is { } path)
                    plugins.Add(new(id, path, place));
                else
                    Missing(value.Value, place, $"The plugin or config file \"{value.Value}\" was not found.", cure);
            }
        }
        var library = Resolve("tailwindcss", sheet.Path);
        if (library is null || FilePath.Stem(library) != "lib")
        {
            var found = library is null ? "none was found" : "the one in node_modules is older";
            var place = FaultLocator.Locate(sheet, "");
            Missing(
                "tailwindcss",
                place,
                $"This style sheet needs Tailwind 4, and {found}.",
                "Install it with: dotnet sigpro add --dev tailwindcss@4"
            );
        }
        return isWhole ? new(sheet.Text, library!, plugins) : null;

        string? Resolve(string specifier, string importer) =>
            context.Resolver.Resolve(specifier, importer).Id is { IsExternal: false } id ? id.Path : null;

        void Missing(string specifier, Place place, string message, string? hint)
        {
            if (context.Resolver.Resolve(specifier, sheet.Path) is { IsUnfetched: true } failure)
                context.Bag.Add(failure.ToDiagnostic(place));
            else
                context.Bag.Error(TailwindErrors.MissingScript, place, message, hint);
            isWhole = false;
        }
    }
}
