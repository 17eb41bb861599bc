using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Engine.Labs;

/// <summary>A design, read and checked whole: the plan as written, and its sweep's.</summary>
public sealed record Reading(Lab Lab, DesignInput Input, Plan Plan, Sweep? Sweep)
{
    private const int LongestMarked = 32;

    private static readonly Key<string> LabKey = Key.Text("lab", "Lab", null, "The lab that reads this design.");

    /// <exception cref="DesignException">The design is wrong.</exception>
    public static Reading Of(Catalog catalog, DesignFiles files, IReadOnlyList<Override> overrides, Budget budget) =>
        Of(catalog.Identify(files.Main, files.ReadBytes(files.Main), overrides), files, overrides, budget);

    /// <summary>Every key that a YAML design of the lab may have.</summary>
    public static KeySet KeysOf(Lab lab) =>
        (lab.Keys ?? new KeySet()).Group("Sweep", lab.Keys?.Find(Key.Seed.Name) is null ? [LabKey, Sweep.Key] : [LabKey, Sweep.Key, SweepText.Seeds]);

    /// <summary>The keys whose values differ from another reading's, or null where the two cannot be compared key by key.</summary>
    public IReadOnlyList<KeyInfo>? KeysChangedSince(Reading other) =>
        Lab == other.Lab && Input.IsYaml && other.Input.IsYaml
            ? [.. KeysOf(Lab).Infos.Where(key => Written(key) != other.Written(key))]
            : null;

    /// <summary>The values that differ from another reading's, in a few words for a plot's mark.</summary>
    public string ChangesSince(Reading other) =>
        string.Join(
            ", ",
            (KeysChangedSince(other) ?? []).Select(key => key.Label.ToLowerInvariant() + (Written(key)?.Length > LongestMarked ? "" : $" {Written(key)}")));

    /// <summary>The key's value as YAML, its default included.</summary>
    public string? Written(KeyInfo key) => Input.Settings.Root.At(key.Name)?.ToFlow() ?? key.Default;

    internal static Reading Of((Lab Lab, YamlMap? Root) identified, DesignFiles files, IReadOnlyList<Override> overrides, Budget budget)
    {
        var (lab, root) = identified;
        var input = new DesignInput(files, overrides, root is null ? null : Settings.Read(root, KeysOf(lab), files), budget);
        var plan = lab.Read(input);
        var sweep = Sweep.Read(new Experiment(identified, files, overrides, [], null), budget);
        var work = Math.Max(plan.Work, sweep?.Points.Sum(point => point.Plan.Work) ?? 0);
        return work > lab.WorkLimit ? throw lab.TooMuchWork(input, work) : new Reading(lab, input, plan, sweep);
    }
}
