namespace Latticework.Web.Hosting;

/// <summary>What the server takes in. Labs have limits of their own on what they read.</summary>
internal static class Limits
{
    public const int Megabyte = 1 << 20;

    /// <summary>The bytes of one design's files together, unpacked.</summary>
    public const int DesignBytes = 512 * Megabyte;

    /// <summary>One request's body: a design of the largest size still fits in base64.</summary>
    public const int RequestBytes = 720 * Megabyte;

    public const int Files = 10_000;

    public const int FileNameLength = 255;

    public const int TitleLength = 500;

    /// <summary>One call of <c>/api/run</c>. The command line has no such limit.</summary>
    public static readonly TimeSpan RunTime = TimeSpan.FromMinutes(10);
}
