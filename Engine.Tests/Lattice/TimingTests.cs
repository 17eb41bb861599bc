using CsCheck;
using static Latticework.Engine.Tests.Lattice.Samples;

namespace Latticework.Engine.Tests.Lattice;

public class TimingTests
{
    private static readonly string[] Statements = ["x := 1", "x <- prev", "next <- 1", "next <- 1000"];

    [Fact]
    public void ARingAgreesWithATickByTickSimulation() =>
        Gen.Select(Gen.OneOf(0, 1, 1, 2, 3, 3).Array[0, 14].Array[4], Gen.Int[1, 3], Gen.Int[0, 2], Gen.Int[-5, 4]).Check(each =>
        {
            var (programs, ioTicks, switchTicks, pollStart) = each;
            var codes = programs.Select((steps, pe) =>
                $"code c{pe}; ports prev, next; begin int x; {string.Join("; ", steps.Select(step => Statements[step]))} end.");
            var result = Result($$"""
                size: 2
                bufferSize: 8
                ioTicks: {{ioTicks}}
                switchTicks: {{switchTicks}}
                {{(pollStart < 0 ? "" : $"interconnect: pringle\npollStart: {pollStart}")}}
                program: {{string.Join(' ', codes)}}
                wires: [{at: ". 1", path: E2}, {at: 1 2, path: SW2}, {at: 2 2, path: N W2 N}]
                codes: [{at: 1 1, code: c0}, {at: 1 2, code: c1}, {at: 2 1, code: c2}, {at: 2 2, code: c3}]
                ports: [{at: ". 1", east: next}, {at: ". 2", west: prev}, {at: 1 2, southWest: next}, {at: 2 1, northEast: prev},
                        {at: 2 2, north: next}, {at: 1 1, south: prev}]
                """);
            var (finish, done) = Simulate(programs, ioTicks, [switchTicks, switchTicks, switchTicks, 3 * switchTicks], pollStart);
            Assert.Equal(string.Join('|', finish), result.Column("pes", "finish"));
            Assert.Equal(string.Join('|', done.Select(halted => halted ? "halted" : "blocked")), result.Column("pes", "state"));
            Assert.Equal(finish.Max(), result.End().Ticks);
        });

    [Fact]
    public void ADeadlockIsToldFromThoseWhoOnlyWaitForIt()
    {
        var result = Result("""
            size: 2
            program: |
              code wait; ports a;
              begin int x; x <- a end.
            graph: {edges: [1.a 2.a, 3.a 1.b], pin: [{node: 1, at: 1 1}, {node: 2, at: 1 2}, {node: 3, at: 2 1}]}
            codes: [{at: ".", code: wait}]
            """);
        Assert.Equal(("deadlock", 0), result.End());
        Assert.Equal(("1 2|1 1|1 1", "true|true|false"), (result.Column("blocked", "peer"), result.Column("blocked", "inCycle")));
        Assert.Contains("PE 1 1 waits to read 'a' at line 2", Assert.Single(result.Diagnostics).Message);
    }

    [Theory]
    [InlineData("all", 100, "halted", 6, "halted|halted|halted|halted")]
    [InlineData("all", 6, "halted", 6, "halted|halted|halted|halted")]
    [InlineData("any", 100, "halted", 3, "halted|blocked|halted|blocked")]
    [InlineData("2 2", 100, "halted", 6, "halted|halted|halted|halted")]
    [InlineData("all", 5, "tick-limit", 5, "halted|running|halted|running")]
    public void APhaseEndsAsItIsTold(string until, int maxTicks, string outcome, int ticks, string states)
    {
        var result = Result($"{Pipeline}\nuntil: {until}\nmaxTicks: {maxTicks}");
        Assert.Equal(((outcome, ticks), states), (result.End(), result.Column("pes", "state")));
    }

    [Fact]
    public void ALoopRoundNothingRunsToTheLimit() => Assert.Equal(("tick-limit", 100_000), Result(Alone("int x; while true do")).End());

    [Fact]
    public void ACrashLeavesTheOthersRunning()
    {
        var result = Result(Pipeline.Replace("10, 20,", "EOS, 20,"));
        Assert.Equal(("crashed", "crashed|blocked|halted|halted", "|23"), (result.End().Outcome, result.Column("pes", "state"), result.Outputs()));
    }

    [Fact]
    public void ALaterPhaseInheritsVariablesOfTheSameShapeAndReadsEarlierOutputs()
    {
        var result = Result("""
            size: 2
            program: |
              code first; ports o; begin int kept, a[1], n; real other; kept := 5; a[1] := 6; other := 7; n := 8; o <- 9 end.
              code second(n); trace kept, other, n, x; ports o; begin int KEPT, a[1], other, n, x; x <- o; x := x * a[1] end.
            phases:
              - {graph: {kind: chain, nodes: 1, pin: [{node: 1, at: 1 1}]}, codes: [{at: 1, code: first}], streams: [{at: 1, port: o, name: s, direction: out}]}
              - {}
              - wires: [{at: 1 1, path: N2}]
                ports: [{at: 1 1, north: o}]
                codes: [{at: 1 1, code: second, args: [-3]}]
                streams: [{at: 1 1, port: o, name: S}]
            """);
        Assert.Equal(("|5 0 -3 54", "5|0|2"), (result.Column("pes", "trace"), result.Column("phases", "ticks")));
    }

    [Fact]
    public void OutputPastTheLimitIsAnError() =>
        Assert.Contains("'maxTicks'", Error($"{Pipeline.Replace("right <- s", "while true do right <- s")}\nmaxTicks: 9000000").Message);

    /// <summary>The rules of time at their plainest: every PE is tried at every tick. PE k writes to PE k + 1.</summary>
    /// <param name="pollStart">Negative for the switches.</param>
    private static (int[] Finish, bool[] Done) Simulate(int[][] programs, int ioTicks, int[] delays, int pollStart)
    {
        var (finish, step, busFree) = (new int[4], new int[4], new int[4]);
        var buffers = Array.ConvertAll(programs, _ => new Queue<(int Bytes, int Arrives)>());
        for (var tick = 0; tick < 600; tick++)
        {
            var claimed = Array.ConvertAll(buffers, buffer => buffer.Sum(value => value.Bytes));
            foreach (var pe in Enumerable.Range(0, 4).Where(pe => finish[pe] <= tick && step[pe] < programs[pe].Length))
            {
                var (action, reader) = (programs[pe][step[pe]], (pe + 1) % 4);
                var bytes = action == 2 ? 1 : 4;
                if (action == 1 && buffers[pe].TryPeek(out var first) && first.Arrives <= tick)
                {
                    buffers[pe].Dequeue();
                }
                else if (action >= 2 && claimed[reader] + bytes <= 8 && busFree[pe] <= tick)
                {
                    busFree[pe] = pollStart < 0 ? 0 : Enumerable.Range(tick + ioTicks, 4).First(visit => (visit + pollStart) % 4 == pe) + 1;
                    buffers[reader].Enqueue((bytes, pollStart < 0 ? tick + ioTicks + delays[pe] : busFree[pe]));
                }
                else if (action != 0)
                {
                    continue;
                }

                finish[pe] = tick + (action == 0 ? 1 : ioTicks);
                step[pe]++;
            }
        }

        return (finish, [.. programs.Select((program, pe) => step[pe] == program.Length)]);
    }
}
