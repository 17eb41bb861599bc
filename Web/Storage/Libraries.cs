namespace Latticework.Web.Storage;

/// <summary>Whose library a request is for.</summary>
/// <param name="ByteLimit">The most that the library may hold.</param>
internal sealed record Owner(string Id, long? ByteLimit)
{
    /// <summary>The one library of a personal server.</summary>
    public static Owner Personal { get; } = new("", null);
}

internal sealed class Libraries(LibraryDatabase database, Func<Design, string?> labOf)
{
    public DesignStore Of(Owner owner) => new(database, labOf, owner);
}

/// <summary>A change would take a library past its limit, and was not made. The message is for the user.</summary>
internal sealed class LibraryFullException(string message) : Exception(message);
