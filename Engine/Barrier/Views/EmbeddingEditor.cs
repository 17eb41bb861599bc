using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Barrier;

/// <summary>
/// Makes one change to the embedding as it is drawn, and writes it into the design's text. A design in <c>code</c> or <c>barriers</c> form stays
/// so, and only the items that differ are rewritten. Any other is written out in one of those forms first, and merged barriers as they have become.
/// </summary>
internal sealed class EmbeddingEditor
{
    private readonly BarrierPlan plan;
    private readonly Reaction reaction;

    /// <summary>Top to bottom, each with the region before it on each of its processors.</summary>
    private readonly List<Bar> bars;
    private readonly Duration[][] lastRegions;

    /// <param name="drawn">The barriers in the order in which they are drawn.</param>
    public EmbeddingEditor(BarrierPlan plan, int[] drawn, Reaction reaction)
    {
        (this.plan, this.reaction) = (plan, reaction);
        var (lines, places) = (plan.Dag.Embedding.Lines, new int[plan.Dag.Embedding.Processors]);
        bars = [.. drawn.Select(barrier => new Bar(barrier, plan.Dag.NameOf(barrier),
            new(plan.Dag.ProcessorsOf(barrier).ToDictionary(each => each, each => lines[each].Regions[places[each]++]))))];
        lastRegions = [.. lines.Select(line => line.Regions[^1])];
    }

    private Duration[] Usual => plan.Settings.Get(BarrierKeys.Time);

    public void Add(int place, int firstProcessor, int lastProcessor)
    {
        var name = Enumerable.Range(0, int.MaxValue).Select(number => number < 26 ? $"{(char)('a' + number)}" : $"b{number}")
            .First(free => !bars.Exists(bar => bar.Name == free));
        bars.Insert(place,
            new Bar(-1, name, new(Enumerable.Range(firstProcessor, lastProcessor - firstProcessor + 1).ToDictionary(each => each, _ => Usual))));
        Write(reshaped: true);
    }

    public void Toggle(int barrier, int processor)
    {
        var bar = bars.Find(each => each.Index == barrier)!;
        if (bar.Before.Count == 2 && bar.Before.ContainsKey(processor))
        {
            reaction.Notice = "A barrier needs at least two processors. To be rid of it, select it and press Remove.";
            return;
        }

        if (!bar.Before.TryAdd(processor, Usual))
        {
            Leave(bar, processor);
        }

        Write(reshaped: true);
    }

    public void Remove(IReadOnlySet<int> barriers)
    {
        foreach (var bar in bars.FindAll(each => barriers.Contains(each.Index)))
        {
            bar.Before.Keys.ToList().ForEach(processor => Leave(bar, processor));
            bars.Remove(bar);
        }

        Write(reshaped: true);
    }

    /// <param name="place">How many barriers, this one included, are to be before it as they now stand.</param>
    public void Move(int barrier, int place)
    {
        var from = bars.FindIndex(each => each.Index == barrier);
        var bar = bars[from];
        if (place != from && place != from + 1)
        {
            bars.RemoveAt(from);
            bars.Insert(place > from ? place - 1 : place, bar);
            Write(reshaped: true, reordered: true);
        }
    }

    public void SetTime(int processor, int region, Duration[] time)
    {
        var own = bars.FindAll(bar => bar.Before.ContainsKey(processor));
        _ = region < own.Count ? own[region].Before[processor] = time : lastRegions[processor] = time;
        Write(reshaped: false);
    }

    /// <summary>In code, the region before the barrier joins the one after it. In a list of barriers it goes with the dot.</summary>
    private void Leave(Bar bar, int processor)
    {
        bar.Before.Remove(processor, out var region);
        if (plan.Form is not ("barriers" or "generate"))
        {
            var next = bars.Skip(bars.IndexOf(bar)).FirstOrDefault(each => each.Before.ContainsKey(processor));
            _ = next is null
                ? lastRegions[processor] = [.. region!, .. lastRegions[processor]]
                : next.Before[processor] = [.. region!, .. next.Before[processor]];
        }
    }

    /// <param name="reshaped">The barriers or their order have changed, so a script no longer fits.</param>
    /// <param name="reordered">The order drawn is the user's wish, even if the design had it worked out.</param>
    private void Write(bool reshaped, bool reordered = false)
    {
        var root = plan.Settings.Root;
        var embedding = Embedding.TopToBottom(
            lastRegions.Length, bars.ConvertAll(bar => new Barrier(bar.Name, [.. bar.Before.Keys])), (bar, processor) =>
                bars[bar].Before[processor], processor => lastRegions[processor]);
        embedding = embedding with { Lines = [.. embedding.Lines.Zip(plan.Dag.Embedding.Lines, (line, old) => line with { Start = old.Start })] };
        var asList = plan.Form is "barriers" or "generate" && Array.TrueForAll(lastRegions, region => region.Length == 0);
        var words = EmbeddingWriter.Words(embedding);
        var (key, items) = asList ? ("barriers", EmbeddingWriter.Barriers(embedding, Usual)) : ("code", EmbeddingWriter.Code(embedding, words));
        WriteItems(key, items);
        foreach (var gone in EmbeddingWriter.Sources.Where(source => source != key).Append("merge").Concat(reshaped ? ["script"] : [])
            .Where(each => root[each] is not null))
        {
            reaction.Set(gone, null);
            reaction.Notice = gone is "merge" or "script" ? reaction.Notice : $"'{gone}' is now written out as '{key}'. Undo brings it back.";
        }

        if (reordered || root["order"] is not YamlScalar { Text: "depth" or "expected" })
        {
            var listed = asList ? null : CodeReader.Read(YamlReader.Read(string.Concat(items.Select(item => $"- {item}\n")), null)).InListedOrder("deadlock");
            var natural = listed?.Barriers.Select(barrier => barrier.Name).SequenceEqual(words.Select(word => word.Name)) ?? true;
            reaction.Set("order", natural ? null : EmbeddingWriter.List(words.Select(word => word.Name)));
        }
    }

    private void WriteItems(string key, string[] items)
    {
        if (plan.Form != key || plan.Settings.Root[key] is not YamlList { Items.Count: > 0 } old || items.Length == 0)
        {
            reaction.Set(key, plan.Settings.Root.Flow
                || items.Length == 0 ? $"[{string.Join(", ", items)}]" : string.Concat(items.Select(item => $"\n- {item}")));
            return;
        }

        for (var index = 0; index < items.Length; index++)
        {
            if (old.Items.ElementAtOrDefault(index)?.ToFlow() != YamlReader.Read(items[index], null).ToFlow())
            {
                reaction.Set($"{key}.{index}", items[index]);
            }
        }

        for (var index = old.Items.Count - 1; index >= items.Length; index--)
        {
            reaction.Set($"{key}.{index}", null);
        }
    }

    /// <param name="Index">In the dag that was drawn; −1 for a new one.</param>
    private sealed record Bar(int Index, string Name, SortedDictionary<int, Duration[]> Before);
}
