using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;

namespace Latticework.Engine.Tests.Placement;

public class PlacerTests
{
    private static Effort Little => new(0.01, Budget.Unlimited);

    [Fact]
    public void OptimalShapesAreThoseOfASearchOverEveryArgument()
    {
        int shapes = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var (problem, random) = (Networks.RandomProblem(seed, 1), new Rng(seed, 1));
            problem = problem with { MemoryLimit = 20 << random.Next(8) };
            var (kind, target) = (problem.Graph.Kinds[0], (1 + random.Next(9)) << random.Next(14));
            var found = new Sizer(problem, Little).Optimal(kind, target);
            Assert.Equal(Staircase(problem, kind, target), found.Select(shape => (shape.Height, shape.Width)));
            Assert.All(found, shape => Assert.True(kind.Time(shape.Sizing) <= target && kind.Holds(shape.Sizing, problem.MemoryLimit)));
            shapes += found.Length;
        }

        Assert.InRange(shapes, 300, int.MaxValue);
    }

    /// <summary>The slides' equation 4 gives k = 4 at c = 1, whose time is 6.</summary>
    [Fact]
    public void SizingKeepsTheCeilingOnKOverK()
    {
        var shapes = Networks.Run("conv[1] H=1 W=1 R=1 S=1 C=2 K=10", "targetTime: 5, shapesOf: k1").Tables["shapes"];
        Assert.Equal(["5", "2"], shapes.Column("k").Select(Values.Exact));
    }

    [Fact]
    public void TheLeastHeightOfRowsIsThatOfThePlainRecursion()
    {
        int compared = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var problem = Networks.RandomProblem(seed, 5);
            if (new Sizer(problem, Little).MenuAt(500 << (seed % 6)) is { Shapeless: null } menu)
            {
                var packer = new RowPacker(problem, menu, Little);
                Assert.Equal(LowestRows(problem, menu, 0), packer.LeastHeight);
                Assert.Equal(packer.Fits, new Verdict(problem, packer.Pack().ToFloorplan()).IsLegal);
                compared++;
            }
        }

        Assert.InRange(compared, 40, 80);
    }

    [Fact]
    public void BothBoundsAreTheLeastTargetsOfTheirKind()
    {
        foreach (var problem in Enumerable.Range(0, 30).Select(seed => Networks.RandomProblem(seed, 6)))
        {
            var (placer, sizer) = (new RowPlacer(new Job(problem, Method.Rows, null, false, 0.01, 1), Little, films: false), new Sizer(problem, Little));
            bool RowsFit(double target) => sizer.MenuAt(target) is { Shapeless: null } menu && LowestRows(problem, menu, 0) <= problem.Height;
            if (placer.Place() is null)
            {
                Assert.False(RowsFit(double.PositiveInfinity));
                continue;
            }

            Assert.True(sizer.MenuAt(placer.LowerBound).HasRoom && !sizer.MenuAt(Math.BitDecrement(placer.LowerBound)).HasRoom);
            Assert.True(RowsFit(placer.FastestTime!.Value) && !RowsFit(Math.BitDecrement(placer.FastestTime.Value)));
        }
    }

    [Theory]
    [InlineData("rows")]
    [InlineData("anneal")]
    [InlineData("slicing")]
    public void EveryAnswerCoversNoTileTwiceAndRepeats(string name)
    {
        int placed = 0;
        foreach (var problem in Enumerable.Range(100, 25).Select(seed => Networks.RandomProblem(seed, 9)))
        {
            var job = new Job(problem, Enum.Parse<Method>(name, ignoreCase: true), null, true, 0.01, 1);
            var placer = Placer.For(job, Little, films: true);
            if (placer.Place() is { Floorplan: var floorplan } verdict)
            {
                var tiles = floorplan.SelectMany(at =>
                    from x in Enumerable.Range((int)at.X, (int)at.Width) from y in Enumerable.Range((int)at.Y, (int)at.Height) select (x, y)).ToList();
                Assert.Equal(tiles.Count, tiles.Distinct().Count(tile => tile.x >= 0 && tile.y >= 0 && tile.x < problem.Width && tile.y < problem.Height));
                Assert.DoesNotContain(floorplan, at => !at.IsPlaced);
                Assert.InRange(verdict.Score.MaxTime, placer.LowerBound, double.MaxValue);
                Assert.InRange(verdict.Score.Total, 0, placer.Attempts.Min(attempt => attempt.Score?.Total)!.Value);
                Assert.Equal(floorplan, Placer.For(job, Little, films: false).Place()!.Floorplan);
                placed++;
            }
        }

        Assert.InRange(placed, 20, 25);
    }

    [Fact]
    public void ARowLayoutScoresItselfAsTheCheckerDoes()
    {
        foreach (var problem in Enumerable.Range(0, 30).Select(seed => Networks.RandomProblem(seed, 9) with { MemoryLimit = 9000, Height = 200 }))
        {
            var sizer = new Sizer(problem, Little);
            var start = new RowPacker(problem, sizer.MenuAt(9000), Little).Pack();
            var refiner = new RowRefiner(start, sizer, Little, retargets: false, new Rng(1));
            refiner.ShareSplits(1e9);
            refiner.Anneal(1500, 1, firm: false, null);
            var verdict = new Verdict(problem, refiner.Best.ToFloorplan());
            Assert.Equal((true, verdict.Score), (verdict.IsLegal, refiner.Best.Score));
            Assert.False(start.Score.Beats(verdict.Score) || verdict.Score.MaxTime > 9000);
        }
    }

    /// <summary>The results table's rows A and E, which are ResNet-50 at two sets of weights.</summary>
    [Theory]
    [InlineData("weights: {wire: 1}", "A", 35810)]
    [InlineData("weights: {wire: 10, adapter: 100}", "E", 46032)]
    public void ResNet50ScoresNoWorseThanThePaper(string weights, string graph, double paper)
    {
        var (refined, raw) = (Networks.ResNet($"{weights}, effort: 0.5"), Networks.ResNet($"{weights}, effort: 0.5, refine: false"));
        string[] metrics = ["contestGraph", "paperScore", "timeLowerBound", "fastestRowTime"];
        Assert.Equal<object>([graph, paper, 33152.0, 34496.0], metrics.Select(name => refined.Metrics[name]));
        Assert.InRange(refined.Number("score")!.Value, 34496, Math.Min(paper, raw.Number("score")!.Value));
    }

    [Fact]
    public void BothRivalsComeNearThePapersAndLoseToRows()
    {
        double[] scores = [.. Networks.ResNet("weights: {wire: 10, adapter: 100}, compare: true, effort: 1").Tables["methods"].Column("score").Cast<double>()];
        Assert.InRange(scores[1], scores[0] + 1, 1.25 * 57793);
        Assert.InRange(scores[2], scores[0] + 1, 1.25 * 52130);
    }

    [Theory]
    [InlineData("targetTime: 34495", "at targetTime 34495: its rows are too tall. The fastestRowTime is 34496.")]
    [InlineData("targetTime: 30000", "need an area of at least")]
    [InlineData("targetTime: 0", "the kernel 'k1' has no shape")]
    [InlineData("targetTime: 33152, method: slicing", "no shape of the slicing tree")]
    [InlineData("targetTime: 33152, method: anneal, effort: 0.01", "annealing found no legal floorplan")]
    [InlineData("fabric: {width: 5, height: 5}", "at any target time: the kernel 'k1' has no shape")]
    public void AGraphThatDoesNotFitSaysWhy(string keys, string cause)
    {
        var error = Assert.Single(Networks.ResNet(keys).Diagnostics);
        Assert.StartsWith("The graph does not fit", error.Message);
        Assert.Contains(cause, error.Message);
        Assert.NotNull(error.Span);
    }

    /// <summary>In whole numbers, with k found by counting up.</summary>
    private static List<(int Height, int Width)> Staircase(Problem problem, KernelKind kind, long target)
    {
        int side = Math.Max(problem.Width, problem.Height);
        static long Up(long amount, long ways) => (amount + ways - 1) / ways;
        int LeastK(Convolution v, long h, long w, long c) => Enumerable.Range(1, side).FirstOrDefault(
            k => Up(v.H, h) * Up(v.W, w) * Up(v.C, c) * Up(v.K, k) * v.R * v.S <= target * v.T * v.T
                && v.K * ((v.C * v.R * v.S * h * w) + ((v.W + v.S - 1) * (v.H + v.R - 1) * c)) <= problem.MemoryLimit * c * k * h * w,
            side);
        var all = (
            from h in Enumerable.Range(1, side)
            from w in Enumerable.Range(1, side / h)
            from c in Enumerable.Range(1, (side / (h * w)) - 1)
            let shape = (Height: h * w * (c + 1), Width: 3 * kind.Convolutions.Sum(each => LeastK(each, h, w, c)))
            where Math.Max(shape.Width, shape.Height) <= side && Math.Min(shape.Width, shape.Height) <= Math.Min(problem.Width, problem.Height)
            select shape).Distinct().ToList();
        return [.. all.Where(shape => !all.Exists(other => other != shape && other.Height <= shape.Height && other.Width <= shape.Width)).Order()];
    }

    /// <summary>The slides' recursion, over every row height.</summary>
    private static int LowestRows(Problem problem, Menu menu, int start)
    {
        var lowest = new Dictionary<int, int>();
        for (int height = problem.Height; height > 0 && start < problem.Graph.Count; height--)
        {
            int free = problem.Width;
            int taken = problem.Graph.Order.Skip(start)
                .TakeWhile(kernel => (free -= menu.FrontOf(kernel).Where(shape => shape.Height <= height).Min(shape => (int?)shape.Width) ?? 9999) >= 0)
                    .Count();
            lowest[taken] = height;
        }

        return lowest.Where(row => row.Key > 0).Select(row => row.Value + LowestRows(problem, menu, start + row.Key)).DefaultIfEmpty().Min();
    }
}
