namespace Latticework.Web.Storage;

/// <summary>The library cannot be opened. The message is for the user, and says what to do.</summary>
internal sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause);
