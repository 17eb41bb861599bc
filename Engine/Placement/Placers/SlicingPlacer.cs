using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>The quick floorplanner that CU.POKer is compared with: at each target, the best of a slicing tree's root shapes.</summary>
internal sealed class SlicingPlacer(Job job, Effort effort, bool films) : Placer(job, effort, films)
{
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

    protected override Placed[]? LayOut(Menu menu)
    {
        var tree = new SlicingTree(Problem, menu, Effort);
        int tried = Math.Min(tree.Choices, Math.Clamp(4000 / Problem.Graph.Count, 2, 16));
        return Enumerable.Range(0, tried).Select(index => tree.Floorplan(index * (tree.Choices - 1) / Math.Max(1, tried - 1)))
            .MinBy(floorplan => new Verdict(Problem, floorplan).Score.Total);
    }

    protected override string Cause() => "no shape of the slicing tree fits the fabric. Give it a larger target or a larger fabric, or use rows.";
}
