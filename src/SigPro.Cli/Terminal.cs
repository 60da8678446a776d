using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.DevServer.Hosting;

namespace SigPro.Cli;

internal static class ExitCodes
{
    public const int Done = 0;
    public const int ProjectFault = 1;
    public const int WrongUsage = 2;
}

internal static class Terminal
{
    /// <summary>Set when a program has started us, and reads JSON lines.</summary>
    public static EventWriter? Events { get; private set; }

    public static void UseJsonLines()
    {
        Events = new(Console.Out);
        Console.SetOut(Events);
    }

    /// <summary>A path as short as the working directory allows.</summary>
    public static string Show(string path) => new Place(path).Describe(FilePath.FromSystem("."));

    /// <summary>Prints every diagnostic, and gives the exit code that they call for.</summary>
    public static int Report(DiagnosticBag bag)
    {
        foreach (var diagnostic in bag.ToList())
            Report(diagnostic);
        return bag.HasErrors ? ExitCodes.ProjectFault : ExitCodes.Done;
    }

    public static void Report(Diagnostic diagnostic)
    {
        if (Events is null)
            Console.Error.WriteLine(diagnostic.Format(FilePath.FromSystem(".")));
        else
            Events.SendDiagnostic(diagnostic);
    }

    /// <summary>Writes a file for another tool. One that would not change keeps its time.</summary>
    public static void WriteFile(string path, string text, DiagnosticBag bag)
    {
        try
        {
            Directory.CreateDirectory(FilePath.Directory(FilePath.FromSystem(path)));
            if (!File.Exists(path) || File.ReadAllText(path) != text)
                File.WriteAllText(path, text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bag.Error(
                OutputErrors.Unwritable,
                new(FilePath.FromSystem(path)),
                $"The file cannot be written. {error.Message}"
            );
        }
    }
}
