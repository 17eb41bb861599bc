namespace Latticework.Web.Api;

/// <summary>Ends a call with problem details whose <c>detail</c> is the message.</summary>
internal sealed class ApiException(string message, int status = StatusCodes.Status400BadRequest) : Exception(message)
{
    public int Status => status;

    public static ApiException NotFound(string message) => new(message, StatusCodes.Status404NotFound);

    public static ApiException NoDesign() => NotFound("There is no such design, or it is in the trash.");

    public static ApiException PastLimit(string message) => new(message, StatusCodes.Status413PayloadTooLarge);
}
