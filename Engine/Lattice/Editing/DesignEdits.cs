using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>
/// The changes that one gesture makes to a design's text. Entries are known by their index in the plan, whatever else is added or
/// removed meanwhile, and those that are not named stay as they were written.
/// </summary>
internal sealed class DesignEdits(LatticePlan plan)
{
    /// <summary>A change whose graph takes longer than this to lay out is let through unchecked.</summary>
    private static readonly TimeSpan CheckingTime = TimeSpan.FromMilliseconds(250);

    private readonly List<(string Key, string? Value)> values = [];
    private readonly OrderedDictionary<string, ListEdits> lists = [];

    public LatticePlan Plan => plan;

    /// <summary>Files beside the design that are written anew.</summary>
    public List<(string Name, string Text)> Files { get; } = [];

    /// <summary>An entry with other values, which are text, for some keys.</summary>
    public static string With(YamlMap entry, params (string Key, string Text)[] changes) =>
        changes.Aggregate(entry, (map, change) => map.With(change.Key, new YamlScalar(change.Text, Plain: false))).ToFlow();

    /// <param name="path">Dotted, as for <see cref="YamlEditor.Set"/>.</param>
    public void Set(string path, string? value) => values.Add((path, value));

    public void SetList(string path, IEnumerable<string> items) => Set(path, ListText(path, [.. items]));

    public void Append(string list, params IEnumerable<string> items) => EditsOf(list).Added.AddRange(items);

    /// <summary>The first item takes the entry's place and the others go to the end. With none, the entry is removed.</summary>
    public void Replace(string list, int index, params IEnumerable<string> items)
    {
        var all = items.ToList();
        EditsOf(list).Replaced[index] = all.FirstOrDefault();
        Append(list, all.Skip(1));
    }

    public string EditedText() => Values().Aggregate(plan.Main.Text, (text, set) => LatticeLab.Edit(text, set.Key, set.Value));

    /// <exception cref="DesignException">The design would be wrong after these changes.</exception>
    public void Commit(Reaction reaction)
    {
        if (values.Count + lists.Count + Files.Count == 0)
        {
            return;
        }

        Check();
        reaction.MadeFor = plan.Main;
        reaction.Values.AddRange(Values());
        reaction.Replacements.AddRange(Files.Select(file => (SourceSpan.WholeFile(file.Name), file.Text)));
    }

    /// <inheritdoc cref="Commit"/>
    public void Check()
    {
        var root = YamlReader.Read(EditedText(), plan.Main.File).AsMap("the design");
        var settings = Settings.Read(root, Reading.KeysOf(new LatticeLab()), plan.Files);
        using var patience = new CancellationTokenSource(CheckingTime);
        try
        {
            _ = new LatticePlan(new DesignInput(plan.Files, [], settings, new Budget(cancellation: patience.Token)));
        }
        catch (OperationCanceledException)
        {
            // The workbench reads it again on another thread, and shows any error then.
        }
    }

    private IEnumerable<(string Key, string? Value)> Values() => values.Concat(lists.SelectMany(list => ValuesOf(list.Key, list.Value)));

    private IEnumerable<(string Key, string? Value)> ValuesOf(string path, ListEdits edits)
    {
        var count = (NodeAt(path.Split('.')) as YamlList)?.Items.Count ?? 0;
        if (count == 0)
        {
            return edits.Added.Count == 0 ? [] : [(path, ListText(path, edits.Added))];
        }

        return
        [
            .. edits.Added.Select((item, rank) => ($"{path}.{count + rank}", (string?)item)),
            .. edits.Replaced.OrderByDescending(entry => entry.Key).Select(entry => ($"{path}.{entry.Key}", entry.Value)),
        ];
    }

    /// <summary>An entry to a line, unless the list stands inside brackets.</summary>
    private string? ListText(string path, List<string> items) => (items, NodeAt(path.Split('.')[..^1])) switch
    {
        ([], _) => null,
        (_, YamlMap { Flow: false }) => string.Concat(items.Select(item => $"\n- {item}")),
        _ => $"[{string.Join(", ", items)}]",
    };

    private YamlValue? NodeAt(string[] steps) => steps.Aggregate<string, YamlValue?>(plan.Settings.Root, (node, step) => node switch
    {
        YamlMap map => map[step],
        YamlList list => list.Items[int.Parse(step, CultureInfo.InvariantCulture)],
        _ => null,
    });

    private ListEdits EditsOf(string list) => lists.TryGetValue(list, out var known) ? known : lists[list] = new ListEdits([], []);

    private sealed record ListEdits(List<string> Added, Dictionary<int, string?> Replaced);
}
