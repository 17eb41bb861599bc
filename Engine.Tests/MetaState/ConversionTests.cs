using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Tests.MetaState;

public class ConversionTests
{
    private const string Figure1 = "A->BC; A->DE; BC->F; DE->F; BC->BC; DE->DE";
    private const string Figure2 = "A->DE; B->DE; DE->F; DE->H; G->H; F->DE; H->B; H->C; H->G";

    [Fact]
    public void TheFirstFigureConvertsAsInThePaper()
    {
        var split = Compiled.Graph(Figure1, "maxDepth: unlimited").Result();
        Assert.Equal((4, "A 0.BC 0.2.F 1.DE"), (split.Count("metaStates"), split.Rows("metaStates", "text")[0]));
        Assert.Contains("A 1.3 F", split.Rows("exits", "core", "guard", "target"));
        Assert.Equal("A 0.BC (0.2 or 1.3).F 1.DE", Compiled.Graph(Figure1, "maxDepth: unlimited, joins: merge").Result().Rows("metaStates", "text")[0]);
        Assert.Equal(8, Compiled.Graph(Figure1, "mode: simd").Result().Count("metaStates"));
        Assert.DoesNotContain("cycles", split.Metrics.Keys);
    }

    [Fact]
    public void TheSecondFigureConvertsAsInThePaper()
    {
        var (deep, shallow) = (Compiled.Graph(Figure2, "maxDepth: unlimited").Result(), Compiled.Graph(Figure2, "maxDepth: 1").Result());
        Assert.Equal((3, 19, 7), (deep.Count("metaStates"), deep.Count("members"), shallow.Count("metaStates")));
        Assert.Equal(["G 4.6 B", "G 4.7 C", "G 4.8 G"], shallow.Rows("exits", "core", "guard", "target").Where(exit => exit[0] == 'G'));
        Assert.Contains("(8).load next, location_of(G 4.H)", Compiled.Graph(Figure2, "maxDepth: 1").Exported("listing"), StringComparison.Ordinal);
    }

    [Fact]
    public void SimdSuccessorsAreWhatBruteForceFinds()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Rng(seed);
            string arcs = string.Concat(Enumerable.Range(0, 11).Select(arc => $"n{(arc < 5 ? random.Next(arc + 1) : random.Next(6))} -> n{(arc % 6) + 1};"));
            var run = Compiled.Graph($"{arcs} n{1 + random.Next(5)} [barrier=true]", "mode: simd").Started();
            foreach (var meta in run.Converted.Metas)
            {
                static int Set(IEnumerable<FlowState> states) => states.Distinct().Sum(state => 1 << state.Number);

                var waiting = meta.States.All(state => state.IsBarrier) ? [] : meta.States.Where(state => state.IsBarrier).ToList();
                HashSet<int> unions = [Set(waiting)];
                foreach (int targets in meta.States.Except(waiting).Select(state => Set(state.Targets)).Where(targets => targets != 0))
                {
                    unions = [.. Enumerable.Range(1, 127).Where(part => (part & ~targets) == 0).SelectMany(part => unions.Select(union => union | part))];
                }

                Assert.Equal(unions.Where(set => set != 0).Order(), meta.Successors.Select(next => Set(run.Converted.Metas[next].States)).Order());
            }
        }
    }

    [Fact]
    public void AnExplosionStopsAndSaysTheWayOut()
    {
        string fan = string.Concat(Enumerable.Range(0, 60).Select(leaf => $"root -> n{leaf};"));
        Assert.Contains("conversion: compressed", Compiled.Graph(fan, "mode: simd").Error().Message, StringComparison.Ordinal);
        Assert.Equal(2, Compiled.Graph(fan, "mode: simd, conversion: compressed").Result().Count("metaStates"));
    }

    [Fact]
    public void AWrongPathsFaultsAreCountedAndItsStoresUndone()
    {
        const string Source = """
            int a[1];
            int main() {
                int d = 0, n = 0;
                if (d) { a[0] = 5; n = 9 / d; }
                return a[0] + n;
            }
            """;
        var result = Compiled.Program(Source, "maxDepth: 1").Result();
        Assert.Equal((0, 1, 3, 2), (result.Count("result"), result.Count("faultsSuppressed"), result.Count("statesIssued"), result.Count("stateSteps")));
    }

    [Fact]
    public void AGccDumpOpensAtTheEntryOfMain()
    {
        const string Dump = """
            digraph "a.c.015t.cfg" { overlap=false;
            subgraph "cluster_main" { label="main ()";
                subgraph cluster_0_1 { fn_0_basic_block_2 [shape=record,label="{\<bb\ 2\>:\l\
            |if\ (i\ \<\ 3)\l}"]; }
                fn_0_basic_block_0 [shape=Mdiamond,label="ENTRY"];
                fn_0_basic_block_0:s -> fn_0_basic_block_2:n [style="solid,bold"];
                fn_0_basic_block_2:s -> fn_0_basic_block_2:n; fn_0_basic_block_2:s -> fn_0_basic_block_1:n;
                fn_0_basic_block_0:s -> fn_0_basic_block_1:n [style="invis"];
            } }
            """;
        var result = Catalog.Default.DesignFrom([DesignFile.FromText("a.dot", Dump)])!.Result();
        Assert.Equal(("metastate", 3, 3), (result.Lab, result.Count("states"), result.Count("arcs")));
    }

    [Fact]
    public void UnreachableNodesAreDroppedAndArcsKeepTheirNumbers()
    {
        var result = Compiled.Graph("x -> a\na -> \"b \\\"<c>\"", "start: a").Attempt();
        Assert.Contains("'x'", Assert.Single(result.Diagnostics).Message, StringComparison.Ordinal);
        Assert.Equal(["a 1.b \"<c>"], result.Rows("metaStates", "text"));
        Assert.Equal(2, Compiled.Graph("a -> b\nb -- c").Error().Span!.Value.Line);
    }

    [Fact]
    public void ANameNeedsNoQuotesInAnyScript() =>
        Assert.Equal(["e\u0301 0.℃ 0.1.\U0001F600"], Compiled.Graph("e\u0301 -> ℃\u00a0-> \U0001F600").Result().Rows("metaStates", "text"));

    [Fact]
    public void TheExportedGraphConvertsAsItsProgramDoes()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var design = Compiled.Program(new RandomProgram(seed).Write());
            var (program, graph) = (design.Result(), Compiled.Graph(design.Exported("cfg")).Result());
            Assert.Equal(program.Rows("states", "io", "barrier"), graph.Rows("states", "io", "barrier"));
            Assert.Equal(program.Rows("exits", "guard"), graph.Rows("exits", "guard"));
        }
    }
}
