using System.Text;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>Writes, for one script, the object literals that lead from paths to files.</summary>
internal sealed class FileTable(SourceText source)
{
    private readonly StringBuilder declarations = new();
    private int eagerCount;

    /// <summary>The import declarations that eager imports need.</summary>
    public string Declarations => declarations.ToString();

    // No name of the script starts like this, in any scope.
    private string Prefix =>
        field ??= Enumerable
            .Range(0, int.MaxValue)
            .Select(number => $"$glob{number}$")
            .First(prefix => !source.Text.Contains(prefix, StringComparison.Ordinal));

    public static string Of(IEnumerable<(string Key, string Code)> rows) =>
        $"{{{string.Join(", ", rows.Select(row => $"{GeneratedCode.Key(row.Key)}: {row.Code}"))}}}";

    public string SpecifierOf(string file)
    {
        var relative = FilePath.Relative(FilePath.Directory(source.Path), file);
        return FilePath.ToUrl(FilePath.IsAbsolute(relative) ? relative : $"./{relative}");
    }

    /// <summary>A function that loads the module, or one export of it.</summary>
    public static string Lazy(string specifier, string? name) =>
        name is null
            ? $"() => import({Json.Quote(specifier)})"
            : $"() => import({Json.Quote(specifier)}).then(module => module[{Json.Quote(name)}])";

    /// <summary>A variable that holds the module, or one export of it.</summary>
    public string Eager(string specifier, string? name)
    {
        var local = $"{Prefix}{eagerCount++}";
        var clause = name is null ? $"* as {local}" : $"{{ {Json.Quote(name)} as {local} }}";
        declarations.Append("import ").Append(clause).Append(" from ").Append(Json.Quote(specifier)).Append("; ");
        return local;
    }
}
