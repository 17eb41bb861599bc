namespace Latticework.Engine.Tests.Placement;

public class FormatTests
{
    private const string Block = "dblock[1] f=8 h=4 w=4";
    private const string Quick = "effort: 0.01";

    [Theory]
    [InlineData($"{Block}|maxpool[2] h=4", 2, "'maxpool' is unknown")]
    [InlineData("||conv[1] H=1 W=1 R=1 S=1 C=1", 3, "missing the attribute K")]
    [InlineData($"{Block}|cblock[1] f=8 h=4 w=4", 2, "index 1 is repeated")]
    [InlineData($"{Block}|dblock[2] f=8 h=4 w=4 name='k1'", 2, "name 'k1' is repeated")]
    [InlineData($"{Block} h=5", 1, "'h' is repeated")]
    [InlineData($"{Block}|dblock[1] -> dblock[47]", 2, "dblock[47] is undefined")]
    [InlineData($"{Block}|dblock[2] f=8 h=4 w=4|dblock[1] -> dblock[2]|dblock[2] -> dblock[1]", 4, "cycle: 'k1' -> 'k2' -> 'k1'")]
    [InlineData($"{Block}|dblock[1] -> dblock[1]", 2, "cycle")]
    [InlineData($"{Block}|dblock[1] ->|{Block}", 2, "the line ends")]
    [InlineData("input[0] n=[1 1 1]", 1, "no kernels")]
    [InlineData("dblock[1] f=6 h=4 w=4", 1, "multiple of 4")]
    [InlineData("dblock[1] f=8 h=0 w=4", 1, "at least 1")]
    [InlineData("dblock[1] f=8 h=4.5 w=4", 1, "whole number")]
    [InlineData("dblock[1] f=8 h=1000001 w=4", 1, "limit of 1000000")]
    [InlineData($"(*|width=5000|*)|{Block}", 2, "limit of 4096")]
    [InlineData($"{Block}|(* wlength=-1 *)", 2, "wlength")]
    [InlineData($"{Block}|(* open", 2, "no closing")]
    public void AWrongGraphIsAnErrorAtItsLine(string graph, int line, string words) => AssertError(Networks.Run(graph), "g.kgraph", line, words);

    [Theory]
    [InlineData("|k1 = dblock( 4 4 8 1 1 1 1 1 1 1 )", 2, "'k1' has 10 arguments, and a dblock takes 11")]
    [InlineData("k1 = dblock( 4 4 8 1 1 1 0 1 1 1 1 )", 1, "c2 of 'k1' must be at least 1")]
    [InlineData("k1 : place(0 0 R45)", 1, "place of 'k1' takes x, y and R0")]
    [InlineData("k1 : place(0 0 R0)|k01 : place(1 1 R0)", 2, "repeated")]
    [InlineData("k1 : place(0 0 R0|k2 : place(1 1 R0)", 1, "no closing")]
    [InlineData("k1 = pool( 1 )", 1, "unknown type 'pool'")]
    public void AWrongSolutionIsAnErrorAtItsLine(string solution, int line, string words) =>
        AssertError(Networks.Run(Block, solution: solution), "s.paint", line, words);

    [Theory]
    [InlineData("resnet: [4000, 1001]", "limit of 5000")]
    [InlineData("resnet: [1, 1, 1, 1, 1]", "1 to 4")]
    [InlineData("resnet: [1], graph: x", "not both")]
    [InlineData("fabric: {height: 4097}", "limit of 4096")]
    [InlineData("memoryLimit: 1000000001", "limit of 1000000000")]
    [InlineData("effort: 0", "above 0")]
    [InlineData("shapesOf: k17", "no such kernel")]
    public void AWrongKeyIsAnError(string keys, string words) => AssertError(Networks.ResNet(keys), "design.yaml", 1, words);

    [Fact]
    public void GraphsPastTheLimitsAreRefused()
    {
        AssertError(Networks.Run(string.Join('|', Enumerable.Range(1, 5001).Select(n => $"dblock[{n}] f=8 h=4 w=4"))), "g.kgraph", 5001, "limit of 5000");
        string links = string.Concat(Enumerable.Repeat("|dblock[1] -> dblock[2]", 20_001));
        AssertError(Networks.Run($"{Block}|dblock[2] f=8 h=4 w=4{links}"), "g.kgraph", 20_003, "limit of 20000");
    }

    [Fact]
    public void ARoughGraphReadsAsTheTidyOne()
    {
        const string Rough = "\uFEFF(* test=it's WLENGTH = 3,\r\n wadapter=7 *)|CONV[ 4 ]:y->dblock[2]:x, shape:[4][4][8]|"
            + "input[0] n=[ 4 4 8 ] name='x' name='k0'|"
            + "conv[4]\tk=8, c=8 s=1 r=1 w = 4 h=4 name='old' name=\"a (* b\" (* conv[9] H=1 *)|input[0]:_ -> conv[4]:x|dblock[02] F=8 H=4 W=4";
        const string Tidy = "conv[1] H=4 W=4 R=1 S=1 C=8 K=8 T=1 U=1 name='a (* b'|dblock[2] f=8 h=4 w=4|conv[1] -> dblock[2]";
        Assert.Equal(
            Networks.Export(Networks.Design(Tidy, $"{Quick}, weights: {{wire: 3, adapter: 2}}"), "kgraph"),
            Networks.Export(Networks.Design(Rough, $"{Quick}, weights: {{adapter: 2}}"), "kgraph"));
    }

    [Fact]
    public void AStrideThatDiffersAndAStrayAttributeAreWarnings() => Assert.Equal(
        ["'k1' has U=2 but T=1. The model takes T as the stride both ways.", "The attribute 'stride' of 'k1' is not used."],
        Networks.Run("conv[1] H=4 W=4 R=1 S=1 C=8 K=8 U=2 stride=2", Quick).Diagnostics.Select(each => each.Message));

    [Fact]
    public void TheOrderIsDepthFirstWithTheFirstListedBranchFirst()
    {
        string nodes = string.Concat(Enumerable.Range(1, 6).Select(n => $"dblock[{n}] f=8 h=4 w=4|"));
        string links = string.Join('|', "14 12 14 23 45 35".Split(' ').Select(link => $"dblock[{link[0]}] -> dblock[{link[1]}]"));
        Assert.Equal([0, 2, 3, 1, 4, 5], Networks.Run(nodes + links, Quick).Tables["kernels"].Column("order"));
    }

    [Fact]
    public void ExportsReadBackWithTheSameScoreWhateverTheNames()
    {
        string[] names = ["'f(x)'", "'k01'", "'k1'", "'res 2/a'", "\"it's\"", "'=1+\"2\"'", "'include'", "'<b>#é'"];
        string graph = string.Join(
            '|', names.Select((name, n) => $"cblock[{n}] f=16 h={8 + n} w=9 name={name}{(n > 0 ? $"|cblock[{n - 1}] -> cblock[{n}]" : "")}"));
        var design = Networks.Design(graph, $"{Quick}, fabric: {{width: 90, height: 70}}, weights: {{wire: 2.5, adapter: 9}}");
        var again = Networks.Design(Networks.Export(design, "kgraph"), solution: Networks.Export(design, "paint"));
        Assert.Equal(Networks.Export(design, "csv"), Networks.Export(again, "csv"));
        Assert.Equal((true, Networks.Run(design).Number("score")), ((bool)Networks.Run(again).Metrics["legal"], Networks.Run(again).Number("score")));
    }

    private static void AssertError(RunResult result, string file, int line, string words)
    {
        var error = Assert.Single(result.Diagnostics, each => each.Severity == Severity.Error);
        Assert.Contains(words, error.Message);
        Assert.Equal((file, line), (error.Span?.File, error.Span?.Line));
    }
}
