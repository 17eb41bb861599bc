using Latticework.Engine.Labs;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>An allowance of search, counted in steps of about a nanosecond so that results do not depend on the clock.</summary>
internal sealed class Effort(double allowed, Budget budget, Effort? whole = null)
{
    public const double StepsPerUnit = 1e9;

    private double progress;

    public Budget Budget => budget;

    public double Spent { get; private set; }

    public double Left => Math.Max(0, allowed - Spent);

    /// <summary>A share of what is left. What it spends is spent here too, and what it does not stays.</summary>
    public Effort Part(double share) => new(Left * Math.Min(1, share), budget, this);

    /// <summary>Says what share of the work is done, whatever was spent on it.</summary>
    public void Reach(double share)
    {
        progress = share;
        Spend(0);
    }

    public void Spend(double steps)
    {
        Spent += steps;
        if (whole is null)
        {
            budget.Report(Math.Max(progress, Spent / allowed));
        }
        else
        {
            whole.Spend(steps);
        }
    }
}
