using Latticework.Engine.Scenes;

namespace Latticework.Engine.Barrier;

/// <summary>
/// Where the lines and bars of an embedding go. Bars are in queue order when read like text: one shares a row with the one before it
/// only if it lies wholly to its right.
/// </summary>
internal sealed class EmbeddingLayout
{
    private const double Top = 22;
    private const double Side = 6;

    private readonly int[] rows;

    /// <param name="room">It fills this, and is larger where it must be.</param>
    public EmbeddingLayout(BarrierPlan plan, Size room)
    {
        (Dag, UsualTime) = (plan.Dag, plan.Settings.Get(BarrierKeys.Time));
        Order = Ordering.Contradiction(Dag, plan.Queue) is null ? plan.Queue : [.. Enumerable.Range(0, Dag.Count)];
        rows = new int[Dag.Count];
        for (var at = 1; at < Order.Length; at++)
        {
            rows[Order[at]] = rows[Order[at - 1]] + (Dag.ProcessorsOf(Order[at])[0] > Dag.ProcessorsOf(Order[at - 1])[^1] ? 0 : 1);
        }

        var gaps = Dag.Count == 0 ? 1 : rows[Order[^1]] + 2;
        RowPitch = Math.Max(16, (room.Height - Top) / gaps);

        // A tall one is shown smaller, and so has more width to fill.
        var (pitch, shrinking) = ((room.Width - (2 * Side)) / Dag.Embedding.Processors, (Top + (RowPitch * gaps)) / room.Height);
        Pitch = Math.Max(Math.Max(16, pitch), Math.Min(pitch * shrinking, 100));
        Bounds = new Rect(0, 0, (2 * Side) + (Pitch * Dag.Embedding.Processors), Top + (RowPitch * gaps));
    }

    public Dag Dag { get; }

    public Duration[] UsualTime { get; }

    /// <summary>The barriers as they are drawn.</summary>
    public int[] Order { get; }

    public double Pitch { get; }

    public double RowPitch { get; }

    public Rect Bounds { get; }

    public double X(int processor) => Side + ((processor + 0.5) * Pitch);

    public double Y(int barrier) => Top + ((rows[barrier] + 1) * RowPitch);

    public (double Top, double Bottom) SpanOf(Line line, int region) =>
        (region == 0 ? Top : Y(line.Barriers[region - 1]), region == line.Barriers.Length ? Bounds.Bottom : Y(line.Barriers[region]));

    public int ProcessorAt(double x) => (int)Math.Clamp(Math.Floor((x - Side) / Pitch), 0, Dag.Embedding.Processors - 1);

    /// <summary>How many barriers come before one that is put at this height and begins at this processor.</summary>
    public int PlaceAt(double y, int firstProcessor) =>
        Order.Count(barrier => Y(barrier) < y - (RowPitch / 4) || (Y(barrier) <= y + (RowPitch / 4) && Dag.ProcessorsOf(barrier)[0] <= firstProcessor));
}
