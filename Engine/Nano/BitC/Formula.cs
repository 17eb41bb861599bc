using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>A BitC expression in a controller's place, and for a sensor also in the time and the controller's variables.</summary>
internal sealed class Formula : IShared
{
    private readonly Postfix code;

    /// <summary>The cells of x, y and t follow the program's.</summary>
    private readonly int first;

    /// <param name="program">Null for a formula in x and y alone.</param>
    public Formula(YamlValue written, string what, BitProgram? program)
    {
        first = program?.Cells ?? 0;
        Variable Given(string name, int bits, int cell) => new(name, Storage.Given, new IntegerType(bits, false), default) { Slot = first + cell };
        Variable[] place = [Given("x", 12, 0), Given("y", 12, 1)];
        string text = (written as YamlScalar)?.Integer() is { } number ? Values.Exact(number) : written.AsText(what);
        try
        {
            var term = BitBinder.BindFormula("", text, program is null ? place : [.. program.Globals, .. place, Given("t", 20, 2)]);
            code = new Postfix(term);
            Reads = [.. (program?.Globals ?? []).Where(global => term.Contains(inner => (inner as Place)?.Variable == global))
                .SelectMany(global => program!.Elements.GetValueOrDefault(global) ?? [global])];
        }
        catch (DesignException problem)
        {
            throw written.Error($"In '{what}', the formula {Spelling.Quote(text)}: {problem.Message}");
        }
    }

    public Variable[] Reads { get; }

    /// <summary>Its value in every controller, as the low 32 bits.</summary>
    /// <param name="read">The values of one of <see cref="Reads"/>.</param>
    public int[] Evaluate(Grid grid, int time, Func<Variable, int[]> read, Budget budget)
    {
        var evaluator = Evaluator.For(code, budget);
        int[][] inputs = Array.ConvertAll(Reads, variable => read(variable));
        int[] cells = new int[first + 3], values = new int[grid.Count];
        for (int y = 0, controller = 0; y < grid.Height; y++)
        {
            budget.Check();
            for (int x = 0; x < grid.Width; x++, controller++)
            {
                (cells[first], cells[first + 1], cells[first + 2]) = (x, y, time);
                for (int input = 0; input < inputs.Length; input++)
                {
                    cells[Reads[input].Slot] = inputs[input][controller];
                }

                evaluator.Resume(0, 0, cells);
                values[controller] = (int)evaluator.Result;
            }
        }

        return values;
    }
}
