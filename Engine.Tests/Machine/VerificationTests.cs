using CsCheck;
using static Latticework.Engine.Tests.Machine.Samples;

namespace Latticework.Engine.Tests.Machine;

public class VerificationTests
{
    /// <summary>Statements of one move each, on a private r and a shared pair, with what each does to (r, the pair). Null is a failure.</summary>
    private static readonly (string Text, Func<int, (int X, int Y), (int, (int, int))?> Effect)[] Statements =
    [
        ("r = x;", (_, memory) => (memory.X, memory)),
        ("r = y;", (_, memory) => (memory.Y, memory)),
        ("x = r + 1;", (r, memory) => (r, (r + 1, memory.Y))),
        ("r = faa(&y, 1);", (_, memory) => (memory.Y, (memory.X, memory.Y + 1))),
        ("r = swap(&x, 2);", (_, memory) => (memory.X, (2, memory.Y))),
        ("assert(r + x != 3);", (r, memory) => r + memory.X == 3 ? null : (r, memory)),
    ];

    [Fact]
    public void TheCounterexampleIsAsShortAsBruteForceFinds() => Gen.Int[0, Statements.Length - 1].Array[3].Array[3].Check(
        programs =>
        {
            int Shortest(int[] places, int[] privates, (int, int) memory)
            {
                static int[] With(int[] values, int id, int value) => [.. values[..id], value, .. values[(id + 1)..]];
                int After(int id) => Statements[programs[id][places[id]]].Effect(privates[id], memory) is var (own, changed)
                    ? 1 + Shortest(With(places, id, places[id] + 1), With(privates, id, own), changed)
                    : 1;
                return Enumerable.Range(0, 3).Where(id => places[id] < 3).Select(After).DefaultIfEmpty(100).Min();
            }

            string bodies = string.Concat(
                programs.Select((program, id) => $"if (pid == {id}) {{ {string.Concat(program.Select(index => Statements[index].Text))} }}\n"));
            var result = Run("processors: 3, verify: exhaustive", $"shared int x, y; void main() {{ int r; {bodies} }}");
            int moves = Shortest([0, 0, 0], [0, 0, 0], (0, 0));
            Assert.Equal(moves < 100 ? ("assertion", moves) : ("ok", 0), (result.Ending(), result.Tables["counterexample"].Rows.Count));
        },
        count: 80);

    [Theory]
    [InlineData("lost-update", "assertion", "constants.ATOMIC=1")]
    [InlineData("naive-barrier", "deadlock", "use=barrier-faa")]
    [InlineData("dijkstra-livelock", "livelock", "use=sem-delayed")]
    [InlineData("peterson-fence", "exclusion", "constants.FENCED=1")]
    [InlineData("philosophers", "deadlock", "constants.ORDERED=1")]
    [InlineData("misprints", "deadlock", "constants.MENDED=1")]
    [InlineData("misprints", "barrier", "constants={FIGURE: 612, MENDED: 1}", "constants.FIGURE=612")]
    public void EachExampleIsBrokenAndCanBeMended(string id, string verdict, string mend, string variant = "seed=1")
    {
        var broken = Example(id, variant);
        Assert.Equal(verdict, broken.Ending());
        Assert.NotNull(broken.Diagnostics[0].Span);
        Assert.Equal(
            verdict == "livelock" ? "none-found" : verdict,
            Example(id, variant, "verify=random", verdict == "livelock" ? "schedules=10" : "schedules=200").Ending());
        Assert.Equal("ok", Example(id, mend).Ending());
    }

    [Theory]
    [InlineData("barrier-simple barrier-sym barrier-sym-i barrier-faa barrier-fai", "arrive(); barrier(); depart();")]
    [InlineData("barrier-lazy-fai barrier-lazy-faa barrier-dissemination", "arrive(); barrier(); depart();")]
    [InlineData("lock-tas lock-ticket lock-mcs", "lock(); enter(); leave(); unlock();")]
    [InlineData(
        "rw-faa rw-fai rw-mcs",
        "if (pid == round) { writeLock(); enter(); leave(); writeUnlock(); } else if (round) { readLock(); enterShared(); leave(); readUnlock(); }")]
    public void TheLibrariesAreRightOnThreeProcessors(string libraries, string round) => Assert.All(libraries.Split(' '), library => Assert.Equal(
        "ok", Run($"processors: 3, verify: exhaustive, use: {library}", $"void main() {{ for (int round = 0; round < 2; round++) {{ {round} }} }}").Ending()));

    [Theory]
    [InlineData("", "assert(random(64) != 63);", "assertion")]
    [InlineData("", "await (x);", "deadlock")]
    [InlineData("", "if (pid) await (x); else x = 1;", "ok")]
    [InlineData("", "while (random(2)) ;", "livelock")]
    [InlineData("", "for (;;) { mark(\"on\"); x = 1 - x; }", "ok")]
    [InlineData("", "if (pid) await (x); else halt();", "ok")]
    [InlineData("", "work(9); touch(9); assert(clock() == 0);", "ok")]
    [InlineData("", "x = 1 / pid;", "fault")]
    [InlineData("maxStates: 50", "for (;;) { x++; mark(\"on\"); }", "unknown")]
    [InlineData("postedStores: 1", "if (pid) { await (x); y = 1; } else { x = 1; await (y); }", "ok")]
    [InlineData("postedStores: 1", "if (pid) { await (y); assert(x); } else { x = 1; y = 1; }", "ok")]
    [InlineData("postedStores: 2", "if (pid) { await (y); assert(x); } else { x = 1; y = 1; }", "assertion")]
    public void TheVerdictIsTheFirstThatApplies(string keys, string body, string verdict)
    {
        var result = Run($"processors: 2, verify: exhaustive, {keys}", $"shared int x, y; void main() {{ {body} }}");
        Assert.Equal(verdict, result.Ending());
        Assert.Equal(verdict != "ok", result.Diagnostics.Count > 0);
        Assert.Equal(verdict is not ("ok" or "unknown"), result.Tables["counterexample"].Rows.Count > 0);
    }

    /// <summary>Each process is before one of its stores or has ended, and that fixes the memory, so the states are the places' combinations.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    public void IndependentProcessesHaveTheProductOfTheirStatesInAMemoryOfAnySize(int stride) => Assert.Equal(
        6 * 6 * 6 * 6,
        Run("processors: 4, verify: exhaustive", $"shared int a[4][{stride}]; void main() {{ for (int i = 1; i <= 5; i++) a[pid][{stride - 1}] = i; }}")
            .Number("states"));

    [Fact]
    public void ALivelocksCycleMovesEveryUnfinishedProcessAndComesBack()
    {
        var table = Example("dijkstra-livelock").Tables["counterexample"];
        var cycle = Enumerable.Range(0, table.Rows.Count).Where(row => (bool)table[row, "inCycle"]!)
            .ToLookup(row => table[row, "pid"], row => (string)table[row, "text"]!);
        Assert.Equal(2, cycle.Count);
        Assert.All(cycle, moves => Assert.Equal(moves.Count(text => text.StartsWith("adds -1", StringComparison.Ordinal)) * 2, moves.Count()));
    }

    [Fact]
    public void TooManyChoicesAreRefusedAtTheirPlace()
    {
        var error = Assert.Single(Result(Of("processors: 1, verify: exhaustive", "void main() {\nrandom(65); }")).Diagnostics);
        Assert.Equal((Severity.Error, 2), (error.Severity, error.Span?.Line));
    }
}
