using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>
/// A C program as compact code. A process's words are its top-level private variables and then its frames. A frame holds a 0, the
/// instruction that called, and then locals and partial results, as on a stack; its arguments lie just before it.
/// </summary>
internal sealed class CompiledProgram : Executable
{
    public const int MostPrivateWords = 1 << 26;
    public const int CallerSlot = 1;
    public const int FirstLocalSlot = 2;
    private const int MostShownElements = 8;

    public required Instruction[] Code { get; init; }

    public required InstructionNote[] Notes { get; init; }

    public required Function[] Functions { get; init; }

    public required Probe[] Probes { get; init; }

    public required PrivateVariable[] Globals { get; init; }

    public required int GlobalWords { get; init; }

    public required IReadOnlyList<Fill> GlobalFills { get; init; }

    /// <summary>The words that a process starts with: enough to be in <c>main</c>.</summary>
    public required int FirstWords { get; init; }

    public override SourceSpan PlaceOf(int instruction) => Notes[instruction].Span;

    public override IEnumerable<string> Describe(Process process)
    {
        if (process.Finished)
        {
            yield break;
        }

        for (var (at, frame) = (process.Instruction, process.Frame); Notes[at] is { Function: { } function } note;)
        {
            yield return $"in {function.Name}, {note.Span.File} line {note.Span.Line}";
            var locals = new Stack<string>();
            for (var local = note.Locals; local is not null; local = local.Previous)
            {
                locals.Push(Show(local, process.Words, frame));
            }

            if (locals.Count > 0)
            {
                yield return string.Join(", ", locals);
            }

            at = (int)process.Words[frame + CallerSlot];
            frame -= Code[at].Left;
        }

        if (Globals.Length > 0)
        {
            yield return "private: " + string.Join(", ", Globals.Select(global => Show(global, process.Words, 0)));
        }
    }

    private string Show(PrivateVariable variable, long[] words, int frame)
    {
        var shown = words.Skip(frame + variable.Slot).Take(Math.Min(variable.Length, MostShownElements)).Select(word => Show(word, variable.Type));
        return variable.Sizes.Length == 0
            ? $"{variable.Name} = {shown.Single()}"
            : $"{variable.Name} = {{{string.Join(", ", shown)}{(variable.Length > MostShownElements ? ", …" : "")}}}";
    }

    private string Show(long word, WordType type) => !type.IsPointer() ? Word.Show(word, type)
        : Word.VariableOf(word) < 0 ? "0"
        : $"&{Variables[Word.VariableOf(word)].Name}{(Word.OffsetOf(word) == 0 ? "" : $" + {Values.Exact(Word.OffsetOf(word))}")}";
}
