namespace Latticework.Engine.Placement.Model;

internal enum Breach
{
    Missing,
    Unknown,
    Arguments,
    Outside,
    Overlap,
    Memory,
}

/// <param name="Kernel">Its place in the graph, or -1 for one that is <see cref="Breach.Unknown"/>.</param>
/// <param name="Other">Of an overlap, the kernel that is defined later.</param>
internal sealed record Violation(Breach Kind, int Kernel, string Name, string Message, int? Other = null);

/// <summary>A connection between two kernels that are both placed.</summary>
internal readonly record struct Wire(int Source, int Target, double Length, int Adapters);

/// <summary>
/// The checker: legality and score, from the contest's formulas and a floorplan alone. It shares nothing with the placers' own
/// bookkeeping, and every answer passes through it, ours or a user's.
/// </summary>
internal sealed class Verdict
{
    /// <summary>Thousands of kernels on one spot make millions of overlaps, which are counted but not listed.</summary>
    public const int MostListed = 100_000;

    private readonly List<Violation> violations;

    /// <param name="floorplan">By kernel.</param>
    /// <param name="found">What reading a solution has found already.</param>
    public Verdict(Problem problem, Placed[] floorplan, IEnumerable<Violation>? found = null)
    {
        (Problem, Floorplan, violations) = (problem, floorplan, [.. found ?? []]);
        Kernels = [.. Enumerable.Range(0, floorplan.Length).Where(kernel => floorplan[kernel].IsPlaced)];
        Times = [.. floorplan.Select((placed, kernel) => placed.IsPlaced ? KindOf(kernel).Time(placed.Sizing) : 0)];
        Wires = [.. problem.Graph.Connections.Where(each => floorplan[each.Source].IsPlaced && floorplan[each.Target].IsPlaced).Select(Measure)];
        Score = problem.Weights.Of(Times.Max(), Wires.Sum(wire => wire.Length), Wires.Sum(wire => wire.Adapters));
        Array.ForEach(Kernels, CheckAlone);
        Count = violations.Count;
        Count += CheckOverlaps();
    }

    public Problem Problem { get; }

    public Placed[] Floorplan { get; }

    /// <summary>Those that are placed.</summary>
    public int[] Kernels { get; }

    /// <summary>By kernel.</summary>
    public double[] Times { get; }

    public Wire[] Wires { get; }

    public Score Score { get; }

    public IReadOnlyList<Violation> Violations => violations;

    /// <summary>Of violations, listed or not.</summary>
    public int Count { get; }

    public bool IsLegal => Count == 0;

    public double Utilization => Kernels.Sum(kernel => (double)Floorplan[kernel].Width * Floorplan[kernel].Height) / Problem.Area;

    public KernelKind KindOf(int kernel) => Problem.Graph.Kernels[kernel].Kind;

    public string NameOf(int kernel) => Problem.Graph.Kernels[kernel].Name;

    public double MemoryOf(int kernel) => KindOf(kernel).Memory(Floorplan[kernel].Sizing);

    private Wire Measure(Connection connection)
    {
        var (from, to) = (Floorplan[connection.Source], Floorplan[connection.Target]);
        bool[] differs = [from.Sizing.H != to.Sizing.H, from.Sizing.W != to.Sizing.W, KindOf(connection.Source).OutputC(from.Sizing) != to.Sizing.C[0]];
        return new Wire(
            connection.Source, connection.Target, Math.Abs(from.CentreX - to.CentreX) + Math.Abs(from.CentreY - to.CentreY), differs.Count(each => each));
    }

    private void CheckAlone(int kernel)
    {
        var (placed, name) = (Floorplan[kernel], NameOf(kernel));
        if (placed.X < 0 || placed.Y < 0 || placed.X + placed.Width > Problem.Width || placed.Y + placed.Height > Problem.Height)
        {
            violations.Add(new Violation(Breach.Outside, kernel, name, FormattableString.Invariant(
                $"{name} is {placed.Width} × {placed.Height} at ({placed.X}, {placed.Y}), and leaves the fabric of {Problem.Width} × {Problem.Height}.")));
        }

        if (!KindOf(kernel).Holds(placed.Sizing, Problem.MemoryLimit))
        {
            violations.Add(new Violation(
                Breach.Memory, kernel, name, $"{name} needs {Values.Rounded(MemoryOf(kernel), 7)} words a tile, and the limit is {Problem.MemoryLimit}."));
        }
    }

    private int CheckOverlaps()
    {
        var boxes = Kernels.Select(kernel => (Kernel: kernel, At: Floorplan[kernel]))
            .Select(each => (each.Kernel, Left: each.At.X, Right: each.At.X + each.At.Width, Bottom: each.At.Y, Top: each.At.Y + each.At.Height))
            .OrderBy(box => box.Left).ToArray();
        var (count, pairs) = (0, new List<(int First, int Second, long Across, long Up)>());
        for (int one = 0; one < boxes.Length; one++)
        {
            for (int other = one + 1; other < boxes.Length && boxes[other].Left < boxes[one].Right; other++)
            {
                var (a, b) = (boxes[one], boxes[other]);
                long up = Math.Min(a.Top, b.Top) - Math.Max(a.Bottom, b.Bottom);
                if (up > 0 && count++ < MostListed)
                {
                    pairs.Add((Math.Min(a.Kernel, b.Kernel), Math.Max(a.Kernel, b.Kernel), Math.Min(a.Right, b.Right) - b.Left, up));
                }
            }
        }

        violations.AddRange(pairs.Order().Select(pair => new Violation(Breach.Overlap, pair.First, NameOf(pair.First),
            $"{NameOf(pair.First)} and {NameOf(pair.Second)} overlap by {pair.Across} × {pair.Up} tiles.", pair.Second)));
        return count;
    }
}
