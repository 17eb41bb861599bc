using CsCheck;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;
using static Latticework.Engine.Tests.Salvage.SalvageDesigns;

namespace Latticework.Engine.Tests.Salvage;

public class SolvingTests
{
    [Fact]
    public void EveryMethodAgreesWithExhaustiveSearchOnSmallWafers() =>
        Gen.Select(Gen.Int[1, 8], Gen.Int[1, 8], Gen.Int[1, 3], Gen.Int[1, 4], Gen.Bool, Gen.Int).Check(
            each =>
            {
                var (columns, rows, width, height, rotate, seed) = each;
                var (wafer, size) = (Draw(columns, rows, 0.9, seed), new GroupSize(width, height, rotate));
                var candidates = Masks(wafer, size);
                int best = Most(candidates.Aggregate(0UL, (all, one) => all | one), candidates, []);
                foreach (var method in Enum.GetValues<Method>())
                {
                    var solution = Solved(wafer, size, method);
                    var groups = solution.Groups.Select(group => Mask(solution.Board.BlockOf(group))).ToList();
                    Assert.Subset(candidates.ToHashSet(), groups.ToHashSet());
                    Assert.Equal(groups.Count * size.Area, (int)ulong.PopCount(groups.Aggregate(0UL, (all, one) => all | one)));
                    Assert.InRange(best, groups.Count, solution.Bound);
                    Assert.InRange(solution.Bound, 0, method == Method.Exact ? groups.Count : wafer.GoodDies / size.Area);
                    Assert.Equal(solution.Groups, solution.PlanAt(solution.Steps).Groups());
                    Assert.True(!size.IsTwoByTwo || 2 * solution.Greedy.Count >= best);
                    Assert.True(method != Method.Local || IsStuck(groups, candidates));
                }
            },
            300);

    [Fact]
    public void TheCoverOfALargeWaferTouchesEveryPairWithOneDieAGroup()
    {
        var wafer = Draw(150, 120, 0.85, 3);
        var solution = Solved(wafer, new GroupSize(1, 2, true), Method.Exact);
        var good = Enumerable.Range(0, wafer.Sites.Length).Where(site => wafer.Sites[site] == Site.Good).ToHashSet();
        Assert.Equal(solution.Groups.Length, good.Count(solution.IsInCover));
        var uncovered = good.Where(site => !solution.IsInCover(site)).ToHashSet();
        Assert.DoesNotContain(uncovered, site => uncovered.Contains(site + 150) || (site % 150 < 149 && uncovered.Contains(site + 1)));
        Assert.All(solution.Moves, path => Assert.Equal(path.Removed.Length + 1, path.Added.Length));
    }

    [Theory]
    [InlineData(2, 2, 22, 1)]
    [InlineData(2, 2, 22, 2)]
    [InlineData(2, 3, 12, 3)]
    [InlineData(3, 3, 24, 4)]
    public void OurSearchAndCpSatAloneProveTheSameOptimum(int width, int height, int side, int seed)
    {
        var solution = Solved(Draw(side, side, 0.94, seed), new GroupSize(width, height, true), Method.Local);
        var board = solution.Board;
        int[] all = [.. Enumerable.Range(0, 2 * board.Fits.Length).Where(candidate => Board.Has(board.Fits, candidate))];
        var whole = new Component(board, all, new int[board.Fits.Length]);
        IntegerProgram.Solve(whole, new Effort(20 * Effort.StepsPerUnit, Budget.Unlimited));
        Assert.Equal((whole.Best.Length, whole.Bound), (solution.Groups.Length, solution.Bound));
    }

    [Fact]
    public void AShortSearchRepeatsAndItsBoundHolds()
    {
        const string Keys = "group: 2x2, generate: {columns: 60, yield: 0.96}, effort: ";
        var (brief, again, longer) = (Solve(Keys + "0.001"), Solve(Keys + "0.001"), Solve(Keys + "0.3"));
        Assert.Equal(brief.Tables["placements"].Rows, again.Tables["placements"].Rows);
        Assert.InRange(longer.Count("groups"), brief.Count("groups"), brief.Count("upperBound"));
        Assert.InRange(brief.Count("groups"), brief.Count("greedyGroups"), brief.Count("upperBound") - 1);
    }

    [Fact]
    public void AFormulasWaferReachesItsTargetExactlyWhenATruthTableSatisfiesIt()
    {
        var random = new Rng(7);
        var verdicts = new List<bool>();
        while (verdicts.Count < 120)
        {
            int[][] clauses = new int[2 + random.Next(7)][];
            for (int index = 0; index < clauses.Length; index++)
            {
                clauses[index] = new int[1 + random.Next(3)];
                foreach (ref int literal in clauses[index].AsSpan())
                {
                    literal = (1 + random.Next(5)) * ((2 * random.Next(2)) - 1);
                }
            }

            var result = Attempt(With(Inline("formula", string.Concat(clauses.Select(clause => $"{string.Join(' ', clause)} 0\n"))))).Result;
            if (result.Failed)
            {
                Assert.Contains("not planar", result.Diagnostics[0].Message);
                continue;
            }

            int Failing(int truths) => clauses.Count(clause => !clause.Any(literal => ((truths >> Math.Abs(literal)) & 1) == (literal > 0 ? 1 : 0)));
            int fewest = Enumerable.Range(0, 64).Min(Failing);
            verdicts.Add(fewest == 0);
            Assert.Equal(fewest == 0 ? "satisfiable" : "unsatisfiable", result.Metrics["verdict"]);
            Assert.InRange(result.Count("groups"), result.Count("target") - fewest, result.Count("target"));
            Assert.True(fewest > 0 || Failing(result.Tables["assignment"].Rows.Sum(row => (bool)row[1]! ? 1 << (int)row[0]! : 0)) == 0);
        }

        Assert.InRange(verdicts.Count(satisfiable => !satisfiable), 10, 110);
    }

    [Theory]
    [InlineData("poisson", 2, 0.6065, 0.1353)]
    [InlineData("clustered", 2, 0.64, 0.25)]
    [InlineData("clustered", 0.5, 0.7071, 0.4472)]
    public void GeneratedWafersHaveTheirModelsYields(string model, double alpha, double ofOneDie, double ofFour)
    {
        var result =
            Solve($"group: 2x2, method: greedy, generate: {{columns: 400, defectDensity: 0.5, model: {model}, alpha: {Values.Exact(alpha)}}}");
        Assert.Equal(ofOneDie, result.Number("modelYield")!.Value, 0.0001);
        Assert.Equal(ofOneDie, result.Number("dieYield")!.Value, 0.015);
        Assert.Equal(ofFour, result.Count("alignedGroups") / 40_000.0, 0.02);
    }

    private static Wafer Draw(int columns, int rows, double yield, int seed) =>
        new WaferMaker(WaferMaker.Rectangle(columns, rows, default), yield, null, 1, seed).Make(0);

    private static Solution Solved(Wafer wafer, GroupSize size, Method method) =>
        new(wafer, size, method, new Effort(5 * Effort.StepsPerUnit, Budget.Unlimited), watched: true);

    private static ulong Mask(Block block) =>
        Enumerable.Range(block.Y, block.Height).Aggregate(0UL, (mask, y) => mask | (((1UL << block.Width) - 1) << ((8 * y) + block.X)));

    private static List<ulong> Masks(Wafer wafer, GroupSize size)
    {
        var dies = Enumerable.Range(0, wafer.Sites.Length).Where(site => wafer.Sites[site] == Site.Good).Select(wafer.Locate).ToList();
        ulong good = dies.Aggregate(0UL, (mask, die) => mask | Mask(new Block(die.X, die.Y, 1, 1)));
        (int Width, int Height)[] shapes = [(size.Width, size.Height), size.Rotate ? (size.Height, size.Width) : (size.Width, size.Height)];
        return
        [
            .. dies.SelectMany(die => shapes.Select(shape => new Block(die.X, die.Y, shape.Width, shape.Height)))
                .Where(block => block.Right <= 8 && block.Bottom <= 8).Select(Mask).Where(mask => (mask & ~good) == 0).Distinct(),
        ];
    }

    /// <summary>The first free die is either left over or in one of the candidates that have it.</summary>
    private static int Most(ulong free, List<ulong> candidates, Dictionary<ulong, int> known) =>
        free == 0 ? 0
        : known.TryGetValue(free, out int most) ? most
        : known[free] = candidates.Where(each => (each & ~free) == 0 && (each & ~(free & (free - 1))) != 0)
            .Select(each => 1 + Most(free & ~each, candidates, known))
            .Append(Most(free & (free - 1), candidates, known))
            .Max();

    private static bool IsStuck(List<ulong> groups, List<ulong> candidates)
    {
        ulong used = groups.Aggregate(0UL, (all, one) => all | one);
        return candidates.TrueForAll(each => (each & used) != 0) && groups
            .Select(group => candidates.FindAll(each => (each & used & ~group) == 0))
            .All(rivals => rivals.TrueForAll(one => rivals.TrueForAll(other => (one & other) != 0)));
    }
}
