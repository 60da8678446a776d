using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace SigPro.DevServer.Hosting;

/// <summary>Tells the user where the server answers.</summary>
internal static class Announcement
{
    public static void Make(ServerLog log, string title, ServerOptions options, Socket socket, string basePath)
    {
        var endPoint = (IPEndPoint)socket.LocalEndPoint!;
        var everywhere = endPoint.Address.Equals(IPAddress.Any) || endPoint.Address.Equals(IPAddress.IPv6Any);
        string UrlOf(string host) =>
            $"{(options.Https ? "https" : "http")}://{(host.Contains(':') ? $"[{host.Trim('[', ']')}]" : host)}:{endPoint.Port}{basePath}";

        var local = UrlOf(everywhere ? "localhost" : options.Host ?? "localhost");
        var network = everywhere ? NetworkAddresses().Select(address => $"  Network: {UrlOf(address)}\n") : [];
        log.Address($"\n  {title}\n\n  Local:  {local}\n{string.Concat(network)}", local, endPoint.Port);
        if (options.Open)
            OpenBrowser(log, local);
    }

    private static IEnumerable<string> NetworkAddresses()
    {
        try
        {
            return NetworkInterface
                .GetAllNetworkInterfaces()
                .Where(card => card.OperationalStatus == OperationalStatus.Up)
                .SelectMany(card => card.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
                .Where(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address))
                .Select(address => address.ToString());
        }
        catch (NetworkInformationException)
        {
            return [];
        }
    }

    private static void OpenBrowser(ServerLog log, string url)
    {
        try
        {
            var start = Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } browser
                ? new ProcessStartInfo(browser, [url])
                : new ProcessStartInfo(url) { UseShellExecute = true };
            Process.Start(start)?.Dispose();
        }
        catch (Win32Exception error)
        {
            log.Info($"No browser could be opened: {error.Message}");
        }
    }
}
