using System.Diagnostics;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm;

namespace SigPro.Cli.Packages;

/// <summary>Shows an install. A terminal gets one line of progress that rewrites itself, and a log gets a line now and then.</summary>
internal sealed class InstallTerminal(Action<Diagnostic>? warn = null) : IInstallLog, IDisposable
{
    private static readonly bool IsLive = !Console.IsErrorRedirected;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(IsLive ? 0.1 : 5);

    private readonly Lock gate = new();
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int shownWidth;

    public void Say(string message)
    {
        lock (gate)
        {
            Erase();
            Console.Out.WriteLine(message);
        }
    }

    public void Progress(string activity, int done, int total)
    {
        lock (gate)
        {
            if (sinceShown.Elapsed < Pause)
                return;
            sinceShown.Restart();
            var line = total == 0 ? $"{activity}: {done}" : $"{activity}: {done} of {total}";
            if (!IsLive)
            {
                Console.Out.WriteLine(line);
                return;
            }
            Console.Error.Write($"\r{line.PadRight(shownWidth)}");
            shownWidth = line.Length;
        }
    }

    public void Warn(Diagnostic warning)
    {
        lock (gate)
        {
            Erase();
            if (warn is not null)
                warn(warning);
            else
                Terminal.Report(warning);
        }
    }

    public void Dispose()
    {
        lock (gate)
            Erase();
    }

    private void Erase()
    {
        if (shownWidth > 0)
            Console.Error.Write($"\r{new string(' ', shownWidth)}\r");
        shownWidth = 0;
    }
}
