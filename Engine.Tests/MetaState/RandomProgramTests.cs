using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Tests.MetaState;

/// <summary>Seeded programs against the interpreter, and against gcc where there is one. FUZZ_ROUNDS in the environment makes them look longer.</summary>
public class RandomProgramTests
{
    private const string Input = "input: [2, -5, 0, 11]";

    [Fact]
    public void EveryVariationCommitsWhatTheInterpreterDoes()
    {
        string[] variations =
        [
            "maxDepth: 3", "maxDepth: 6, joins: merge", "maxDepth: 4, copies: 3, joins: merge", "maxDepth: unlimited, minProbability: 0.2, csi: false",
            "maxDepth: 5, joins: merge, splitOps: 2",
        ];
        long suppressed = 0;
        foreach (int seed in Seeds(40))
        {
            var (source, keys) = (new RandomProgram(seed).Write(), variations[seed % variations.Length]);
            var (plain, result) = (Compiled.Program(source, $"{Input}, maxDepth: 0").Result(), Compiled.Program(source, $"{Input}, {keys}").Result());
            Assert.True((bool)result.Metrics["matches"]);
            Assert.Equal((plain.Metrics["output"], plain.Metrics["result"]), (result.Metrics["output"], result.Metrics["result"]));
            Assert.Equal((plain.Count("baselineCycles"), 0), (plain.Count("cycles"), plain.Count("faultsSuppressed")));
            Assert.Equal(plain.Count("ops"), result.Count("ops"));
            Assert.InRange(result.Count("metaStates"), 1, result.Count("states"));
            if (seed % variations.Length < 4)
            {
                Assert.Equal(plain.Rows("states", "visits"), result.Rows("states", "visits"));
            }

            suppressed += result.Count("faultsSuppressed");
        }

        Assert.True(suppressed > 0);
    }

    [Fact]
    public void EachSimdProcessorDoesWhatItWouldAlone()
    {
        foreach (int seed in Seeds(12))
        {
            string source = new RandomProgram(seed).Write(3);
            var run = Compiled.Program(source, $"{Input}, mode: simd, pes: 3, conversion: compressed").Started();
            var alone = Enumerable.Range(0, 3).Select(pe => Compiled.Program($"#define PE {pe}\n{source}", $"{Input}, maxDepth: 0").Started().Finished!);
            Assert.True(run.Matches, source);
            Assert.Equal(string.Concat(alone.Select(each => each.Output)), run.Finished!.Output);
            Assert.InRange(run.Cycles, 1, run.BaselineCycles);
        }
    }

    [Fact]
    public void AScheduleKeepsToItsWidthAndItsDependences()
    {
        foreach (int seed in Seeds(6))
        {
            var program = (SpeculativeProgram)Compiled.Program(new RandomProgram(seed).Write(), "maxDepth: 4, joins: merge").Started().Converted;
            foreach (var graph in program.Metas.Select(program.GraphOf))
            {
                var cycles = ListSchedule.Of(graph, 3);
                var cycleOf = cycles.Index().SelectMany(cycle => cycle.Item.Select(operation => (operation, cycle.Index))).ToDictionary();
                Assert.Equal(graph.Operations.Count, cycleOf.Count);
                Assert.All(cycles, issued => Assert.InRange(issued.Length, 1, 3));
                Assert.All(cycleOf, each => Assert.DoesNotContain(graph.Operations[each.Key].Waits, earlier => cycleOf[earlier] >= each.Value));
                Assert.Equal(graph.Chains().DefaultIfEmpty().Max(), ListSchedule.Of(graph, 1024).Count);
            }
        }
    }

    [GccFact]
    public void GccGivesTheSameForTheSourceAndForTheExport()
    {
        foreach (int seed in Seeds(2))
        {
            string source = new RandomProgram(seed, portable: true).Write();
            var design = Compiled.Program(source, $"{Input}, maxDepth: 3, copies: 2, joins: {(seed % 4 < 2 ? "merge" : "split")}");
            Assert.Equal(Outcome(design), Gcc($"#define PE 0\n#define sync()\n{source}"));
            design = seed % 2 == 0 ? design : Compiled.Program(source, $"{Input}, mode: simd, pes: 3, conversion: compressed");
            Assert.Equal(Outcome(design), Gcc(design.Exported("c")));
        }
    }

    private static IEnumerable<int> Seeds(int usual) =>
        Enumerable.Range(0, Environment.GetEnvironmentVariable("FUZZ_ROUNDS") is { } rounds ? int.Parse(rounds, CultureInfo.InvariantCulture) : usual);

    private static (int Status, string Output) Outcome(Design design) =>
        design.Started().Finished is { } finished ? (finished.Processors[0].Result & 255, finished.Output) : default;

    private static (int Status, string Output) Gcc(string source)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            string program = Path.Combine(folder.FullName, "program.exe");
            Assert.Equal(0, Execute("gcc", ["-w", "-fwrapv", "-x", "c", "-o", program, "-"], source).Status);
            File.WriteAllText(program + ".txt", "2 -5 0 11");
            return Execute("sh", ["-c", "\"$0\" < \"$0.txt\"", program], "");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (int Status, string Output) Execute(string program, string[] arguments, string input)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    private sealed class GccFactAttribute : FactAttribute
    {
        public GccFactAttribute()
        {
            try
            {
                Skip = Execute("sh", ["-c", "command -v gcc"], "").Status == 0 ? null : "gcc is not installed.";
            }
            catch (Win32Exception)
            {
                Skip = "There is no shell to run gcc from.";
            }
        }
    }
}
