using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

/// <summary>One stop of a tour: a sentence, a change to the design, and something to watch.</summary>
/// <param name="Values">Every key that the tour sets, as YAML, as it stands at this step; null for one that no step has set yet.</param>
/// <param name="Controls">The same for the lab's controls, without those not set yet.</param>
public sealed record TourStep(string Say, string Watch, IReadOnlyDictionary<string, string?> Values, IReadOnlyDictionary<string, string> Controls)
{
    public string? View { get; init; }

    /// <summary>The tick to go to; long.MaxValue for the end, and null to carry on.</summary>
    public long? Tick { get; init; }

    public bool Play { get; init; }

    public IReadOnlyList<Claim> Claims { get; init; } = [];

    /// <summary>The design as this step has it.</summary>
    public Design Apply(Lab lab, Design design) => lab.SetValues(design, Values.Select(pair => (pair.Key, pair.Value)));
}

/// <summary>A guided walk through a design, read from the file tour.yaml beside it. docs/teaching.md describes the file.</summary>
public sealed record Tour(IReadOnlyList<TourStep> Steps)
{
    public const string FileName = "tour.yaml";

    private const int MostSteps = 100;

    /// <summary>Null where the design has no tour.</summary>
    /// <exception cref="DesignException">The file is wrong.</exception>
    public static Tour? Of(Design design)
    {
        var files = DesignFiles.Of(design);
        if (files.Resolve(FileName) is not { } name || name == design.Main)
        {
            return null;
        }

        var root = YamlReader.Read(files.ReadText(name).Text, name);
        if (root is not YamlList { Items.Count: > 0 and <= MostSteps } list)
        {
            throw new DesignException($"A tour is a list of 1 to {MostSteps} steps, each of which begins with '- say:'.", root.Span
                ?? SourceSpan.WholeFile(name));
        }

        var entries = list.Items.Select(item => item.AsMap("step").Only("step", "say", "watch", "set", "controls", "view", "tick", "play", "claim")).ToList();
        var values = entries.SelectMany(entry => Pairs(entry, "set")).DistinctBy(pair => pair.Key.Text)
            .ToDictionary(pair => pair.Key.Text, _ => null as string);
        var controls = new Dictionary<string, string>();
        var steps = new List<TourStep>();
        foreach (var entry in entries)
        {
            Pairs(entry, "set").ForEach(pair => values[pair.Key.Text] = pair.Value.IsNull ? null : Written(pair.Value));
            Pairs(entry, "controls").ForEach(pair => controls[pair.Key.Text] = pair.Value.AsText("controls"));
            steps.Add(
                new TourStep(entry.Required("step", "say").AsText("say"), entry["watch"]?.AsText("watch") ?? "", values.ToDictionary(), controls.ToDictionary())
                {
                    View = entry["view"]?.AsText("view") ?? steps.LastOrDefault()?.View,
                    Tick = entry["tick"] is YamlScalar { Text: "end" } ? long.MaxValue : entry["tick"]?.AsInteger("tick", 0, orElse: " or end"),
                    Play = entry["play"]?.AsFlag("play") ?? false,
                    Claims = [.. (entry["claim"] switch { null => [], YamlList several => several.Items, var one => [one] }).Select(Claim.Read)],
                });
        }

        return new Tour(steps);
    }

    private static List<YamlEntry> Pairs(YamlMap step, string key) => [.. step[key]?.AsMap(key).Entries ?? []];

    private static string Written(YamlValue value) => value is YamlScalar { Text: var text } && text.Contains('\n') ? YamlEditor.Block(text) : value.ToFlow();
}
