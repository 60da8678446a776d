using System.Net;
using System.Net.Sockets;
using SigPro.Compiler.Development;

namespace SigPro.DevServer.Hosting;

/// <summary>
/// Opens the listening sockets before Kestrel exists. That finds one port that is free on every address, and a browser
/// that connects early waits in the backlog instead of being refused.
/// </summary>
internal static class Listeners
{
    private const int PortsToTry = 100;

    public static List<Socket> Open(ServerOptions options, int defaultPort)
    {
        var addresses = AddressesOf(options.Host);
        for (var attempt = 0; ; attempt++)
        {
            var port = options.Port ?? defaultPort + attempt;
            try
            {
                return Open(addresses, port);
            }
            catch (SocketException error)
            {
                // Windows answers AccessDenied for the port ranges that Hyper-V reserves.
                var taken = error.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AccessDenied;
                if (taken && options.Port is null or 0 && attempt < PortsToTry && port < IPEndPoint.MaxPort)
                    continue;
                throw error.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? new StartException(
                        DevErrors.CannotListen,
                        $"Port {port} is already in use.",
                        "Stop the program that holds it, or choose another with --port."
                    )
                    : new StartException(
                        DevErrors.CannotListen,
                        $"Cannot listen on {options.Host ?? "localhost"}, port {port}: {error.Message}."
                    );
            }
        }
    }

    public static Socket OpenFreeLoopback() => Listen(new(IPAddress.Loopback, 0));

    public static int PortOf(Socket socket) => ((IPEndPoint)socket.LocalEndPoint!).Port;

    private static List<Socket> Open(IPAddress[] addresses, int port)
    {
        // Windows and macOS let a loopback socket take a port from a program that listens on all addresses.
        if (port != 0 && !OperatingSystem.IsLinux())
            Bind(new(IPAddress.Any, port)).Dispose();

        List<Socket> sockets = [Listen(new(addresses[0], port))];
        foreach (var address in addresses.Skip(1))
        {
            try
            {
                sockets.Add(Listen(new(address, PortOf(sockets[0]))));
            }
            catch (SocketException error) when (error.SocketErrorCode != SocketError.AddressAlreadyInUse)
            {
                // Containers often have no IPv6.
            }
            catch (SocketException)
            {
                sockets.ForEach(socket => socket.Dispose());
                throw;
            }
        }
        return sockets;
    }

    private static Socket Listen(IPEndPoint endPoint) => Bind(endPoint, listen: true);

    private static Socket Bind(IPEndPoint endPoint, bool listen = false)
    {
        var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            if (endPoint.Address.Equals(IPAddress.IPv6Any))
                socket.DualMode = true;
            socket.Bind(endPoint);
            if (listen)
                socket.Listen();
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static IPAddress[] AddressesOf(string? host)
    {
        if (host is null || host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
            return [IPAddress.Loopback, IPAddress.IPv6Loopback];
        if (IPAddress.TryParse(host, out var address))
            return [address];
        try
        {
            if (Dns.GetHostAddresses(host) is [_, ..] found)
                return [.. found.Distinct()];
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            // Reported below, like a name with no address.
        }
        throw new StartException(
            DevErrors.CannotListen,
            $"The host \"{host}\" has no address.",
            "Give an address of this machine, or 0.0.0.0 for all of them."
        );
    }
}
