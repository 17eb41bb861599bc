namespace Latticework.Engine.Tests.Placement;

public class CheckerTests
{
    private const string Pair = "conv[1] H=4 W=4 R=1 S=1 C=3 K=4|conv[2] H=4 W=4 R=1 S=1 C=3 K=4|conv[1] -> conv[2]";

    /// <summary>6 wide and 4 tall, with 34 words a tile.</summary>
    private const string Small = "conv( 4 4 3 4 1 1 1 1  1 1 3 2 )";

    [Fact]
    public void AConvolutionHasTheSizeTimeAndMemoryOfEquationOne()
    {
        var kernels = Networks.Run("conv[1] H=10 W=7 R=3 S=2 C=20 K=9 T=2", solution: "k1 = conv( 10 7 20 9 3 2 2 2  4 2 8 5 )|k1 : place(1 2 R90)")
            .Tables["kernels"];

        // Time is 3·4·3·2·6/4, and memory (20/8·6 + 8/2·12/4)·9/5.
        Assert.Equal<object?>([72L, 15L, 108.0], [kernels[0, "width"], kernels[0, "height"], kernels[0, "time"]]);
        Assert.Equal(48.6, (double)kernels[0, "memory"]!, 9);
    }

    [Theory]
    [InlineData("dblock", "8 8 8  2 2  5 5 5  1 1 3", 5, 0)]
    [InlineData("dblock", "8 8 8  2 1  5 5 5  1 1 3", 3, 2)]
    [InlineData("cblock", "8 8 8  2 2  5 5 5 5  1 1 1 3", 3, 0)]
    [InlineData("cblock", "8 8 8  1 1  5 5 5 5  1 1 1 3", 5, 3)]
    public void OnlyACblockHandsOnTheSmallerOfItsLastCAndK(string type, string arguments, int nextC, int adapters) => Assert.Equal(
        adapters,
        Networks.Run(
            $"{type}[1] f=8 h=8 w=8|conv[2] H=8 W=8 R=1 S=1 C=8 K=8|{type}[1] -> conv[2]",
            solution: $"k1 = {type}( {arguments} )|k1 : place(0 0 R0)|k2 = conv( 8 8 8 8 1 1 1 1  2 2 {nextC} 1 )|k2 : place(50 0 R0)").Number("adapterCost"));

    [Theory]
    [InlineData($"k2 = {Small}|k2 : place(6 0 R0)", "", 6)]
    [InlineData($"k2 = {Small}|k2 : place(0 4 R270)", "", 6)]
    [InlineData($"k2 = {Small}|k2 : place(5 3 R180)", "overlap k1", 8)]
    [InlineData($"k2 = {Small}|k2 : place(15 0 R0)", "outside k2", 15)]
    [InlineData($"k2 = {Small}|k2 : place(6 -1 R0)", "outside k2", 7)]
    [InlineData($"k2 = {Small}", "missing k2", 0)]
    [InlineData("k2 : place(6 0 R0)", "missing k2", 0)]
    [InlineData($"k3 = {Small}|k03 : place(0 0 R0)", "missing k2, unknown k3", 0)]
    [InlineData("k2 = conv( 4 4 3 9 1 1 1 1  1 1 3 2 )|k2 : place(6 0 R0)", "arguments k2", 6)]
    [InlineData("k2 = dblock( 4 4 4  1 1  1 1 1  1 1 1 )|k2 : place(0 0 R0)", "arguments k2", 0)]
    [InlineData("k2 = conv( 4 4 3 4 1 1 1 1  1 1 3 1 )|k2 : place(6 0 R0)", "memory k2", 4.5)]
    public void EachBrokenRuleIsOneViolationAndTheRestIsScored(string second, string violations, double wire)
    {
        var result = Networks.Run(Pair, "fabric: {width: 20, height: 20}, memoryLimit: 34", $"k1 = {Small}|k1 : place(0 0 R0)|{second}");
        Assert.Equal(violations, string.Join(", ", result.Tables["violations"].Rows.Select(row => $"{row[0]} {row[1]}")));
        Assert.Equal<object>(
            [violations == "", wire, 2, false], [result.Metrics["legal"], result.Metrics["wireLength"], result.Metrics["kernels"], result.Failed]);
    }

    [Fact]
    public void TheLargestArgumentsOverflowNothing()
    {
        const string M = "1000000";
        var result = Networks.Run(
            $"conv[1] H={M} W={M} R={M} S={M} C={M} K={M}|conv[2] H={M} W={M} R={M} S={M} C={M} K={M}", "memoryLimit: 1000000000",
            $"k1 = conv( {M} {M} {M} {M} {M} {M} 1 1  1 1 1 1 )|k1 : place(0 0 R0)|"
            + $"k2 = conv( {M} {M} {M} {M} {M} {M} 1 1  {M} {M} {M} {M} )|k2 : place(9 0 R90)");
        Assert.Equal(1, result.Number("maxTime")!.Value / 1e36, 12);
        Assert.Equal(["memory", "outside", "memory"], result.Tables["violations"].Column("kind"));
    }

    [Fact]
    public void AHeapOfKernelsHasAllItsOverlapsCounted()
    {
        var names = Enumerable.Range(1, 500).ToList();
        var result = Networks.Run(
            string.Join('|', names.Select(n => $"conv[{n}] H=4 W=4 R=1 S=1 C=3 K=4")),
            solution: string.Join('|', names.Select(n => $"k{n} = {Small}|k{n} : place(0 0 R0)")));
        Assert.Equal(500 * 499 / 2, result.Number("violations"));
        Assert.Equal(Severity.Warning, Assert.Single(result.Diagnostics).Severity);
    }
}
