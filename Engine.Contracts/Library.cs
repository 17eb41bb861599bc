namespace Latticework.Contracts;

/// <summary>Where a design now stands on disk. Revisions count from 1.</summary>
public sealed record Saved(string Id, int Revision);

/// <summary>A row of the library.</summary>
/// <param name="Id">Names the design in routes.</param>
/// <param name="Title">The title of the newest revision.</param>
/// <param name="Lab">The lab that last claimed the main file, if any has.</param>
/// <param name="Example">The example that the design began as, as <c>lab/example</c>.</param>
/// <param name="Draft">Whether this is the example's edited copy, which the user has not yet named.</param>
/// <param name="Revision">The newest revision.</param>
/// <param name="Updated">When that was saved, in UTC.</param>
public sealed record DesignSummary(string Id, string Title, string? Lab, string? Example, bool Draft, int Revision, DateTime Updated);

/// <summary>An entry in a design's history.</summary>
/// <param name="Revision">Its number.</param>
/// <param name="Title">The design's title at the time.</param>
/// <param name="Saved">When it was saved, in UTC.</param>
/// <param name="Files">How many files it has.</param>
/// <param name="Bytes">Their size in all.</param>
public sealed record RevisionSummary(int Revision, string Title, DateTime Saved, int Files, long Bytes);

/// <summary>The body of a call that renames a design.</summary>
public sealed record RenameRequest(string Title);
