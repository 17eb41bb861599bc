using CsCheck;

namespace Latticework.Engine.Tests.Pasm;

/// <summary>The MC68000, against Motorola's tables and C#'s arithmetic.</summary>
public class ProcessorTests
{
    private static readonly int[] Edges = [0, 1, -1, 127, 128, 255, 32767, 32768, 65535, int.MaxValue, int.MinValue];
    private static readonly Gen<int> Awkward = Gen.OneOf(Gen.Int, Gen.Int[0, Edges.Length - 1].Select(index => Edges[index]));

    [Theory]
    [InlineData("move.w d1,d2", 1, 4)]
    [InlineData("move.l (a0)+,-(a1)", 1, 20)]
    [InlineData("move.b 0(a0,d1.w),$9000", 4, 26)]
    [InlineData("move.l #1,$2000", 4, 24)]
    [InlineData("movea.w 0(a0),a2", 2, 12)]
    [InlineData("add.w #1,d0", 2, 8)]
    [InlineData("add.l d1,d2", 1, 8)]
    [InlineData("add.l (a0),d2", 1, 14)]
    [InlineData("adda.w (a0),a2", 1, 12)]
    [InlineData("addi.l #1,(a0)", 3, 28)]
    [InlineData("eor.w d0,-(a0)", 1, 14)]
    [InlineData("addq.w #1,a0", 1, 8)]
    [InlineData("subq.l #8,4(a0)", 2, 24)]
    [InlineData("cmp.l #1,d0", 3, 14)]
    [InlineData("cmpi.l #1,(a0)", 3, 20)]
    [InlineData("cmpa.w d0,a0", 1, 6)]
    [InlineData("tst.l (a0)", 1, 12)]
    [InlineData("clr.l d0", 1, 6)]
    [InlineData("not.b (a0)+", 1, 12)]
    [InlineData("lea 2(a0,d0.w),a3", 2, 12)]
    [InlineData("lea $8000,a3", 3, 12)]
    [InlineData("asr.l #5,d0", 1, 18)]
    [InlineData("mulu #$F0F0,d0", 2, 58)]
    [InlineData("divu #3,d0", 2, 144)]
    [InlineData("move.w d0,NETGO", 2, 14)]
    public void AnInstructionHasTheManualsLengthAndClocks(string instruction, int words, int clocks)
    {
        var result = Assembled.Run($"lea $2000,a0|lea $3000,a1|{instruction}");
        Assert.Equal((4 + words, 16 + clocks), (result.Number("peWords"), 2 * result.Number("peBusy")));
    }

    [Fact]
    public void ConditionsAfterACompareAreThoseOfSignedAndUnsignedNumbers() => Gen.Select(Awkward, Awkward, Gen.Int[0, 2]).Check(each =>
    {
        var (a, b, bits) = (each.Item1, each.Item2, 8 << each.Item3);
        long Unsigned(long value) => value & ((1L << bits) - 1);
        long Signed(long value) => value << (64 - bits) >> (64 - bits);
        (string Name, bool Holds)[] truths =
        [
            ("eq", Signed(a) == Signed(b)), ("lt", Signed(a) < Signed(b)), ("gt", Signed(a) > Signed(b)), ("le", Signed(a) <= Signed(b)),
            ("hi", Unsigned(a) > Unsigned(b)), ("cs", Unsigned(a) < Unsigned(b)), ("mi", Signed((long)a - b) < 0),
            ("vs", Signed((long)a - b) != Signed(a) - Signed(b)),
        ];
        string program = string.Concat(truths.Select(truth => $"|add.w d2,d2|cmp.{"bwl"[each.Item3]} d1,d0|where {truth.Name}|addq.w #1,d2|endmask"));
        Assert.Equal(
            truths.Aggregate(0, (sum, truth) => (2 * sum) + (truth.Holds ? 1 : 0)), Assembled.Run($"move.l #{a},d0|move.l #{b},d1{program}").Register(2)[0]);
    });

    [Fact]
    public void AWordInstructionChangesOnlyTheLowWord() => Gen.Select(Awkward, Awkward, Gen.Int[0, 63]).Check(each =>
    {
        var (a, b, count) = each;
        (string Instruction, long Low)[] results =
        [
            ("add.w d1,d0", (long)a + b), ("sub.w d1,d0", (long)a - b), ("and.w d1,d0", a & b), ("or.w d1,d0", a | b), ("eor.w d1,d0", a ^ b),
            ("neg.w d0", -(long)a), ("not.w d0", ~a), ("ext.w d0", (sbyte)a), ("lsl.w d2,d0", (long)a << count), ("lsr.w d2,d0", (long)(ushort)a >> count),
            ("asr.w d2,d0", (long)(short)a >> count),
        ];
        Assert.All(results, result => Assert.Equal(
            (a & ~0xFFFF) | (ushort)result.Low, Assembled.Run($"move.l #{a},d0|move.l #{b},d1|moveq #{count},d2|{result.Instruction}").Register(0)[0]));
    }, count: 40);

    [Theory]
    [InlineData("v: dc.b 1,2,3|w: dc.l $01020304|move.b w+1,d0", 2)]
    [InlineData("v: dc.b 1,2,3|w: dc.w 7|move.l #w-v,d0", 4)]
    [InlineData("move.l #$12345678,$1FFE|move.w $2000,d0", 0x5678)]
    [InlineData("lea $2000,a7|clr.b -(a7)|move.l a7,d0", 0x1FFE)]
    [InlineData("movea.w #-2,a0|move.l a0,d0", -2)]
    [InlineData("v: dc.w 5,6,7|lea v+6,a0|move.l #$7FFFC,d1|move.w 0(a0,d1.w),d0", 6)]
    [InlineData("move.l #100003,d0|divu #1000,d0", (3 << 16) + 100)]
    [InlineData("moveq #-1,d0|mulu d0,d0", unchecked((int)0xFFFE0001))]
    [InlineData("moveq #3,d1|lsr.b #1,d1|where cs|moveq #9,d0", 9)]
    [InlineData("  * a remark|Add EQU -(later+1)*2/3|later: equ $A|  MOVEQ #add,D0 ; another", -7)]
    [InlineData("cu moveq #2,d0|l:|addq.w #1,d0|dbra d0,l|bra end|moveq #0,d0|end:", 3)]
    public void AProgramLeavesThisInD0(string program, int expected) => Assert.Equal(expected, Assembled.Run(program).Register(0)[0]);

    [Theory]
    [InlineData("nop|  mvoe.w d0,d1", "'mvoe'. Did you mean 'move'?", 2, 3)]
    [InlineData("move.w count,d1", "no name 'count'", 1, 8)]
    [InlineData("move.b d0,a0", "does not allow the operand 'a0'", 1, 11)]
    [InlineData("add.w (a0),(a1)", "operands together", 1, 7)]
    [InlineData("eor.w (a0),d1", "operand '(a0)'", 1, 7)]
    [InlineData("addq.w #9,d1", "from 1 to 8", 1, 9)]
    [InlineData("move.w 200(a0,d0.w),d1", "from -128 to 127", 1, 8)]
    [InlineData("a equ b|b equ a|moveq #a,d0", "defined by itself", 1, 7)]
    [InlineData("mask 0 X^3", "mask '0 X^3' has 4 positions and needs 2", 1, 6)]
    [InlineData("x: ds.l 70000", "do not fit", 1, 4)]
    [InlineData("mimd|bra out|simd|out:", "into or out of", 2, 1)]
    [InlineData("mimd|where eq|simd", "no masks", 2, 1)]
    [InlineData("lea NETGO,a0|mimd|clr.w (a0)|simd", "PE 0, at 'clr.w (a0)': the network cannot", 3, 1)]
    [InlineData("move.w PEID,a0|tst.w (a0)", "PE 1, at 'tst.w (a0)': a word cannot be at the odd address", 2, 1)]
    [InlineData("tst.l $3FFFE", "outside memory", 1, 1)]
    [InlineData("move.w PEID,d1|subq.w #2,d1|divu d1,d0", "PE 2, at 'divu d1,d0': the divisor is zero", 3, 1)]
    [InlineData("move.l #65536,d0|divu #1,d0", "overflows 16 bits", 2, 1)]
    [InlineData("elsewhere", "no mask to pop", 1, 1)]
    [InlineData("mimd|l: bra l|simd", "maxInstructions", 2, 4)]
    public void AMistakeIsNamedAtItsPlace(string program, string words, int line, int column)
    {
        var error = Assembled.Run(program, "pes: 4, maxInstructions: 1000").Diagnostics[0];
        Assert.Contains(words, error.Message);
        Assert.Equal(("p.s", line, column), (error.Span?.File, error.Span?.Line, error.Span?.Column));
    }
}
