namespace SigPro.DevServer.Hosting;

/// <summary>Where and how to listen, as the command line says.</summary>
/// <param name="Port">This port or none; 0 takes any free one. Null starts at the default and moves up.</param>
/// <param name="Host">An address or name to listen on. Null is loopback.</param>
/// <param name="Https">Use the ASP.NET Core development certificate.</param>
/// <param name="Open">Open the browser once the server answers.</param>
internal sealed record ServerOptions(int? Port = null, string? Host = null, bool Https = false, bool Open = false);
