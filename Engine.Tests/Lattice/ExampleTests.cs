using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Lattice.Samples;

namespace Latticework.Engine.Tests.Lattice;

/// <summary>The examples compute what they say, and the exports hold it.</summary>
public class ExampleTests
{
    [Theory]
    [InlineData("batcher-sort", 16)]
    [InlineData("odd-even-sort", 16)]
    [InlineData("sort-around-faults", 13)]
    public void ASortSorts(string id, int nodes) =>
        Assert.Equal(Enumerable.Range(1, nodes).Select(node => ((node * 37) + 11) % 53).Order(), Result(Example(id)).LastTraced());

    [Theory]
    [InlineData("sieve", "starved", "23 29 31 37 41 43 47")]
    [InlineData("two-phase-sum", "halted", "136")]
    [InlineData("stream-sum", "halted", "116 227 338 449")]
    [InlineData("terminated-streams", "halted", "3 1 4 1 5 EOS|9 2 EOS")]
    [InlineData("tree16", "halted", "255")]
    [InlineData("tree-around-faults", "halted", "255")]
    [InlineData("ring-deadlock", "deadlock", "")]
    public void AnExampleWritesItsStreams(string id, string outcome, string data)
    {
        var result = Result(Example(id));
        Assert.Equal((outcome, data), (result.End().Outcome, result.Outputs()));
    }

    [Fact]
    public void TheSchemasComputeTheirClosedForms()
    {
        var nodes = Enumerable.Range(0, 256).ToList();
        Assert.Equal(nodes.Select(node => (node / 16) + (node % 16)), Result(Example("mesh16")).LastTraced());
        Assert.Equal(nodes.Select(node => Math.Max(node / 16, node % 16)), Result(Example("hex16")).LastTraced());
        Assert.Equal(nodes.Select(_ => 96), Result(Example("torus16")).LastTraced());
        Assert.Equal(Enumerable.Repeat(64 * 65 / 2, 64), Result(Example("shuffle8")).LastTraced());
        Assert.Equal([11, 11, 24, 14, 1, 14, 15, 22, 26], Result(Example("systolic-multiply")).LastTraced());
    }

    [Theory]
    [InlineData("sort-around-faults")]
    [InlineData("stream-sum")]
    [InlineData("shuffle8")]
    public void AGraphExportedAsWiresRunsTheSame(string id)
    {
        var yaml = Export(Example(id), "yaml");
        var (laidOut, drawn) = (Result(Example(id)), Result(Design.FromText(yaml)));
        Assert.DoesNotContain("graph:", yaml);
        Assert.Equal(laidOut.Metrics, drawn.Metrics);
        Assert.Equal((laidOut.Column("pes", "trace"), laidOut.Outputs()), (drawn.Column("pes", "trace"), drawn.Outputs()));
    }

    [Fact]
    public void TheYamlExportHasWhatWasSetFromOutside()
    {
        var yaml = Export(Example("stream-sum"), "yaml", new Override("size", "4"), new Override("corridor", "2"));
        Assert.Equal(4 + (3 * 2) + 2, Result(Design.FromText(yaml)).Number("latticeSide"));
    }

    [Fact]
    public void TheOtherExportsHoldTheRun()
    {
        var design = DesignOf(Pipeline);
        Assert.Equal("          13,          23,\n", Export(design, "data"));
        Assert.Equal(
            [
                "phase,tick,pe,variable,value", "1,0,1 1,s,10", "1,0,2 1,s,20", "1,1,1 1,s,11", "1,1,2 1,s,21",
                "1,3,1 2,s,11", "1,3,2 2,s,21", "1,4,1 2,s,13", "1,4,2 2,s,23",
            ],
            Export(design, "csv").TrimEnd().Split("\r\n"));
        Assert.Contains("\"1 1\" -- \"1 2\" [taillabel=\"right\", headlabel=\"left\"];", Export(design, "dot"));
    }
}
