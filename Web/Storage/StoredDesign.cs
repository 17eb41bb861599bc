namespace Latticework.Web.Storage;

/// <summary>A design's newest revision. <c>Example</c> is the <c>lab/example</c> that it began as, if any.</summary>
/// <remarks><c>Moment</c> is where in its run it opens, as the sessions write that.</remarks>
internal sealed record StoredDesign(string Id, int Revision, Design Design, string? Example, bool Draft, string? Moment = null);
