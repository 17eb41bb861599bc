using System.Text;

namespace Latticework.Web.Api;

internal static class DownloadName
{
    private const int Longest = 80;

    /// <summary>A file name that any system takes, from a user's title. <c>Results.File</c> then encodes it for the header.</summary>
    public static string Of(string title, string extension)
    {
        var letters = title.EnumerateRunes().Take(Longest).Select(rune =>
            Rune.IsLetterOrDigit(rune) || (rune.IsAscii && "-_.,()+".Contains((char)rune.Value)) ? rune.ToString() : " ");
        var name = string.Join(' ', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries)).Trim('.', ' ');
        return (name.Length > 0 ? name : "design") + extension;
    }
}
