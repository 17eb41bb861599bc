using System.Text;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Pasm;
using Latticework.Engine.Pasm.Execution;
using Latticework.Engine.Pasm.Timing;
using Latticework.Engine.Pasm.Views;

namespace Latticework.Engine.Tests.Pasm;

public class MachineTests
{
    private static readonly Gen<TraceStep[]> Traces = Gen.Select(Gen.Enum<StepKind>(), Gen.Int[1, 4], Gen.OneOf(Gen.Int[0, 12], Gen.Int[0, 150]))
        .Select((kind, words, clocks) => new TraceStep(kind, 0, words, clocks, 0, MaskStack.All(1))).Array[0, 700];

    [Theory]
    [InlineData("smooth-original", 1, 12)]
    [InlineData("smooth-original", 64, 40)]
    [InlineData("smooth-improved", 16, 28)]
    [InlineData("smooth-serial", 1, 9)]
    public void SmoothingGivesEachPixelTheMeanOfItsNine(string example, int pes, int side)
    {
        var rows = Example(example, $"pes={pes}", $"imageSize={side}").Tables["result"].Column("pixels").Cast<ushort[]>().ToList();
        int Mean(int row, int column) => Math.Min(row, column) == 0 || Math.Max(row, column) == side - 1 ? 0
            : Enumerable.Range(row - 1, 3).Sum(r => Enumerable.Range(column - 1, 3).Sum(c => ((7 * r) + (13 * c) + (r * c)) % 256)) / 9;
        Assert.All(Enumerable.Range(0, side), row =>
            Assert.Equal(Enumerable.Range(0, side).Select(column => Mean(row, column)), rows[row].Select(pixel => (int)pixel)));
    }

    [Theory]
    [InlineData(16, 4002, 9.52, 0.17)]
    [InlineData(48, 26628, 13.64, 0.06)]
    [InlineData(128, 146476, 15.56, 0.06)]
    public void TimesAndSpeedupsAreNearThoseOfTables3And4(int side, double cycles, double speedup, double tolerance)
    {
        double parallel = Example("smooth-original", $"imageSize={side}").Number("cycles")!.Value;
        Assert.InRange(parallel / cycles, 0.85, 1.15);
        Assert.InRange(Example("smooth-serial", $"imageSize={side}").Number("cycles")!.Value / parallel / speedup, 1 - tolerance, 1 + tolerance);
    }

    [Fact]
    public void TheOtherExamplesComputeWhatTheySay()
    {
        static int[] First(RunResult result, string label) => [.. result.Tables["pes"].Column(label).Select(block => ((int[])block!)[0])];
        static int Steps(int x) => x == 1 ? 0 : 1 + Steps(x % 2 == 0 ? x / 2 : (3 * x) + 1);
        Assert.Equal(Enumerable.Repeat(64 * 65 / 2, 64), First(Example("recursive-doubling", "pes=64"), "sum"));
        Assert.Equal(Enumerable.Range(1, 16).Select(Steps), First(Example("where-elsewhere"), "steps"));
        Assert.Equal([0, 4, 1, 5, 2, 6, 3, 7], First(Example("cube-conflict"), "x"));
        Assert.Equal(
            Enumerable.Range(0, 8).Select(bin => Picture.Test(32).Pixels.Count(pixel => pixel / 32 == bin)),
                (int[])Example("histogram").Tables["pes"][7, "bins"]!);
    }

    /// <summary>A path through an n-stage cube is fixed, so it passes 2^(nN/2) permutations: one for each setting of its boxes.</summary>
    [Fact]
    public void TheCubePassesAsManyPermutationsAsItHasSettings()
    {
        var passed = Enumerable.Range(0, 256).Select(code => Enumerable.Range(0, 4).Select(pe => (code >> (2 * pe)) & 3).ToArray()).Count(to =>
        {
            var result =
                Assembled.Run("to: ds.w 1|move.w to,NETSET|move.w PEID,DTRIN|clr.w NETGO|move.w DTROUT,d0", $"pes: 4, load: {{to: [{string.Join(',', to)}]}}");
            Assert.True(result.Failed ? result.Diagnostics[0].Message.Contains("conflict", StringComparison.Ordinal) : to.Select(pe => result.Register(0)[pe])
                .SequenceEqual([0, 1, 2, 3]));
            return !result.Failed;
        });
        Assert.Equal(16, passed);
    }

    [Fact]
    public void MasksNestAndMimdWaitsOnceWhereSimdWaitsEachTime()
    {
        Assert.Equal([0, 1, 0, 2, 1, 1, 0, 2], Assembled.Run("mask X^2 1, 100|moveq #1,d0|maskbits 1^3 0 1^3 0|elsewhere|moveq #2,d0", "pes: 8").Register(0));
        const string Keys = "pes: 2, load: {x: [[255, 0], [0, 15]]}";
        Assert.Equal(46 + 16 + 46 + 8, 2 * Assembled.Run("x: ds.w 2|mulu x,d0|mulu x+2,d0", Keys).Number("peBusy"));
        Assert.Equal(24 + 46 + 16 + 46, 2 * Assembled.Run("x: ds.w 2|mimd|mulu x,d0|mulu x+2,d0|simd", Keys).Number("peBusy"));
    }

    [Fact]
    public void ThePipelineAgreesWithOneThatRemembersEveryEntry() => Gen.Select(Traces, Gen.Int[3, 6], Gen.Int[1, 9], Gen.Bool).Check(each =>
    {
        var scheme = new Scheme(each.Item2, each.Item3, each.Item4);
        Assert.Equal(PlainClocks(each.Item1, scheme), Pipeline.ClocksOf(each.Item1, scheme));
    }, count: 100);

    [Fact]
    public void AStretchIsTimedAsInTheWholeAndTheShortestQueueIsTheFirstThatLosesNothing() => Gen.Select(Traces, Gen.Int[3, 6]).Check(each =>
    {
        var (trace, scheme) = (each.Item1, new Scheme(each.Item2, 4, true));
        var (schedule, pipeline) = (new Schedule(trace, scheme), new Pipeline(scheme));
        long clock = schedule.Clocks * 9 / 10;
        bool UnderWay(StepTimes times) => times.Fetched <= clock && clock < times.End;
        Assert.Equal(trace.Select(step => pipeline.Add(step)).Where(UnderWay), schedule.Between(clock, clock).Select(step => step.Times).Where(UnderWay));

        long best = Pipeline.ClocksOf(trace, scheme with { QueueLength = int.MaxValue });
        Assert.Equal(Enumerable.Range(1, 9999).First(length => Pipeline.ClocksOf(trace, scheme with { QueueLength = length }) == best),
            Studies.ShortestQueue(trace, scheme));
    }, count: 30);

    [Theory]
    [InlineData("P2\r# two by two\r2 2\r65535\r1 2\r3 400\r")]
    [InlineData("P5 2 2 65535\n\0\u0001\0\u0002\0\u0003\u0001\u0090")]
    public void APgmIsReadPlainOrRawAndWrittenBack(string file)
    {
        var design = Assembled.Design("image: ds.w 1|result: ds.w 1|move.w image,result", "pes: 4, imageFile: A.PGM")
            .With(new DesignFile("a.pgm", Encoding.Latin1.GetBytes(file)));
        Assert.Equal([1, 2, 3, 400], Picture.FromPgm("out", new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: "pgm").Exported!).Pixels);
    }

    [Theory]
    [InlineData("P2 2 3 255", "must be square")]
    [InlineData("P2 2 2 255 1 2 3", "cut short")]
    [InlineData("P5 2 2 255\nabc", "cut short at byte 14")]
    [InlineData("P2 1 1 9 10", "from 0 to 9")]
    [InlineData("P5 99999 99999 255 ", "limit is 1024")]
    [InlineData("P6 1 1 255 abc", "not a PGM")]
    public void AWrongImageSaysWhy(string file, string words) =>
        Assert.Contains(words, Assert.Throws<DesignException>(() => Picture.FromPgm("a.pgm", Encoding.Latin1.GetBytes(file))).Message);

    private static RunResult Example(string id, params string[] settings) =>
        Assembled.Run(Catalog.Default.FindExample($"pasm/{id}")!.Design, Array.ConvertAll(settings, Override.Parse));

    private static long PlainClocks(TraceStep[] trace, Scheme scheme)
    {
        var (fetch, free, left) = (0L, new long[2], new List<long>[] { [], [] });
        foreach (var step in trace)
        {
            int unit = step.IsForPes ? 0 : 1;
            if (!step.IsForPes && !(scheme.Case % 2 == 0 && step.Kind is StepKind.Cu or StepKind.Branch))
            {
                fetch = new[] { fetch + (2 * step.Words), free[1], step.Kind == StepKind.Query ? free[0] : 0 }.Max() + step.Clocks;
                continue;
            }

            foreach (int words in scheme.Case < 5 ? [step.Words] : Enumerable.Repeat(1, step.Words))
            {
                long enters = Math.Max(fetch + (2 * words), left[unit].Count >= scheme.QueueLength ? left[unit][^scheme.QueueLength] + 1 : 0);
                while (!scheme.Overlaps && left[unit].Contains(enters))
                {
                    enters++;
                }

                fetch = enters + 1;
                left[unit].Add(Math.Max(fetch, free[unit]));
                free[unit] = left[unit][^1] + 1;
            }

            free[unit] += step.Clocks;
            fetch = step.Kind == StepKind.Branch ? free[1] : fetch;
        }

        return Math.Max(fetch, free.Max());
    }
}
