using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

internal enum ProbeKind
{
    Assert,
    Print,
    Mark,
    Enter,
    EnterShared,
    Leave,
    Arrive,
    Depart,
    Halt,
}

/// <summary>A probe's argument: a string, or a number in the next slot.</summary>
/// <param name="Text">The string; for a number that a failed assertion shows, its variable's name.</param>
internal readonly record struct ProbeArgument(WordType Type, string? Text)
{
    public bool IsString => Type == WordType.Void;
}

/// <param name="Text">A mark's name, or what an assertion says.</param>
internal sealed record Probe(ProbeKind Kind, string Text, ProbeArgument[] Arguments)
{
    /// <summary>A move that makes one of these shows that the program is getting somewhere.</summary>
    public bool IsProgress => Kind is ProbeKind.Enter or ProbeKind.EnterShared or ProbeKind.Depart or ProbeKind.Mark;

    /// <summary>The arguments as cells of a result.</summary>
    public object[] Cells(ReadOnlySpan<long> slots)
    {
        var cells = new object[Arguments.Length];
        for (int index = 0, slot = 0; index < cells.Length; index++)
        {
            cells[index] = Arguments[index].IsString ? Arguments[index].Text! : Word.Cell(slots[slot++], Arguments[index].Type);
        }

        return cells;
    }
}
