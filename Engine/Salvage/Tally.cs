using Latticework.Engine.Numerics;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;

namespace Latticework.Engine.Salvage;

internal sealed record WaferTally(string Id, int Dies, int GoodDies, int Groups, int Bound, int Greedy, int Aligned);

/// <summary>The counts of a set of solved wafers: the design's own, or those at one point of the curve.</summary>
internal sealed class Tally(GroupSize size)
{
    private RunningStatistics groups;

    public List<WaferTally> Wafers { get; } = [];

    /// <summary>By <see cref="Wafer.TypeAt"/>.</summary>
    public long[] GoodByType { get; } = new long[size.Types];

    public long Candidates { get; private set; }

    public long Retested { get; private set; }

    public long HallSet { get; private set; }

    public long HallNeighbours { get; private set; }

    public long Groups => Sum(wafer => wafer.Groups);

    public long Bound => Sum(wafer => wafer.Bound);

    public long GoodDies => Sum(wafer => wafer.GoodDies);

    public double DieYield => (double)GoodDies / Sum(wafer => wafer.Dies);

    public double Utilization => GoodDies == 0 ? 0 : (double)Groups * size.Area / GoodDies;

    public double StandardError => Wafers.Count < 2 ? 0 : groups.StandardError;

    public long Sum(Func<WaferTally, long> count) => Wafers.Sum(count);

    public double Mean(Func<WaferTally, long> count) => (double)Sum(count) / Wafers.Count;

    public void Add(Solution solution)
    {
        var wafer = solution.Wafer;
        Wafers.Add(new(wafer.Id, wafer.Dies, wafer.GoodDies, solution.Groups.Length, solution.Bound, solution.Greedy.Count, solution.Aligned.Count));
        groups.Add(solution.Groups.Length);
        Candidates += solution.Board.Candidates;
        Retested += wafer.Retested;
        HallSet += solution.Count(Proof.HallSet);
        HallNeighbours += solution.Count(Proof.Neighbour);
        for (int y = 0, site = 0; y < wafer.Height && size.Types > 0; y++)
        {
            for (int x = 0; x < wafer.Width; x++, site++)
            {
                GoodByType[wafer.TypeAt(x, y, size.IsPair)] += wafer.Sites[site] == Site.Good ? 1 : 0;
            }
        }
    }
}
