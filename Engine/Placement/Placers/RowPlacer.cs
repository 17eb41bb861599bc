using Latticework.Engine.Numerics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>CU.POKer: bisects for the quickest target at which rows fit, tries slower ones, and refines the best.</summary>
internal sealed class RowPlacer(Job job, Effort effort, bool films) : Placer(job, effort, films)
{
    /// <summary>How many layouts each round of refinement takes on, and how it anneals them.</summary>
    private static readonly (int Layouts, double Heat, bool Firm)[] Rounds = [(12, 0.6, true), (6, 1, false), (3, 1, true), (1, 1, false), (1, 0.5, true)];

    private readonly List<RowLayout> layouts = [];

    /// <summary>The least target at which rows fit at all.</summary>
    public double? FastestTime { get; private set; }

    protected override void Search()
    {
        if (Job.Target is { } asked)
        {
            FastestTime = Least(LowerBound, target =>
                Sizer.MenuAt(target) is { HasRoom: true } menu && new RowPacker(Problem, menu, Effort).Fits ? menu.Target : null);
            Try(asked, "As asked");
        }
        else if ((FastestTime = Least(LowerBound, target => Try(target, "Bisection"))) is { } fastest)
        {
            Widen(fastest, targetsASecond: 30, share: 0.25);
        }

        if (Best is { Target: var best })
        {
            FilmRows(layouts.First(layout => layout.Target == best));
            if (Job.Refines)
            {
                Refine(best);
            }
        }
    }

    protected override Placed[] LayOut(Menu menu)
    {
        var layout = new RowPacker(Problem, menu, Effort).Pack();
        layouts.AddRange(layout.Overflow == 0 ? [layout] : []);
        return layout.ToFloorplan();
    }

    protected override string Cause() =>
        FastestTime is null ? "the fabric has the area, but rows never fit, so there is no fastestRowTime. Try another method." : "its rows are too tall.";

    protected override string Bounds() => FastestTime is { } fastest ? $"The fastestRowTime is {Values.Exact(fastest)}." : base.Bounds();

    private void FilmRows(RowLayout layout)
    {
        var (whole, shown) = (layout.ToFloorplan(), new Placed[layout.Count]);
        for (int slot = 0, row = 1; slot < layout.Count; row++)
        {
            var (start, end, height) = layout.RowAt(slot);
            for (; slot < end; slot++)
            {
                shown[layout.KernelAt(slot)] = whole[layout.KernelAt(slot)];
            }

            Film($"Row {row} at target {Values.Rounded(layout.Target, 7)} is {height} tiles tall, and takes {end - start} of the kernels.", () => [.. shown]);
        }
    }

    /// <summary>The best target before refinement is seldom the best after it, so several start, and fewer go on after each round.</summary>
    private void Refine(double best)
    {
        double work = 0.6 * Effort.Allowed / Rounds.Length;
        double moves = Math.Min(work / (1.3 * layouts[0].Work), 4000 * Effort.Seconds * Problem.Graph.Count);
        int starters = (int)Math.Clamp(moves / (20 * Problem.Graph.Count), 1, Rounds[0].Layouts);

        // Refinement removes most adapters, so they count for less in choosing.
        var field = layouts.OrderBy(layout => layout.Target != best)
            .ThenBy(layout => layout.Score.Total - (0.7 * Problem.Weights.Adapter * layout.Score.Adapters))
            .DistinctBy(layout => layout.Score).Take(starters)
            .Select((layout, index) => new RowRefiner(layout, Sizer, Effort, Job.Target is null, new Rng(Job.Seed, index))).ToList();
        field.ForEach(refiner => refiner.ShareSplits(work / field.Count));
        Film("Refinement: the kernels of a row share h and w where that pays.", field[0].Best.ToFloorplan);
        void Watch(double share, RowLayout state) =>
            Film($"Refinement: annealing sizings and offsets, {Values.Rounded(100 * share, 2)}% done.", state.ToFloorplan);
        foreach (var (round, (count, heat, firm)) in Rounds.Index())
        {
            field = [.. field.OrderBy(refiner => refiner.Best.Score.Total).Take(count)];
            foreach (var refiner in field)
            {
                refiner.Anneal(moves / field.Count, heat, firm, round == 3 ? Watch : null);
                Offer(refiner.Best.ToFloorplan(), refiner.Best.Target);
            }
        }
    }
}
