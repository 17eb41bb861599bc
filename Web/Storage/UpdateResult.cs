namespace Latticework.Web.Storage;

internal enum UpdateStatus
{
    Saved,

    /// <summary>Someone else saved since the base revision. Nothing was written.</summary>
    Stale,

    /// <summary>There is no such design, or it is in the trash. Nothing was written.</summary>
    Missing,
}

/// <summary>What came of a save, and the design's newest revision after it (0 when it is missing).</summary>
internal readonly record struct UpdateResult(UpdateStatus Status, int Revision);
