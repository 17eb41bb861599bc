using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>A checked C program. Its first two global cells are <c>PE</c> and <c>NPE</c>.</summary>
internal sealed record CProgram(ProgramText Text, List<Function> Functions, Function Main, List<Variable> Globals, List<(int Cell, Term Value)> Initialisers)
    : IShared
{
    public const int GivenCells = 2;

    public int GlobalCells { get; } = GivenCells + Globals.Sum(variable => variable.Cells);

    public int GlobalElements { get; } = Globals.Where(variable => variable.IsArray).Sum(variable => variable.Cells);

    /// <summary>The global cells as a processor finds them at the start.</summary>
    public int[] InitialGlobals(int processor, int processors) => Text.Placing(() =>
    {
        int[] cells = new int[GlobalCells];
        (cells[0], cells[1]) = (processor, processors);
        foreach (var (cell, value) in Initialisers)
        {
            cells[cell] = (int)Constants.Fold(value, "A global's initialiser", given => cells[given.Slot]);
        }

        return cells;
    });
}
