using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>
/// A sweep as a design writes it: under <c>sweep:</c> and <c>seeds:</c> in its main file or, where that is not YAML, in a file beside it.
/// </summary>
public static class SweepText
{
    public const int MostKeys = 2;

    public static Key<int> Seeds { get; } = Key.Int("seeds", "Seeds", 1, 1, 100,
        "Runs each point of the sweep with this many seeds, from `seed` up. The plot shows their mean, with its 95% confidence interval.");

    /// <summary>The file that holds the sweep of a main file that is not YAML.</summary>
    public static string FileBeside(string main) => main + ".sweep.yaml";

    /// <summary>The swept keys of a design, whatever else is wrong with it.</summary>
    public static IReadOnlyList<SweepAxis> AxesOf(Lab lab, Design design)
    {
        try
        {
            return design.Find(FileOf(lab, design)) is { } file ? Axes(null, Root(TextDecoder.Decode(file.Content), file.Name)) : [];
        }
        catch (DesignException)
        {
            return [];
        }
    }

    /// <summary>The design with other values for one swept key, or without that key if they are null.</summary>
    /// <exception cref="DesignException">The values cannot be read, or it would be one key too many.</exception>
    public static Design With(Lab lab, Design design, string key, SweepAxis? values)
    {
        var axes = AxesOf(lab, design).ToList();
        int place = axes.FindIndex(axis => axis.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
        if (place >= 0)
        {
            axes.RemoveAt(place);
        }

        if (values is not null)
        {
            if (axes.Count == MostKeys)
            {
                throw new DesignException($"A sweep takes two keys, and has '{axes[0].Key}' and '{axes[1].Key}'. Turn one of them off first.");
            }

            // The plot runs along the last key, so a new one with fewer values goes first.
            axes.Insert(place >= 0 ? place : axes.Count(axis => axis.Values.Count < values.Values.Count), values);
        }

        string name = FileOf(lab, design);
        if (axes.Count == 0 && name != design.Main)
        {
            return design.Without(name);
        }

        string text = design.Find(name) is { } file ? TextDecoder.Decode(file.Content) : "";
        var written = new YamlMap([.. axes.Select(axis => new YamlEntry(new YamlScalar(axis.Key), new YamlList(axis.Values)))]);
        text = axes.Count > 0
            ? YamlEditor.Set(text, Sweep.Key.Name, written.ToFlow())
            : YamlEditor.Set(YamlEditor.Set(text, Sweep.Key.Name, null), Seeds.Name, null);
        return design.With(DesignFile.FromText(name, text));
    }

    /// <summary>The mapping that has <c>sweep</c> and <c>seeds</c>, for a main file that is not YAML.</summary>
    internal static YamlMap Beside(DesignFiles files) => FileBeside(files.Main) is var name && files.Has(name)
        ? Root(files.ReadText(name).Text, name).Only(name, Sweep.Key.Name, Seeds.Name)
        : new YamlMap([]);

    /// <param name="keys">Null where any name may be a parameter.</param>
    internal static List<SweepAxis> Axes(KeySet? keys, YamlMap root)
    {
        var entries = root[Sweep.Key.Name]?.AsMap(Sweep.Key.Name).Entries ?? [];
        return entries.Count > MostKeys
            ? throw entries[MostKeys].Key.Error($"'sweep' takes one or two keys, not {entries.Count}.")
            : [.. entries.Select(entry => new SweepAxis(Known(keys, entry.Key), entry.Value.AsList($"sweep.{entry.Key.Text}")) is { Values.Count: > 0 } axis
                ? axis
                : throw entry.Value.Error($"'sweep.{entry.Key.Text}' has no values."))];
    }

    /// <summary>A swept key as its lab spells it. A path into a structured value, or a whole section, is checked when its points are read.</summary>
    internal static string Known(KeySet? keys, YamlScalar written)
    {
        string name = written.Text;
        return keys is null || keys.Infos.Any(key => (name + ".").StartsWith(key.Name + ".", StringComparison.OrdinalIgnoreCase)
            || key.Name.StartsWith(name + ".", StringComparison.OrdinalIgnoreCase))
            ? keys?.Find(name)?.Name ?? name
            : throw written.Error($"In 'sweep': {keys.UnknownKey(name)}");
    }

    private static string FileOf(Lab lab, Design design) =>
        lab.Keys is null || lab.Claims(design.Main, design.Find(design.Main)!.Content) ? FileBeside(design.Main) : design.Main;

    private static YamlMap Root(string text, string file) => YamlReader.Read(text, file) is { IsNull: false } root ? root.AsMap(file) : new YamlMap([]);
}
