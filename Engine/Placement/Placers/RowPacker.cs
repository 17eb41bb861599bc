using System.Runtime.CompilerServices;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>
/// Cuts the depth-first order into rows (CU.POKer, "Data-path-aware Kernel Placement"). A row is known by its first slot in that order and
/// its level, an index into the heights that shapes have. One dynamic program finds the least height that each suffix needs; a second,
/// pruned by it, finds the cheapest rows.
/// </summary>
internal sealed class RowPacker
{
    /// <summary>Of the layouts of a prefix, the cheapest is kept in each of so many bands of spare height.</summary>
    private const int Bands = 24;

    /// <summary>A larger graph has its levels thinned, so as to take no more steps.</summary>
    private const int MostSteps = 20_000_000;

    /// <summary>Of a connection from more rows down, only the vertical part is counted while rows are chosen.</summary>
    private const int RowsInSight = 8;

    private const int Endless = int.MaxValue / 2;

    private readonly Problem problem;
    private readonly Menu menu;
    private readonly Effort effort;
    private readonly int count;
    private readonly int[] heights;

    /// <summary>By slot and level, the narrowest shape's index in its front, and its width. Equal kernels share their arrays.</summary>
    private readonly short[][] picks;
    private readonly short[][] widths;
    private readonly Shape[][] fronts;

    /// <summary>By slot, the least height of rows from there on, and the level that it starts with.</summary>
    private readonly (int Height, int Level)[] needs;

    public RowPacker(Problem problem, Menu menu, Effort effort)
    {
        (this.problem, this.menu, this.effort, count) = (problem, menu, effort, problem.Graph.Count);
        heights = [.. menu.Fronts.SelectMany(front => front.Select(shape => shape.Height)).Distinct().Order()];
        var tables = Array.ConvertAll(menu.Fronts, Tabulate);
        int[] kinds = [.. problem.Graph.Order.Select(kernel => problem.Graph.KindOf[kernel])];
        (picks, widths) = ([.. kinds.Select(kind => tables[kind].Picks)], [.. kinds.Select(kind => tables[kind].Widths)]);
        fronts = [.. kinds.Select(kind => menu.Fronts[kind])];
        needs = new (int, int)[count + 1];
        FindNeeds();
    }

    public int LeastHeight => needs[0].Height;

    public bool Fits => LeastHeight <= problem.Height;

    /// <summary>The rows of least score or, where none fit, the lowest.</summary>
    public RowLayout Pack()
    {
        if (!Fits)
        {
            var rows = new List<(int, int)>();
            for (int start = 0; start < count; start = EndOf(start, needs[start].Level))
            {
                rows.Add((start, needs[start].Level));
            }

            return LayoutOf(rows);
        }

        return Cheapest().Select(last => LayoutOf([.. last.Rows().Reverse()])).MinBy(layout => (layout.Score.Total, layout.Score.Adapters))!;
    }

    private (short[] Picks, short[] Widths) Tabulate(Shape[] front)
    {
        var (picked, wide) = (new short[heights.Length], new short[heights.Length]);
        for (int level = 0, index = -1; level < heights.Length; level++)
        {
            index += index + 1 < front.Length && front[index + 1].Height == heights[level] ? 1 : 0;
            (picked[level], wide[level]) = ((short)index, (short)(index < 0 ? problem.Width + 1 : front[index].Width));
        }

        return (picked, wide);
    }

    /// <summary>Each level has a window of the kernels that its row takes, which slides back with the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNeeds()
    {
        var (ends, filled) = (new int[heights.Length], new int[heights.Length]);
        Array.Fill(ends, count);
        for (int start = count - 1; start >= 0; start--)
        {
            var least = (Height: Endless, Level: 0);
            for (int level = 0; level < heights.Length; level++)
            {
                for (filled[level] += widths[start][level]; filled[level] > problem.Width;)
                {
                    filled[level] -= widths[--ends[level]][level];
                }

                int height = ends[level] > start ? heights[level] + needs[ends[level]].Height : Endless;
                least = height < least.Height ? (height, level) : least;
            }

            needs[start] = least;
            effort.Spend(8.0 * heights.Length);
        }
    }

    private int EndOf(int start, int level)
    {
        int end = start;
        for (int filled = 0; end < count && (filled += widths[end][level]) <= problem.Width;)
        {
            end++;
        }

        return end;
    }

    private RowLayout LayoutOf(List<(int Start, int Level)> rows)
    {
        var layout = new RowLayout(problem, menu.Target);
        foreach (var (start, level) in rows)
        {
            layout.SetOpens(start, true);
            for (int slot = EndOf(start, level) - 1; slot >= start; slot--)
            {
                layout.SetShape(slot, fronts[slot][picks[slot][level]]);
            }
        }

        layout.Keep();
        layout.Evaluate();
        effort.Spend(10 * layout.Work);
        return layout;
    }

    /// <summary>The last rows of the complete layouts that no other beats in both height and cost. Lengths are doubled, to keep centres whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Row> Cheapest()
    {
        var graph = problem.Graph;
        int[][] sources = [.. graph.Order.Select(kernel => graph.Sources[kernel].Select(source => graph.Positions[source]).ToArray())];
        int[] crossing = new int[count + 1];
        for (int slot = 0; slot < count; slot++)
        {
            crossing[slot + 1] = crossing[slot] + graph.Targets[graph.Order[slot]].Length - sources[slot].Length;
        }

        var (perWire, perAdapter, spare) = (problem.Weights.Wire / 2, RowLayout.AdapterWeight(problem), problem.Height - LeastHeight + 1);
        var (kept, centres, entering) = (new Row?[count + 1][], new int[count], new List<(int Source, int Target)>());
        kept[0] = [new Row()];
        for (int start = 0; start < count; start++)
        {
            if (kept[start] is null)
            {
                continue;
            }

            var (below, thinned) = (Survivors(kept[start], start), false);
            for (int level = 0, nextTried = 0; level < heights.Length && below[0].Top + heights[level] <= problem.Height; level++)
            {
                if (level < nextTried && level != needs[start].Level)
                {
                    continue;
                }

                int end = EndOf(start, level);
                var (width, tallest, wire, adapters, steps) = (0, 0, 0L, 0, end - start + 1);
                entering.Clear();
                for (int slot = start; slot < end && below[0].Top + heights[level] + needs[end].Height <= problem.Height; slot++)
                {
                    ref readonly var shape = ref fronts[slot][picks[slot][level]];
                    (centres[slot], width, tallest) = ((2 * width) + shape.Width, width + shape.Width, Math.Max(tallest, shape.Height));
                    steps += 1 + sources[slot].Length;
                    foreach (int source in sources[slot])
                    {
                        if (source < start)
                        {
                            entering.Add((source, slot));
                            continue;
                        }

                        ref readonly var from = ref fronts[source][picks[source][level]];
                        (wire, adapters) = (wire + centres[slot] - centres[source] + ((from.Height ^ shape.Height) & 1), adapters + from.AdaptersTo(shape));
                    }
                }

                // A row that is lower than its level has been tried at its own, unless levels are being passed over.
                bool isNew = tallest == heights[level] || (tallest > 0 && thinned);
                wire += (long)tallest * (crossing[start] + crossing[end]);
                for (int index = 0; isNew && index < below.Count; index++)
                {
                    var parent = below[index];
                    int slack = problem.Height - parent.Top - tallest - needs[end].Height;
                    if (slack < 0)
                    {
                        break;
                    }

                    bool rightward = !parent.Rightward;
                    int left = start == 0 ? problem.Width - width : RowLayout.LeftOf(problem, parent.Centres[^1], centres[start], width, rightward, 0);
                    var (across, more) = (0L, 0);
                    foreach (var (source, target) in entering)
                    {
                        if (parent.Holding(source) is { } row)
                        {
                            across += Math.Abs((2 * left) + (rightward ? centres[target] : (2 * width) - centres[target]) - row.Centres[source - row.Start]);
                            more += fronts[source][picks[source][row.Level]].AdaptersTo(fronts[target][picks[target][level]]);
                        }
                    }

                    steps += 2 + (2 * entering.Count);
                    double cost = parent.Cost + (perWire * (wire + across)) + (perAdapter * (adapters + more));
                    ref var place = ref (kept[end] ??= new Row?[Bands])[Math.Min(Bands - 1, slack * Bands / spare)];
                    if (place is null || cost < place.Cost)
                    {
                        place ??= new Row();
                        (place.Parent, place.Start, place.Level, place.Left, place.Rightward) = (parent, start, level, left, rightward);
                        (place.Top, place.Cost) = (parent.Top + tallest, cost);
                    }
                }

                nextTried = level + (int)((long)steps * heights.Length * count / MostSteps) + 1;
                thinned |= nextTried > level + 1;
                effort.Spend(4.0 * steps);
            }
        }

        return Survivors(kept[count], count);
    }

    /// <summary>By rising height, those that are cheaper than all lower ones, each with its centres filled in.</summary>
    private List<Row> Survivors(Row?[] bands, int end)
    {
        var survivors = new List<Row>();
        foreach (var row in Enumerable.Reverse(bands))
        {
            if (row is not null && (survivors.Count == 0 || row.Cost < survivors[^1].Cost))
            {
                row.Centres = new int[end - row.Start];
                for (int step = 0, x = row.Left; step < row.Centres.Length; step++)
                {
                    int slot = row.Rightward ? row.Start + step : end - 1 - step;
                    (row.Centres[slot - row.Start], x) = ((2 * x) + widths[slot][row.Level], x + widths[slot][row.Level]);
                }

                survivors.Add(row);
            }
        }

        return survivors;
    }

    /// <summary>The top row of a layout of a prefix. The empty layout has one with no parent.</summary>
    private sealed class Row
    {
        public Row? Parent { get; set; }

        public int Start { get; set; }

        public int Level { get; set; }

        public int Left { get; set; }

        public bool Rightward { get; set; }

        public int Top { get; set; }

        /// <summary>Of the whole layout.</summary>
        public double Cost { get; set; }

        /// <summary>Twice each kernel's x.</summary>
        public int[] Centres { get; set; } = [];

        public Row? Holding(int slot)
        {
            var row = this;
            for (int down = 1; row?.Start > slot; down++)
            {
                row = down < RowsInSight ? row.Parent : null;
            }

            return row;
        }

        /// <summary>From the top down.</summary>
        public IEnumerable<(int Start, int Level)> Rows()
        {
            for (var row = this; row.Parent is not null; row = row.Parent)
            {
                yield return (row.Start, row.Level);
            }
        }
    }
}
