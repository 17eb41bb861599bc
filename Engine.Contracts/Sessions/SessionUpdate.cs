namespace Latticework.Contracts.Sessions;

/// <summary>The parts of a session's state that have changed since the last update; the others are null.</summary>
public sealed record SessionUpdate
{
    public DocumentState? Document { get; init; }

    public LabState? Lab { get; init; }

    public SourceState? Source { get; init; }

    public IReadOnlyList<KeyInfo>? Keys { get; init; }

    /// <summary>For each key that the design gives a value.</summary>
    public IReadOnlyDictionary<string, string>? Values { get; init; }

    /// <summary>For each swept key, its values.</summary>
    public IReadOnlyDictionary<string, string>? Swept { get; init; }

    public IReadOnlyList<Diagnostic>? Diagnostics { get; init; }

    public StageState? Stage { get; init; }

    public TransportState? Transport { get; init; }

    public ReadoutState? Readout { get; init; }

    public IReadOnlyList<Panel>? Panels { get; init; }

    public ResultsState? Results { get; init; }

    public PresentationState? Presentation { get; init; }

    public TourState? Tour { get; init; }

    /// <summary>Sent once, unlike the rest.</summary>
    public IReadOnlyList<SessionEvent>? Events { get; init; }
}

/// <param name="Id">Null until the design has been saved.</param>
/// <param name="Example">The "lab/example" that it began as.</param>
/// <param name="IsExample">It is still the example, or the example's draft.</param>
/// <param name="Applied">The number of the last edit applied.</param>
/// <param name="Stored">The number of the last edit that is on disk, in <paramref name="Revision"/>.</param>
/// <param name="SaveError">Why the last save failed. It is tried again.</param>
public sealed record DocumentState(
    string Title,
    string Main,
    IReadOnlyList<FileSummary> Files,
    string? Id,
    int Revision,
    string? Example,
    bool IsExample,
    long Applied,
    long Stored,
    bool Unsaved,
    string? SaveError,
    bool CanUndo,
    bool CanRedo)
{
    /// <summary>The names of built-in texts that the design uses, which the editor offers beside its files.</summary>
    public IReadOnlyList<string> BuiltIn { get; init; } = [];
}

public sealed record FileSummary(string Name, long Bytes);

public sealed record LabState(
    string Id, IReadOnlyList<NotePart> Note, IReadOnlyList<string> Featured, IReadOnlyList<ExportInfo> Exports, LanguageInfo? Language, bool OpensOnSource);

/// <summary>The file in the editor.</summary>
/// <param name="ReadOnly">Why it cannot be edited here, if it cannot.</param>
public sealed record SourceState(string File, string Text, string? ReadOnly);

/// <param name="Inspected">What is selected.</param>
/// <param name="ShowsFault">The picture is of a run that ends in an error, and not the last one that worked.</param>
public sealed record StageState(IReadOnlyList<ViewInfo> Views, string View, string Tool, ElementInfo? Inspected, bool ShowsFault = false);

/// <param name="Work">What is being worked out, if it has taken long enough to say so.</param>
/// <param name="Progress">Of that work, in percent.</param>
public sealed record TransportState(bool Playing, double Speed, string Unit, bool AtStart, bool AtEnd, string? Work, int? Progress);

public sealed record ReadoutState(IReadOnlyList<Figure> Figures, IReadOnlyList<Badge> Badges, string? Caption, IReadOnlyList<PlotSummary> Plots, bool Pinned);

/// <param name="View">The view that draws it.</param>
/// <param name="Legend">Whether it needs room for one.</param>
public sealed record PlotSummary(string View, string Title, bool Legend);

/// <param name="Ready">False while the whole run is still being worked out.</param>
/// <param name="Table">The chosen one of <paramref name="Tables"/>.</param>
public sealed record ResultsState(bool Ready, IReadOnlyList<string> Tables, Panel? Table, IReadOnlyList<PaperRow> Paper);

public sealed record PaperRow(string What, string Source, string Paper, string Ours);

/// <param name="Design">Another design that the notice speaks of, to link to.</param>
/// <param name="Reveal">A place to show in the editor.</param>
public sealed record SessionEvent(string? Notice = null, string? Design = null, SourceSpan? Reveal = null);
