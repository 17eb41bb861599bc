using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Labs;

public enum LabGroup
{
    Silicon,
    Networks,
    Machines,
    Compilers,
}

/// <param name="Name">As in the result.</param>
public sealed record MetricInfo(string Name, string Label, string Unit = "")
{
    /// <summary>The metric that holds this one's confidence half-width, for error bars.</summary>
    public string? Error { get; init; }

    /// <summary>Metrics that predict this one, for the curves under a sweep's points.</summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    /// <summary>One of the few that lead the results, and that a sweep plots unless its example says otherwise.</summary>
    public bool Headline { get; init; }
}

/// <summary>
/// A lab describes itself, reads a design into a <see cref="Plan"/>, and makes the <see cref="Presenter"/> that shows its runs.
/// There is one instance, shared by all threads. Every command makes every lab, so a constructor does no work.
/// </summary>
public abstract partial class Lab : IShared
{
    private static readonly ConcurrentDictionary<Type, IReadOnlyList<Example>> ExamplesByLab = new();

    /// <summary>The value of <c>lab:</c>, and the route's name.</summary>
    public abstract string Id { get; }

    /// <summary>Two or three words.</summary>
    public abstract string Title { get; }

    /// <summary>The gallery card's title: what one can do here.</summary>
    public abstract string Pitch { get; }

    /// <summary>A sentence for the card.</summary>
    public abstract string Summary { get; }

    public abstract LabGroup Group { get; }

    /// <summary>The kinds of file that open in it when dropped, for the message about one that is no lab's.</summary>
    public virtual string? Reads => null;

    /// <summary>The keys of a YAML lab. <c>lab</c> and <c>sweep</c> are added to them; <see cref="Key.Seed"/> is not.</summary>
    public virtual KeySet? Keys => null;

    /// <summary>The lab's own language, if its designs or their programs have one.</summary>
    public virtual LanguageInfo? Language => null;

    /// <summary>Whether the workbench opens with the editor in sight, as it should where the design is a program.</summary>
    public virtual bool OpensOnSource => Language is not null;

    /// <summary>The file that the editor shows until the user picks another, where that is not the main file.</summary>
    public virtual string? FirstSource(Design design) => null;

    /// <summary>The file that the design's <c>programFile</c> or <c>graphFile</c> names. It costs no reading of the YAML, which may be wrong.</summary>
    protected static string? NamedSource(Design design) =>
        NamesSource().Match(TextDecoder.Decode(design.Find(design.Main)!.Content)) is { Success: true } named ? named.Groups["name"].Value : null;

    public virtual IReadOnlyList<MetricInfo> Metrics => [];

    /// <summary>Formats that <see cref="Run.Export"/> writes. Every lab has svg and csv without asking, and lists them to write its own.</summary>
    public virtual IReadOnlyList<ExportInfo> Exports => [];

    /// <summary>The most <see cref="Plan.Work"/> that a design may ask for, a sweep's points together.</summary>
    public virtual double WorkLimit => double.PositiveInfinity;

    /// <summary>The most combinations under a design's <c>sweep:</c>.</summary>
    public virtual int MostSweepPoints => 256;

    /// <summary>Read from Examples/examples.yaml in the lab's folder, which is named as the last part of its namespace.</summary>
    public IReadOnlyList<Example> Examples => ExamplesByLab.GetOrAdd(GetType(), _ => ExampleReader.Read(this));

    /// <summary>Whether a main file that is not YAML with a <c>lab:</c> key is this lab's.</summary>
    public virtual bool Claims(string name, ReadOnlySpan<byte> content) =>
        Keys is null && Language?.Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase) == true;

    /// <summary>Reads and checks a design, quickly, and before anything large is allocated.</summary>
    /// <exception cref="DesignException">The design is wrong.</exception>
    public abstract Plan Read(DesignInput input);

    public abstract Presenter CreatePresenter();

    /// <summary>A sweep's plot, with whatever the lab can add to it: asymptotes, a paper's points, a better axis.</summary>
    /// <param name="key">The swept key along its x axis.</param>
    /// <param name="plans">Of the sweep's points, where they are at hand.</param>
    public virtual Plot Refine(Plot plot, string metric, string key, IReadOnlyList<Plan> plans) => plot;

    /// <summary>The error for work past <see cref="WorkLimit"/>. It should name the key to lower.</summary>
    public virtual DesignException TooMuchWork(DesignInput input, double work) =>
        new($"The design asks for {Values.Rounded(work)} units of work, and the limit is {Values.Rounded(WorkLimit)}.");

    /// <summary>The main file's text with a form's field changed. A null value brings back the default.</summary>
    public virtual string SetValue(SourceText main, string key, string? value) => YamlEditor.Set(main.Text, key, value);

    /// <summary>The design with a form's field changed, which is in its main file unless a lab says otherwise.</summary>
    public virtual Design SetValue(Design design, string key, string? value) =>
        design.With(DesignFile.FromText(design.Main, SetValue(DesignFiles.Of(design).ReadText(design.Main), key, value)));

    /// <summary>The design with several fields changed, in order.</summary>
    public Design SetValues(Design design, IEnumerable<(string Key, string? Value)> values) =>
        values.Aggregate(design, (before, set) => SetValue(before, set.Key, set.Value));

    /// <summary>A key as the form should offer it beside the design's other values, which may be wrong: a slider's stops, say.</summary>
    public virtual KeyInfo Offer(KeyInfo key, YamlMap design) => key;

    /// <summary>Whether a file dropped on one of this lab's designs stays with it, although another lab could open it.</summary>
    public virtual bool Takes(DesignFile dropped) => false;

    /// <summary>Whether files that the lab takes are of no use to this design, and had better start one of their own.</summary>
    public virtual bool AreForeign(Design design, IReadOnlyList<DesignFile> dropped) => false;

    /// <summary>The design after a file, which is already among its files, was dropped on it. A lab may name the file in the main text.</summary>
    public virtual Design Adopt(Design design, DesignFile dropped) => design;

    /// <summary>A design round files that no lab claims as a main file, or null where they are not this lab's.</summary>
    public virtual Design? StartFrom(IReadOnlyList<DesignFile> dropped) => null;

    public LabSummary Summarize() =>
        new(Id, Title, Pitch, Summary, Group.ToString(), [.. Examples.Select(example => new ExampleSummary(example.Id, example.Title, example.Group))]);

    [GeneratedRegex("""^(program|graph)File: *["']?(?<name>[^"'#\n]*[^"'#\s])""", RegexOptions.Multiline)]
    private static partial Regex NamesSource();
}
