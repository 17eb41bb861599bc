namespace Latticework.Web.Storage;

/// <summary>An example has at most one draft outside the trash, and this one has it already. Nothing was written.</summary>
internal sealed class DraftExistsException(string example, string id) : Exception($"The example {example} already has a draft.")
{
    /// <summary>The draft that is there.</summary>
    public string Id { get; } = id;
}
