using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>The quick floorplanner that CU.POKer is compared with: at each target, the best of a slicing tree's root shapes.</summary>
internal sealed class SlicingPlacer(Job job, Effort effort, bool films) : Placer(job, effort, films)
{
    private static readonly int[] FreeCuts = [int.MaxValue, 3, 2, 1, 0];

    protected override void Search()
    {
        if (Job.Target is { } asked)
        {
            Try(asked, "As asked");
        }
        else if (Climb(LowerBound, 0.02, target => Try(target, "Search")) is var (_, high))
        {
            Widen(high, targetsASecond: 30, share: 0.9);
        }
    }

    protected override Placed[]? LayOut(Menu menu) =>
        FreeCuts.SelectMany(cuts => Floorplans(new SlicingTree(Problem, menu, Effort, cuts))).MinBy(floorplan => Judge(floorplan).Score.Total);

    protected override string Cause() => "no shape of the slicing tree fits the fabric. Give it a larger target or a larger fabric, or use rows.";

    /// <summary>Of root shapes from the lowest to the narrowest.</summary>
    private IEnumerable<Placed[]> Floorplans(SlicingTree tree)
    {
        int tried = Math.Min(tree.Choices, Math.Clamp(1000 / Problem.Graph.Count, 2, 6));
        return Enumerable.Range(0, tried).Select(index => tree.Floorplan(index * (tree.Choices - 1) / Math.Max(1, tried - 1)));
    }
}
