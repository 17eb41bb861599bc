using System.Security.Cryptography;
using System.Text;
using Latticework.Web.Storage;

namespace Latticework.Web.Classroom;

/// <summary>
/// The secret that opens one library on a class server: 160 random bits in a cookie. The database has only its hash, so a backup
/// lets nobody into the server.
/// </summary>
/// <param name="IsNew">The request came without one.</param>
internal sealed record LibraryKey(string Text, bool IsNew = false)
{
    private const string Cookie = "latticework-library";
    private const int Length = 32;

    public Owner Owner => new(Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(Text))), ClassLimits.LibraryBytes);

    /// <summary>A key as somebody typed it, in any letter case and with any blanks or dashes; null if it cannot be one.</summary>
    public static LibraryKey? Parse(string? typed) =>
        string.Concat((typed ?? "").Where(letter => letter != '-' && !char.IsWhiteSpace(letter))) is { Length: Length } text
            && text.All(char.IsAsciiLetterOrDigit)
            ? new LibraryKey(text.ToLowerInvariant())
            : null;

    public static LibraryKey Of(HttpRequest request) =>
        Parse(request.Cookies[Cookie]) ?? new LibraryKey(DesignStore.NewId() + DesignStore.NewId(), IsNew: true);

    /// <summary>In groups of four, to be read aloud or typed.</summary>
    public string Spelt() => string.Join('-', Text.Chunk(4).Select(group => new string(group)));

    /// <summary>400 days is the longest that browsers keep a cookie, and every page renews it.</summary>
    public void GiveTo(HttpResponse response) => response.Cookies.Append(Cookie, Text, new CookieOptions
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = response.HttpContext.Request.IsHttps,
        MaxAge = TimeSpan.FromDays(400),
    });
}
