using System.Globalization;

namespace Latticework.Client.Library;

/// <summary>Times and sizes as the library shows them. Times come in UTC and are shown in the browser's zone.</summary>
internal static class Wording
{
    public static string Ago(DateTime time) => (DateTime.UtcNow - time) switch
    {
        { TotalMinutes: < 1 } => "just now",
        { TotalHours: < 1 } age => $"{age.Minutes} min ago",
        { TotalDays: < 1 } age => $"{age.Hours} h ago",
        _ => time.ToLocalTime().ToString("d MMM yyyy", CultureInfo.InvariantCulture),
    };

    public static string Exact(DateTime time) => time.ToLocalTime().ToString("d MMM yyyy, HH:mm:ss", CultureInfo.InvariantCulture);

    public static string Size(long bytes) => bytes switch
    {
        < 1000 => $"{bytes} B",
        < 1_000_000 => $"{Values.Rounded(bytes / 1e3, 2)} kB",
        _ => $"{Values.Rounded(bytes / 1e6, 2)} MB",
    };
}
