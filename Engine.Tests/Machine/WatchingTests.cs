using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Views;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Views;
using static Latticework.Engine.Tests.Machine.Samples;

namespace Latticework.Engine.Tests.Machine;

public class WatchingTests
{
    private const string Program = "shared int count, late;\nvoid main() {\n  int ticket = faa(&count, 1);\n  work(50);\n  late = ticket + 1;\n}";

    private static readonly Size Pane = new(566, 480);

    [Theory]
    [InlineData("processors: 4, postedStores: 1, network: {combining: pairwise}")]
    [InlineData("processors: 3, processor: interleaved, networkPeriod: 2, numa: true")]
    [InlineData("processors: 1, processor: pipelined, missRate: 0.5")]
    [InlineData("processors: 300, networkPeriod: 0.5, network: {combining: 3-way, copies: 2}")]
    [InlineData("processors: 4096, memory: ideal")]
    public void AWatchedRunAndItsCopyEndAsAnUnwatchedOneDoes(string keys)
    {
        static string Json(RunResult result)
        {
            using var text = new MemoryStream();
            result.Lab = null;
            ResultJson.Write(result, text);
            return System.Text.Encoding.UTF8.GetString(text.ToArray());
        }

        var exhibit = Open(keys);
        exhibit.Seek(12);
        Assert.All(exhibit.Views(), view => Assert.False(exhibit.Draw(view.Id, Pane)!.IsEmpty));
        var copy = Snapshot.Copy(exhibit.Run, out _);
        exhibit.Seek(long.MaxValue);
        copy.RunToEnd(Budget.Unlimited);
        Assert.All(new[] { exhibit.Run, copy }, run =>
        {
            var result = new RunResult();
            run.Report(result);
            Assert.Equal(Json(Run(keys, Program)), Json(result));
        });
    }

    [Fact]
    public void PlayStopsAtABreakpointAndWhenAWordChanges()
    {
        var exhibit = Open("processors: 1, memory: ideal, idealLatency: 5");
        long Play()
        {
            do
            {
                exhibit.Step();
            }
            while (!exhibit.Presenter.ShouldPause() && !exhibit.AtEnd);
            return exhibit.Run.Tick;
        }

        exhibit.Handle(new Gesture(GestureKind.Gutter) { Source = SourceSpan.At("main.c", 4, 1) });
        exhibit.Handle(new Gesture(GestureKind.Control) { Control = Debugger.StopOnChange, Value = "late" });
        Assert.Equal(6, Play());
        Assert.Contains(exhibit.Presenter.Marks(), mark => mark is { Kind: MarkKind.Gutter, Span.Line: 4, Text: "1×" });
        Assert.Equal(56, exhibit.Handle(new Gesture(GestureKind.Control) { Control = Debugger.StepLine }).Seek);
        Assert.Equal(57, Play());
        Assert.Equal(62, Play());
        Assert.Contains(exhibit.Presenter.Marks(), mark => mark is { Kind: MarkKind.Gutter, Span.Line: 4, Text: "81%" });
    }

    [Fact]
    public void AProcessorShowsItsPrivateValuesAndAMessageItsLine()
    {
        var exhibit = Open("processors: 2, network: {arbitration: oldest}");
        exhibit.Seek(10);
        Assert.Equal(["in main, main.c line 4", "ticket = 1"], exhibit.Describe(new Hit("machine", MachinePart.Processor.Id(1)))!.Details);
        var message = exhibit.Describe(new Hit("machine", Part.Message.Id(1)))!;
        Assert.Equal(("Process 1 adds 1 to count: 1 → 2", 3), (message.Title, message.Source[0].Line));
    }

    [Fact]
    public void TheSchedulerCanBreakALockAndTakeTheMoveBack()
    {
        var exhibit = Open("processors: 2", "shared int held; void main() { await (!held); held = 1; enter(); leave(); held = 0; }");
        exhibit.ShowView(SchedulerView.Id);
        string? After(params string[] controls)
        {
            Array.ForEach(controls, control => exhibit.Handle(new Gesture(GestureKind.Control) { Control = control }));
            exhibit.Read();
            return exhibit.Readout.Badges.FirstOrDefault()?.Text;
        }

        Assert.Equal("Outcome: exclusion", After("pick-0", "pick-1", "pick-0", "pick-1", "pick-0", "pick-1"));
        Assert.Equal("This schedule is right", After("undo-move", "pick-0", "pick-0", "pick-1", "pick-1", "pick-1"));
    }

    [Theory]
    [InlineData("work(50);", true)]
    [InlineData("work(5); mark(\"start\"); work(45);", false)]
    public void BlankLanesSayWhatWouldColourThem(string body, bool hints)
    {
        var exhibit = Open("processors: 2", $"void main() {{ {body} }}");
        exhibit.ShowView(TimedViews.LanesView);
        exhibit.Seek(20);
        exhibit.Read();
        Assert.Equal(hints, exhibit.Readout.Caption?.StartsWith("No probe yet", StringComparison.Ordinal) == true);
    }

    [Fact]
    public void TheSchedulerIsOfferedTheMoveOfEachOfSixteenProcesses()
    {
        var exhibit = Open("processors: 16");
        exhibit.ShowView(SchedulerView.Id);
        var drawn = exhibit.Draw(SchedulerView.Id, Pane)!.Layers.SelectMany(layer => layer.Batches).SelectMany(batch => batch.Elements);
        Assert.Subset(drawn.ToHashSet(), Enumerable.Range(0, 16).Select(index => MachinePart.Choice.Id(index)).ToHashSet());
        exhibit.Handle(new Gesture(GestureKind.Click) { At = new Hit(SchedulerView.Id, MachinePart.Choice.Id(15)) });
        Assert.StartsWith("Process 15 adds 1", exhibit.Describe(new Hit(SchedulerView.Id, MachinePart.Move.Id(0)))!.Title);
    }

    [Theory]
    [InlineData("Paracomputer", 1, 1)]
    [InlineData("Ultra3", 1, 7)]
    [InlineData("Epp1", 16, 6)]
    [InlineData("Morishita", 15, 10)]
    public void APapersMachineIsOneChoiceAway(string name, int streams, int roundTrip)
    {
        const string Keys = "processors: 4, postedStores: 1, networkPeriod: 8, network: {radix: 4}";
        var exhibit = Open(Keys);
        var reaction = exhibit.Handle(new Gesture(GestureKind.Control) { Control = "preset", Value = name });
        var result = Result(exhibit.Reading.Lab.SetValues(Of(Keys, Program), reaction.Values));
        Assert.Equal((streams, roundTrip), (result.Metric("streams"), result.Metric("roundTripMin")));
    }

    [Fact]
    public void ADroppedProgramOpensWithTheLibrariesThatItCalls()
    {
        DesignFile[] files =
            [DesignFile.FromText("mine.c", "void lock() { work(1); }"), DesignFile.FromText("sum.C", "int main(void)\n{ lock(); barrier(); }")];
        var design = Catalog.Default.DesignFrom(files)!;
        Assert.Contains("use: [barrier-lazy-faa, mine.c]", TextDecoder.Decode(design.Find(design.Main)!.Content), StringComparison.Ordinal);
        Assert.Equal("finished", Result(design).Ending());
    }

    private static Exhibit Open(string keys, string program = Program) => Exhibit.Open(Catalog.Default, Of(keys, program), null, Budget.Unlimited);
}
