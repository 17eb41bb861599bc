using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>Every controller's file-level variables, as the low 32 bits of their values, by controller.</summary>
internal interface IVariables
{
    int[] Read(Variable variable);

    /// <summary>Values wrap to the variable's type.</summary>
    void Write(Variable variable, int[] values);
}

/// <summary>Runs the source on whole integers, a controller at a time, to check the array against.</summary>
internal sealed class Interpreter : IVariables
{
    public const long MostStatements = 1_000_000_000;

    private readonly BitProgram program;
    private readonly Grid grid;
    private readonly Budget budget;
    private readonly Evaluator evaluator;
    private readonly int[] cells;
    private readonly int[] next;

    public Interpreter(BitProgram program, Postfix code, Grid grid, Budget budget)
    {
        (this.program, this.grid, this.budget) = (program, grid, budget);
        (evaluator, cells, next) = (Evaluator.For(code, budget), new int[grid.Count * program.Cells], new int[grid.Count]);
        evaluator.MostStatements = MostStatements;
    }

    public int[] Read(Variable variable)
    {
        int[] values = new int[grid.Count];
        for (int controller = 0, cell = variable.Slot, stride = program.Cells; controller < values.Length; controller++, cell += stride)
        {
            values[controller] = cells[cell];
        }

        return values;
    }

    public void Write(Variable variable, int[] values)
    {
        for (int controller = 0; controller < values.Length; controller++)
        {
            cells[(controller * program.Cells) + variable.Slot] = (int)variable.Type.Wrap(values[controller]);
        }
    }

    /// <summary>Takes the snapshot, and runs each controller until it waits or halts. False once the statements are used up.</summary>
    public bool RunInterval()
    {
        program.Remotes.ForEach(Share);
        for (int controller = 0, stride = program.Cells; controller < next.Length; controller++)
        {
            if (next[controller] >= 0
                && (next[controller] = evaluator.Resume(controller, next[controller], cells.AsSpan(controller * stride, stride))) == Evaluator.OutOfStatements)
            {
                return false;
            }

            if ((controller & 255) == 0)
            {
                budget.Check();
            }
        }

        return evaluator.Statements <= MostStatements;
    }

    private void Share(Remote remote)
    {
        var (source, copy, stride, width) = (remote.Source.Slot, remote.Copy.Slot, program.Cells, grid.Width);
        int any = remote.IsAny && Read(remote.Source).AsSpan().ContainsAnyExcept(0) ? 1 : 0;
        for (int y = 0; y < grid.Height; y++)
        {
            int row = remote.IsAny ? -1 : Beyond(y + remote.South, grid.Height);
            for (int x = 0; x < width; x++)
            {
                int column = Beyond(x + remote.East, width);
                cells[(((y * width) + x) * stride) + copy] = (row | column) < 0 ? any : cells[(((row * width) + column) * stride) + source];
            }
        }
    }

    /// <summary>The row or column itself, the one round the torus, or -1.</summary>
    private int Beyond(int place, int size) => (uint)place < (uint)size ? place : grid.Edges == Edges.Torus ? (place + size) % size : -1;
}
