namespace Latticework.Contracts.Sessions;

/// <summary>Lets others follow this session, or stops that.</summary>
/// <param name="Code">The code that it had before the server restarted, so that its audience finds it again.</param>
public sealed record Present(bool On, string? Code = null) : SessionCommand;

/// <summary>Makes a step's change to the design, and shows what it says to watch.</summary>
/// <param name="Step">From 0; −1 leaves the tour.</param>
public sealed record TourTo(int Step) : SessionCommand;

/// <param name="Code">Null while the session is not presented.</param>
/// <param name="Url">Where to follow it.</param>
/// <param name="Reachable">Whether another machine can open that address.</param>
public sealed record PresentationState(string? Code, string Url = "", bool Reachable = false, int Viewers = 0);

/// <param name="Steps">0 where the design has no tour.</param>
/// <param name="Step">From 0; −1 before the tour has begun.</param>
public sealed record TourState(int Steps, int Step, string Say, string Watch, IReadOnlyList<ClaimState> Claims);

/// <param name="Measured">Null until the run's result is known.</param>
public sealed record ClaimState(string Text, string? Measured, bool Holds);

/// <summary>A link to one revision of a design, at a tick and a view. Whoever has it can look and fork, and nothing else.</summary>
/// <param name="Created">In UTC.</param>
public sealed record SharedLink(string Token, string DesignId, string Title, int Revision, DateTime Created)
{
    /// <summary>For a link just made from a page, the server's address as others reach it.</summary>
    public string? Origin { get; init; }
}

/// <summary>This browser's library on a class server.</summary>
/// <param name="Key">What to type into another browser to have the same library there; null on a personal server.</param>
/// <param name="Limit">The most bytes that it may hold, if there is a limit.</param>
public sealed record LibraryInfo(string? Key, long Bytes, long? Limit);

public sealed record KeyRequest(string Key);
