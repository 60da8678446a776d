namespace SigPro.Checks.Browsers;

/// <summary>Finds Chrome, Edge or Chromium where its installer puts it.</summary>
internal static class BrowserFinder
{
    public const string Variable = "SIGPROTOOL_BROWSER";

    // The headless shell comes first, because it starts fastest.
    private static readonly string[] OnPath =
    [
        "chrome-headless-shell",
        "chromium-headless-shell",
        "google-chrome",
        "google-chrome-stable",
        "chrome",
        "microsoft-edge",
        "microsoft-edge-stable",
        "msedge",
        "chromium",
        "chromium-browser",
    ];
    private static readonly string[] MacApps = ["Google Chrome", "Microsoft Edge", "Chromium"];
    private static readonly string[] WindowsApps =
    [
        @"Google\Chrome\Application\chrome.exe",
        @"Microsoft\Edge\Application\msedge.exe",
        @"Chromium\Application\chrome.exe",
    ];
    private static readonly string[] WindowsFolders = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"];

    public static string Find()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named)
        {
            return File.Exists(named)
                ? Path.GetFullPath(named)
                : Programs.Find(named)
                    ?? throw new BrowserException($"{Variable} names \"{named}\", and there is no such program.");
        }
        return OnPath.Select(Programs.Find).Concat(Installed()).FirstOrDefault(File.Exists)
            ?? throw new BrowserException(
                "Tests run in Chrome, Edge or Chromium, and none was found.",
                $"Install one, or set {Variable} to its program file."
            );
    }

    private static IEnumerable<string> Installed()
    {
        if (OperatingSystem.IsWindows())
        {
            var folders = WindowsFolders.Select(Environment.GetEnvironmentVariable).OfType<string>();
            return WindowsApps.SelectMany(app => folders.Select(folder => Path.Combine(folder, app)));
        }
        string[] homes = ["", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];
        return OperatingSystem.IsMacOS()
            ? MacApps.SelectMany(app => homes.Select(home => $"{home}/Applications/{app}.app/Contents/MacOS/{app}"))
            : OnPath.SelectMany(name => new[] { $"/usr/bin/{name}", $"/snap/bin/{name}" });
    }
}
