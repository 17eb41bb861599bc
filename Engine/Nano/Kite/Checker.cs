using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>Compares the array with the interpreter, on every file-level variable at the end of every interval.</summary>
internal sealed class Checker(NanoPlan plan, Budget budget)
{
    private bool[]? differs;

    /// <summary>Null once it has used up its statements.</summary>
    public Interpreter? Interpreter { get; private set; } = new(plan.Program, plan.Reference, plan.Grid, budget);

    public int Intervals { get; private set; }

    /// <summary>Controllers that have ever differed.</summary>
    public int Mismatches { get; private set; }

    public string? FirstDifference { get; private set; }

    public bool Differs(int controller) => differs?[controller] == true;

    public void CatchUp(ControllerArray array, int syncs)
    {
        if (Interpreter?.RunInterval() != true)
        {
            Interpreter = null;
            return;
        }

        Intervals++;
        foreach (var variable in plan.Program.Variables)
        {
            var (found, expected) = (array.Read(variable), Interpreter.Read(variable));
            for (int controller = found.AsSpan().CommonPrefixLength(expected); controller < found.Length; controller++)
            {
                if (found[controller] != expected[controller] && !Differs(controller))
                {
                    (differs ??= new bool[found.Length])[controller] = true;
                    Mismatches++;
                    FirstDifference ??= $"In interval {syncs + 1}, '{variable.Name}' at {plan.Grid.PlaceOf(controller)} is "
                        + FormattableString.Invariant(
                            $"{variable.Type.Wrap(found[controller])}, and the source gives {variable.Type.Wrap(expected[controller])}.");
                }
            }
        }
    }
}
