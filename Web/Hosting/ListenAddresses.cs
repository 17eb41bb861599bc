using System.Net;

namespace Latticework.Web.Hosting;

/// <summary>Where the server listens, and so the names under which a request may rightly reach it.</summary>
internal sealed class ListenAddresses
{
    public const string Default = "http://127.0.0.1:5180";

    /// <summary>Every interface, for a class.</summary>
    public const string SharedDefault = "http://0.0.0.0:5180";

    private readonly BindingAddress[] addresses;

    private ListenAddresses(BindingAddress[] addresses) => this.addresses = addresses;

    public string[] Urls => [.. addresses.Select(Url)];

    /// <summary>Whether only this machine can connect.</summary>
    public bool LoopbackOnly => addresses.All(address => IsLoopback(address.Host));

    /// <summary>Reads URLs that are separated by semicolons.</summary>
    /// <exception cref="FormatException">One is not an address to listen on.</exception>
    public static ListenAddresses Parse(string urls)
    {
        var parts = urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return parts.Length > 0 ? new ListenAddresses([.. parts.Select(ParseOne)]) : throw NotAnAddress(urls);
    }

    /// <summary>
    /// Whether a Host header's name is ours. A foreign site can point a name of its own at this machine (DNS rebinding), but that name
    /// is never an IP address, localhost, the machine's name or one that the user gave.
    /// </summary>
    public bool Answers(string host) =>
        IsLoopback(host) || (!LoopbackOnly && (IPAddress.TryParse(host, out _) || OwnNames().Contains(host, StringComparer.OrdinalIgnoreCase)));

    private static BindingAddress ParseOne(string url)
    {
        var address = url.Contains("://", StringComparison.Ordinal) ? BindingAddress.Parse(url) : throw NotAnAddress(url);

        // Kestrel takes a mistyped port as part of the name, and would then listen on port 80 of every interface.
        var named = address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown;
        var web = address.Scheme.ToLowerInvariant() is "http" or "https";
        return named && web && address.Port is >= 0 and <= IPEndPoint.MaxPort && address.PathBase.Length == 0 ? address : throw NotAnAddress(url);
    }

    private static FormatException NotAnAddress(string url) => new($"'{url}' is not an address to listen on. Write it like {Default}.");

    /// <summary>Kestrel cannot pick a free port for localhost, which is two addresses.</summary>
    private static string Url(BindingAddress address) =>
        address.Port == 0 && address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            ? $"{address.Scheme}://127.0.0.1:0"
            : address.ToString();

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private string[] OwnNames() => [Environment.MachineName, $"{Environment.MachineName}.local", .. addresses.Select(address => address.Host)];
}
