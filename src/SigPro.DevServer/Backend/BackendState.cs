using System.Text.RegularExpressions;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;

namespace SigPro.DevServer.Backend;

/// <summary>What the output of <c>dotnet watch</c> says about the backend. It has no other way of telling.</summary>
/// <param name="project">The project file.</param>
/// <param name="address">Where the backend was told to listen.</param>
internal sealed partial class BackendState(string project, Uri address)
{
    private readonly Lock gate = new();
    private readonly Uri assigned = address;
    private bool announced;
    private bool viewEdited;
    private bool sawEdit;

    /// <summary>Raised when <see cref="Errors"/> changes.</summary>
    public event Action? Changed;

    /// <summary>Raised when an edit of a Razor file has taken effect.</summary>
    public event Action? ViewsChanged;

    public string Project => project;

    /// <summary>An app that chooses its own address overrides ours, and says so in its log.</summary>
    public Uri Address { get; private set; } = address;

    /// <summary>Its first build is over, and it has started at least once.</summary>
    public bool HasListened { get; private set; }

    /// <summary>Why the backend is down, or runs old code. Empty while it works or is on its way.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; private set; } = [];

    public void Read(string line)
    {
        lock (gate)
        {
            if (
                line.Contains(": error ", StringComparison.Ordinal)
                && BackendError.Parse(line, FilePath.Directory(project)) is { } error
            )
            {
                if (!Errors.Contains(error))
                    Set([.. Errors, error]);
            }
            else if (Listening().Match(line) is { Success: true } listening)
            {
                Announce(
                    listening.Groups["scheme"].Value,
                    listening.Groups["host"].Value,
                    listening.Groups["port"].Value
                );
                HasListened = true;
                Set([]);
                Applied();
            }
            else if (HotReloaded().IsMatch(line))
            {
                Applied();
            }
            else if (FreshAttempt().IsMatch(line))
            {
                announced = false;
                sawEdit |= Edit().IsMatch(line);
                viewEdited |=
                    line.Contains(".cshtml", StringComparison.OrdinalIgnoreCase)
                    || line.Contains(".razor", StringComparison.OrdinalIgnoreCase);
                Set([]);
            }
            else if (Failure().IsMatch(line))
            {
                Stopped();
            }
        }
    }

    /// <summary>
    /// Whether to start <c>dotnet watch</c> again. Some valid edits crash it, and a full build gets past those.
    /// One that fails before any edit would only fail again, and Ctrl+C ends it with no error.
    /// </summary>
    public bool WatcherEnded(int exitCode)
    {
        lock (gate)
        {
            var again = sawEdit && exitCode != 0;
            sawEdit = false;
            if (again)
                Set([]);
            else
                Stopped();
            return again;
        }
    }

    public void Stopped()
    {
        lock (gate)
        {
            if (Errors.Count > 0)
                return;
            Set([
                new(
                    Severity.Error,
                    DevErrors.BackendStopped,
                    new(project),
                    "The backend has stopped. The terminal shows why."
                ),
            ]);
        }
    }

    private void Applied()
    {
        if (viewEdited)
            ViewsChanged?.Invoke();
        viewEdited = false;
    }

    private void Announce(string scheme, string host, string port)
    {
        var local = host is "0.0.0.0" or "[::]" or "*" or "+" ? "localhost" : host;
        // Of several addresses, ours is best, and then one without TLS.
        if (announced && (Address == assigned || Address.Scheme == Uri.UriSchemeHttp))
            return;
        if (Uri.TryCreate($"{scheme}://{local}:{port}", UriKind.Absolute, out var uri) && uri.IsLoopback)
        {
            Address = uri;
            announced = true;
        }
    }

    private void Set(IReadOnlyList<Diagnostic> errors)
    {
        if (errors.Count == 0 && Errors.Count == 0)
            return;
        Errors = errors;
        Changed?.Invoke();
    }

    [GeneratedRegex(@"Now listening on: (?<scheme>https?)://(?<host>[^\s/]+):(?<port>[0-9]+)")]
    private static partial Regex Listening();

    [GeneratedRegex(
        @"^(dotnet watch \S+ +(Files? (updated|changed|added|deleted)|Building|Restart|Build succeeded)"
            + @"|\s*Determining projects to restore|Build succeeded)"
    )]
    private static partial Regex FreshAttempt();

    [GeneratedRegex(@"^dotnet watch \S+ +Files? ")]
    private static partial Regex Edit();

    [GeneratedRegex(@"^dotnet watch \S+ +.*(changes applied|Hot reload succeeded)")]
    private static partial Regex HotReloaded();

    [GeneratedRegex(
        @"^dotnet watch \S+ +.*(Exited with error code|Waiting for a file to change|Fix the error to continue)"
    )]
    private static partial Regex Failure();
}
