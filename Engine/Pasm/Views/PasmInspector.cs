using Latticework.Engine.Designs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Execution;

namespace Latticework.Engine.Pasm.Views;

/// <summary>What tooltips and the inspector say.</summary>
internal static class PasmInspector
{
    private const int MostValues = 24;
    private const int MostBlocks = 12;

    public static ElementInfo OfProcessor(string title, Processor processor, Program program)
    {
        string Registers(char letter, int first, Func<uint, string> written) =>
            string.Join(", ", Enumerable.Range(first, 4).Select(number => $"{letter}{number % 8} = {written(processor.Registers[number])}"));
        static string Signed(uint value) => Values.Exact((int)value);
        static string Address(uint value) => $"${value:X}";
        return new ElementInfo(title, [Registers('D', 0, Signed), Registers('D', 4, Signed), $"Flags {processor.Flags}"])
        {
            Details =
            [
                Registers('A', 8, Address),
                Registers('A', 12, Address),
                .. program.Blocks.Take(MostBlocks).Select(block =>
                    $"{block.Key} (${block.Value.Address:X}): {Values.Exact(processor.Memory.Values(block.Value, MostValues))}{(block.Value.Count > MostValues ? " …" : "")}"),
            ],
        };
    }

    public static ElementInfo OfStep(PasmRun run, int index)
    {
        var step = run.Trace[index];
        var span = run.Plan.Program.Instructions[step.Instruction].Span;
        string unit = step.IsForPes ? $"on {step.Masks.Count} of {run.Plan.Pes} PEs" : "on the CU";
        return new ElementInfo(run.TextOf(step), [$"Line {span.Line}, {unit}", Cost(step.Words, step.Clocks)]) { Source = [span] };
    }

    public static ElementInfo? OfLine(PasmRun run, int line, double share) =>
        run.Plan.Program.Instructions.FirstOrDefault(each => each.Line == line) is { } instruction
            ? new ElementInfo(
                instruction.Text,
                [
                    .. instruction.IsData ? new[] { Cost(instruction.Words, instruction.Clocks) + (Varies(instruction) ? " or more" : "") } : [],
                    $"{Values.Rounded(100 * share, 2)}% of all the clocks spent executing",
                ])
            { Source = [instruction.Span] }
            : null;

    public static ElementInfo OfPixel(Hit hit, Picture before, Picture? after, int parts)
    {
        var (row, column) = ImagePainter.PixelAt(hit, before.Side);
        var (sub, pixel) = (before.Side / parts, (row * before.Side) + column);
        return new ElementInfo(
            $"Row {row}, column {column}",
            [$"In PE {(row / sub * parts) + (column / sub)}", $"image {before.Pixels[pixel]}{(after is null ? "" : $", result {after.Pixels[pixel]}")}"]);
    }

    private static bool Varies(Instruction instruction) => instruction.Operation is Operation.Mulu or Operation.Lsl or Operation.Lsr or Operation.Asr;

    private static string Cost(int words, int clocks) => $"{Spelling.Count(words, "word")}, {clocks} clocks";
}
