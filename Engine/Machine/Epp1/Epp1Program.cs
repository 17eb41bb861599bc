using System.Collections.Frozen;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Epp1;

/// <summary>An assembled program. An instruction is known by its address.</summary>
internal sealed class Epp1Program(Dictionary<int, Epp1Instruction> instructions) : Executable
{
    private readonly FrozenDictionary<int, Epp1Instruction> code = instructions.ToFrozenDictionary();

    /// <summary>The lowest address that holds an instruction.</summary>
    public int First { get; } = instructions.Keys.Min();

    public Epp1Instruction? At(int address) => code.GetValueOrDefault(address);

    public override SourceSpan PlaceOf(int instruction) => code[instruction].Span;

    public override IEnumerable<string> Describe(Process process) =>
    [
        $"at address {process.Instruction}, {PlaceOf(process.Instruction).File} line {PlaceOf(process.Instruction).Line}",
        string.Join(", ", Enumerable.Range(0, InstructionSet.ProgramCounter).Select(number => $"r{number} = {Values.Exact(process.Words[number])}")),
        $"carry, minus, overflow, zero = {process.Words[InstructionSet.Status]:B4}",
    ];

    /// <summary>The number of the variable that holds an address, or −1.</summary>
    public int VariableAt(int address)
    {
        var (low, high) = (0, Variables.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Variables[middle].Address <= address ? (middle + 1, high) : (low, middle);
        }

        return low > 0 && address < Variables[low - 1].Address + Variables[low - 1].Length ? low - 1 : -1;
    }
}
