using System.Text.Json.Serialization;

namespace Latticework.Contracts.Sessions;

/// <summary>Opens a design on the server, or comes back to it after a dropped connection.</summary>
/// <param name="Session">Made up by the client, once for each design that it opens.</param>
/// <param name="Example">"lab/example" or "lab". Its draft opens in its place, if it has one.</param>
/// <param name="Revision">
/// What the client's unsaved edits were made on, for a server that has lost the session: that revision of the design, or 0 for the example itself.
/// </param>
/// <param name="Link">A shared link's token. The design opens unsaved, and the first edit forks it.</param>
/// <param name="Follow">A presentation's code. The page then sees that session, and cannot steer it.</param>
/// <param name="Embedded">The example or the link opens as it is, and cannot be edited.</param>
/// <param name="Tick">With <paramref name="View"/>, where to open: paused, unless <paramref name="Play"/> is set.</param>
public sealed record OpenRequest(
    string Session,
    string? Example = null,
    string? DesignId = null,
    int? Revision = null,
    string? Link = null,
    string? Follow = null,
    bool Embedded = false,
    long? Tick = null,
    string? View = null,
    bool Play = false);

/// <summary>Something that the client asks of its session. wwwroot/js writes some of these itself.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "do")]
[JsonDerivedType(typeof(SetValues), "setValues")]
[JsonDerivedType(typeof(SetSweep), "setSweep")]
[JsonDerivedType(typeof(SetText), "setText")]
[JsonDerivedType(typeof(RemoveFile), "removeFile")]
[JsonDerivedType(typeof(SetMain), "setMain")]
[JsonDerivedType(typeof(Rename), "rename")]
[JsonDerivedType(typeof(Undo), "undo")]
[JsonDerivedType(typeof(Redo), "redo")]
[JsonDerivedType(typeof(Reset), "reset")]
[JsonDerivedType(typeof(Save), "save")]
[JsonDerivedType(typeof(Drive), "drive")]
[JsonDerivedType(typeof(Seek), "seek")]
[JsonDerivedType(typeof(SetSpeed), "speed")]
[JsonDerivedType(typeof(ShowView), "view")]
[JsonDerivedType(typeof(ShowFile), "file")]
[JsonDerivedType(typeof(ShowResults), "results")]
[JsonDerivedType(typeof(SetPanes), "panes")]
[JsonDerivedType(typeof(Hover), "hover")]
[JsonDerivedType(typeof(MoveCaret), "caret")]
[JsonDerivedType(typeof(Act), "act")]
[JsonDerivedType(typeof(ToggleLayer), "layer")]
[JsonDerivedType(typeof(ScrollPanel), "scroll")]
[JsonDerivedType(typeof(Pin), "pin")]
[JsonDerivedType(typeof(Present), "present")]
[JsonDerivedType(typeof(TourTo), "tour")]
public abstract record SessionCommand;

/// <summary>A change to the design. The client keeps each until it is on disk, and sends it again after a dropped connection.</summary>
public abstract record Edit : SessionCommand
{
    /// <summary>Rises with each edit, so that one sent twice is applied once.</summary>
    public long Number { get; init; }
}

/// <param name="Values">YAML for each key; null brings back its default.</param>
public sealed record SetValues(IReadOnlyDictionary<string, string?> Values) : Edit;

/// <summary>Sweeps a key, or stops that.</summary>
/// <param name="Values">A list or a range; empty for values that suit the key; null to stop.</param>
public sealed record SetSweep(string Key, string? Values = null) : Edit;

public sealed record SetText(string File, string Text) : Edit;

public sealed record RemoveFile(string File) : Edit;

public sealed record SetMain(string File) : Edit;

/// <summary>Naming an example's draft makes it a design of its own.</summary>
public sealed record Rename(string Title) : Edit;

public sealed record Undo : Edit;

public sealed record Redo : Edit;

/// <summary>Brings the example back, and puts its draft in the trash.</summary>
public sealed record Reset : Edit;

/// <summary>Saves now, even an example that has not been edited.</summary>
public sealed record Save : Edit;

public enum Motion
{
    Play,
    Pause,
    Step,
    StepBack,
    Restart,
    RunToEnd,

    /// <summary>Gives up whatever is being worked out.</summary>
    Cancel,
}

/// <param name="Seen">With a pause, the tick on the user's screen, which the run may already have passed.</param>
public sealed record Drive(Motion Motion, long? Seen = null) : SessionCommand;

public sealed record Seek(long Tick) : SessionCommand;

public sealed record SetSpeed(double TicksPerSecond) : SessionCommand;

public sealed record ShowView(string View) : SessionCommand;

public sealed record ShowFile(string File) : SessionCommand;

/// <summary>Says whether the whole run's result is in sight, since it is worked out only then.</summary>
public sealed record ShowResults(bool Wanted, string? Table = null) : SessionCommand;

/// <summary>All the canvases on the page.</summary>
public sealed record SetPanes(IReadOnlyList<PaneRequest> Panes) : SessionCommand;

/// <param name="Id">Never used again for another canvas, or for another view in the same one.</param>
/// <param name="Camera">Null fits the picture.</param>
public sealed record PaneRequest(int Id, string View, double Width, double Height, Camera? Camera = null);

/// <param name="Scale">Pixels per scene unit, about the centre (X, Y).</param>
public sealed record Camera(double X, double Y, double Scale);

public sealed record Hover(Hit? At = null, SourceSpan? Source = null) : SessionCommand;

public sealed record MoveCaret(SourceSpan At) : SessionCommand;

public sealed record Act(Gesture Gesture) : SessionCommand;

public sealed record ToggleLayer(string Layer) : SessionCommand;

public sealed record ScrollPanel(string Panel, long FirstRow) : SessionCommand;

public sealed record Pin(bool On) : SessionCommand;
