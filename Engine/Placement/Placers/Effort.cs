using Latticework.Engine.Labs;

namespace Latticework.Engine.Placement.Placers;

/// <summary>A search's allowance. It is counted in units of about a nanosecond's work, and never read from a clock, so results repeat.</summary>
/// <param name="seconds">The design's <c>effort</c>.</param>
internal sealed class Effort(double seconds, Budget budget)
{
    private const double ReportEvery = 1e6;

    private double nextReport;

    public double Seconds => seconds;

    public double Allowed => seconds * 1e9;

    public double Spent { get; private set; }

    public void Spend(double units)
    {
        Spent += units;
        if (Spent >= nextReport)
        {
            nextReport = Spent + ReportEvery;
            budget.Report(Spent / Allowed);
        }
    }
}
