using Latticework.Engine.Pasm.Execution;

namespace Latticework.Engine.Pasm.Views;

/// <summary>Registers and memory part of the way through a run, by running its program again that far.</summary>
internal sealed class Replay(PasmRun run)
{
    private Computer? computer;

    /// <param name="executed">How many of the program's instructions have been executed.</param>
    public Computer After(int executed)
    {
        if (run.Done)
        {
            return run.Ended;
        }

        if (computer is null || computer.Executed > executed)
        {
            computer = new Computer(run.Plan, _ => { }, run.Budget);
        }

        while (computer.Executed < Math.Min(executed, run.Ended.Executed))
        {
            computer.Step();
        }

        return computer;
    }
}
