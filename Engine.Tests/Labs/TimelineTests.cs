using CsCheck;
using Latticework.Engine.Labs;
using Latticework.Engine.Tests.Labs.Toy;

namespace Latticework.Engine.Tests.Labs;

public class TimelineTests
{
    private static Plan Walk(int drift, string more = "") => ToyLab.Read($"{{lab: toy, steps: 60, drift: {drift}, noise: {{size: 5}}{more}}}").Plan;

    [Theory]
    [InlineData(0)]
    [InlineData(1_000_000)]
    public void SeekingAndChangingAtWillEqualsOneRunStraightThrough(int checkpointSpacing) =>
        Gen.Select(Gen.Int[0, 60], Gen.Int[-3, 3], Gen.Bool).List[1, 15].Check(moves =>
        {
            var timeline = new Timeline(Walk(0), Budget.Unlimited, TimeSpan.FromSeconds(checkpointSpacing));
            var drifts = new int[60];
            foreach (var (tick, drift, changes) in moves)
            {
                Assert.True(timeline.Seek(tick));
                if (changes && timeline.TryChange(Walk(drift), ""))
                {
                    Array.Fill(drifts, drift, tick, drifts.Length - tick);
                }

                var straight = (ToyRun)Walk(0).Start(new RunOptions(Budget.Unlimited));
                straight.RunToEnd(Budget.Unlimited);
                Assert.Equal(straight.Positions.Take(tick + 1).Select((noise, step) => noise + drifts.Take(step).Sum()), ((ToyRun)timeline.Run).Positions);
            }
        }, 60);

    [Fact]
    public void AStepBackCrossesAnIdleStretch()
    {
        var timeline = new Timeline(Walk(1, ", stride: 10"), Budget.Unlimited);
        timeline.Seek(30);
        timeline.Seek(timeline.Previous);
        Assert.Equal(20, timeline.Run.Tick);
        timeline.Seek(15);
        Assert.Equal(10, timeline.Run.Tick);
    }

    [Fact]
    public void HalfStepsChangeTheTicksTextAndStepBackRestoresIt()
    {
        var exhibit = Exhibit.Open(ToyLab.Catalog, Design.FromText("lab: toy"), null, Budget.Unlimited);
        exhibit.ShowView("slow");
        string[] texts = ["0", "0.5", "1", "1.5", "2"];
        foreach (var text in texts[1..])
        {
            exhibit.Step();
            Assert.Equal(text, exhibit.TickText);
        }

        foreach (var text in texts[..^1].Reverse())
        {
            _ = exhibit.StepBack() is { } tick && exhibit.Seek(tick);
            Assert.Equal(text, exhibit.TickText);
        }
    }

    [Fact]
    public void APinnedRunStaysBesideTheNextAndALiveChangeMarksThePlot()
    {
        var exhibit = Exhibit.Open(ToyLab.Catalog, Design.FromText("{lab: toy, drift: 2}"), null, Budget.Unlimited);
        exhibit.Seek(10);
        exhibit.Pin(true);
        exhibit.Timeline.TryChange(ToyLab.Read("{lab: toy, drift: -1}").Plan, "drift -1");
        exhibit.Seek(15);
        exhibit.Read();
        Assert.Equal(("15", "20"), (exhibit.Readout.Figures[0].Value, exhibit.Readout.Figures[0].Pinned));
        Assert.Equal([(false, 15.0), (true, 20.0)], exhibit.Plots[0].Series.Select(series => (series.Pinned, series.Y[^1])));
        Assert.Equal(10, Assert.Single(exhibit.Plots[0].Marks).X);
    }

    [Fact]
    public void ASnapshotSharesNothingThatChangesAndKeepsCycles()
    {
        var original = new Knot { Pairs = [(1, [2])], Table = { ["a"] = [3] }, Shared = Walk(0) };
        original.Next = new Knot { Next = original };
        var copy = Snapshot.Copy(original, out _);
        original.Pairs[0].Inner[0] = original.Table["a"][0] = 9;
        Assert.Equal((2, 3), (copy.Pairs[0].Inner[0], copy.Table["a"][0]));
        Assert.Same(copy, copy.Next!.Next);
        Assert.Same(original.Shared, copy.Shared);
    }

    private sealed class Knot
    {
        public Knot? Next { get; set; }

        public (int Outer, int[] Inner)[] Pairs { get; init; } = [];

        public Dictionary<string, List<int>> Table { get; } = [];

        public Plan? Shared { get; init; }
    }
}
