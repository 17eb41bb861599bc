using System.Threading.RateLimiting;
using Latticework.Web.Hosting;

namespace Latticework.Web.Classroom;

/// <summary>What one browser may ask of a class server. Each is well above what a student at work does. docs/serving.md lists them.</summary>
internal static class ClassLimits
{
    public const int RequestBytes = 64 * Limits.Megabyte;

    public const long LibraryBytes = 256L * Limits.Megabyte;

    /// <summary>Designs open at once.</summary>
    public const int Sessions = 12;

    /// <summary>Designs open on the whole server.</summary>
    public const int AllSessions = 2000;

    /// <summary>Calls of /api/run, and exports, in progress at once.</summary>
    public const int Runs = 2;

    /// <summary>Followers of one presentation.</summary>
    public const int Followers = 2000;

    /// <summary>A run that plays this long with nobody touching or following it is paused.</summary>
    public static readonly TimeSpan Unattended = TimeSpan.FromMinutes(30);

    /// <summary>Pages and API calls of a browser that has its key.</summary>
    public static TokenBucketRateLimiterOptions Requests => Bucket(burst: 600, perSecond: 30);

    /// <summary>Those of all the browsers at one IP address that have no key yet. A whole class may arrive from one at the same moment.</summary>
    public static TokenBucketRateLimiterOptions FirstRequests => Bucket(burst: 3000, perSecond: 100);

    /// <summary>Commands on one connection to the hub.</summary>
    public static TokenBucketRateLimiterOptions Commands => Bucket(burst: 2000, perSecond: 200);

    private static TokenBucketRateLimiterOptions Bucket(int burst, int perSecond) =>
        new() { TokenLimit = burst, TokensPerPeriod = perSecond, ReplenishmentPeriod = TimeSpan.FromSeconds(1) };
}
