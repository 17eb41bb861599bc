using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Latticework.Web.Classroom;

namespace Latticework.Web.Hosting;

/// <summary>How the server was started.</summary>
/// <param name="Shared">It serves a class: each browser has a library of its own, and <see cref="ClassLimits"/> apply.</param>
/// <param name="PublicOrigin">Where others reach it, such as a reverse proxy's address, with no slash at the end.</param>
internal sealed record ServerMode(ListenAddresses Addresses, bool Shared, string? PublicOrigin)
{
    public int RequestBytes => Shared ? ClassLimits.RequestBytes : Limits.RequestBytes;

    /// <exception cref="FormatException">It is not the address of a whole site.</exception>
    public static string ParsePublic(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? uri.GetLeftPart(UriPartial.Authority)
            : throw new FormatException($"'{url}' cannot be the public address. Write it like https://lab.example.org, with no path.");

    public bool Answers(string host) =>
        Addresses.Answers(host) || (PublicOrigin is not null && new Uri(PublicOrigin).Host.Equals(host, StringComparison.OrdinalIgnoreCase));

    public (string Origin, bool Reachable) AddressForOthers(HttpRequest request) => AddressForOthers(new Uri($"{request.Scheme}://{request.Host}"));

    /// <summary>The address to give to other people, for somebody who reached this server at <paramref name="used"/>.</summary>
    public (string Origin, bool Reachable) AddressForOthers(Uri used)
    {
        var local = ListenAddresses.IsLoopback(used.Host) || used.Host is "0.0.0.0" or "[::]";
        var outward = local && !Addresses.LoopbackOnly && PublicOrigin is null ? OutwardAddress() : null;
        var origin = (outward is null ? used : new UriBuilder(used) { Host = outward.ToString() }.Uri).GetLeftPart(UriPartial.Authority);
        return (PublicOrigin ?? origin, PublicOrigin is not null || !local || outward is not null);
    }

    /// <summary>This machine's address on the network that has its gateway, which is seldom a container's bridge or a virtual machine's.</summary>
    private static IPAddress? OutwardAddress() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(card => card is { OperationalStatus: OperationalStatus.Up, NetworkInterfaceType: not NetworkInterfaceType.Loopback })
        .Select(card => card.GetIPProperties())
        .OrderByDescending(properties => properties.GatewayAddresses.Count > 0)
        .SelectMany(properties => properties.UnicastAddresses)
        .Select(unicast => unicast.Address)
        .FirstOrDefault(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address));
}
