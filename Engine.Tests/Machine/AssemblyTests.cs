using CsCheck;
using static Latticework.Engine.Tests.Machine.Samples;

namespace Latticework.Engine.Tests.Machine;

public class AssemblyTests
{
    private const string Alone = "processors: 1, memory: ideal";

    private static readonly Gen<int> Awkward = Gen.OneOf(Gen.Int, Gen.OneOf(0, 1, -1, int.MinValue, int.MaxValue));

    [Fact]
    public void FlagsAndBranchesAgreeWithWiderArithmetic() => Gen.Select(Awkward, Awkward).Check(
        pair =>
        {
            var (a, b) = pair;
            string branches = string.Concat(
                "beq bne blt ble bgt bge bcs bvs".Split(' ').Select(branch => $" ldq r5,1\n {branch} not{branch}\n ldq r5,0\nnot{branch} sti r4,r5,1\n"));
            var result = Run(
                $"{Alone}, data: {{in: [{a}, {b}]}}",
                $" org 16\n ldo r1,r0,in\n ldo r2,r0,in+1\n ldq r4,out-1\n add r3,r1,r2\n sti r4,sr,1\n rol r3,r1,r2\n sti r4,r3,1\n cmp r1,r2\n{branches}"
                + " sto r0,r0,3\nin dcl 0,0\nout res 10,0",
                "main.asm");
            long sum = (long)a + b;
            int flags = ((ulong)(uint)a + (uint)b > uint.MaxValue ? 8 : 0) | ((int)sum < 0 ? 4 : 0) | (sum != (int)sum ? 2 : 0) | ((int)sum == 0 ? 1 : 0);
            bool[] taken = [a == b, a != b, a < b, a <= b, a > b, a >= b, (uint)a < (uint)b, (long)a - b != a - b];
            Assert.Equal([flags, (a << b) | (a >>> -b), .. taken.Select(holds => holds ? 1 : 0)], result.Words("out").Select(word => (int)word));
        },
        count: 60);

    [Fact]
    public void AConstantInTheCodeIsLoadedAndSkippedAndAnIncludedFileIsAVariable()
    {
        const string Program = """
            * a comment
                   source 'registers.asm'
            at     reg r1
                   ORG 16
              start ldi at,pc,1 * its address
                   dcl table
                   ldo r2,at,2
                   f&a r3,at,r2
                   ldq r0,3
                   stq r0,0
            table  source 'numbers'
            after  dcl 2*step
            step   equ after-table
            """;
        var result = Result(Of(Alone, Program.ReplaceLineEndings("\r\n"), "main.asm").With(DesignFile.FromText("numbers", " dcl 10,20\n dcl 30")));
        Assert.Equal([40, 20, 30], result.Words("table"));
        Assert.Equal([6], result.Words("after"));
        Assert.Equal(5, result.Metric("instructions"));
    }

    [Theory]
    [InlineData(" org 16\n noop\n dcl 0", 2, "executes data")]
    [InlineData(" org 16\n noop\n div r1,r1,r2", 3, "divides by 0")]
    [InlineData(" org 16\n ldo r1,r0,-1", 2, "address -1")]
    public void WhatGoesWrongInARunIsAFault(string program, int line, string message)
    {
        var result = Run(Alone, program, "main.asm");
        Assert.Equal(("fault", line), (result.Ending(), result.Diagnostics[0].Span?.Line));
        Assert.Contains(message, result.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(" addd r1,r2,r3", "'addd' is no mnemonic. Did you mean 'add'?", 2)]
    [InlineData(" ldq r1,16384", "15 bits", 9)]
    [InlineData(" bra nowhere", "'nowhere' is not defined", 6)]
    [InlineData(" add r1,r2,3", "'3' is not a register", 12)]
    [InlineData(" add r1,r2", "3 operands", 2)]
    [InlineData("n equ n+1", "itself", 7)]
    [InlineData(" source 'main.asm'", "name itself", 9)]
    [InlineData("big res 16777216,0", "'big'", 1)]
    public void AWrongLineIsAnErrorWithItsPlace(string line, string message, int column)
    {
        var error = Assert.Single(Result(Of("", $" org 16\n{line}", "main.asm")).Diagnostics);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal((2, column), (error.Span?.Line, error.Span?.Column));
    }

    [Fact]
    public void TheExamplesMultiplyAndSort()
    {
        var product = Example("epp1-mmult", "baseline=false");
        var (a, b) = (product.Words("a"), product.Words("b"));
        Assert.Equal(
            Enumerable.Range(0, 256).Select(cell => Enumerable.Range(0, 8).Sum(k => a[(cell / 16 * 8) + k] * b[(k * 16) + (cell % 16)])), product.Words("c"));
        var sorted = Example("epp1-bitonic", "baseline=false");
        Assert.Equal(sorted.Words("a", "initial").Order(), sorted.Words("a"));
    }
}
