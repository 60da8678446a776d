namespace SigPro.Build;

/// <summary>What the CLI said about the last bundle, kept for the builds that skip bundling.</summary>
internal sealed class BundleRecord(string stateDirectory)
{
    // No path holds this, while it may hold a line break.
    private const char Separator = '\0';

    public bool Exists => File.Exists(InputsFile) && File.Exists(OutputsFile);

    private string InputsFile => Path.Combine(stateDirectory, "inputs.list");

    private string OutputsFile => Path.Combine(stateDirectory, "outputs.list");

    public void Write(CliEvent built)
    {
        WriteRows(InputsFile, built.Inputs!.Select(input => new[] { input.Kind, input.Path }));
        WriteRows(
            OutputsFile,
            built.Outputs!.Select(file => new[] { file.Name, file.Hashed ? "hashed" : "", file.CopyOf ?? "" })
        );
    }

    public IEnumerable<CliInput> ReadInputs() =>
        ReadRows(InputsFile, 2).Select(row => new CliInput { Kind = row[0], Path = row[1] });

    public IEnumerable<CliOutput> ReadOutputs() =>
        ReadRows(OutputsFile, 3)
            .Select(row => new CliOutput
            {
                Name = row[0],
                Hashed = row[1] == "hashed",
                CopyOf = row[2] == "" ? null : row[2],
            });

    private static void WriteRows(string path, IEnumerable<string[]> rows) =>
        File.WriteAllText(path, string.Concat(rows.SelectMany(row => row).Select(cell => cell + Separator)));

    private static IEnumerable<string[]> ReadRows(string path, int width)
    {
        var fields = File.Exists(path) ? File.ReadAllText(path).Split(Separator) : [];
        for (var start = 0; start + width < fields.Length; start += width)
        {
            var row = new string[width];
            Array.Copy(fields, start, row, 0, width);
            yield return row;
        }
    }
}
