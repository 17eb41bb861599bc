namespace Latticework.Engine.Mesh;

/// <summary>Readings of a watched run's totals at even steps, for its plots.</summary>
internal sealed class History(long cycles)
{
    private const int MostReadings = 400;
    private const int LeastStep = 50;

    private readonly long step = Math.Max(LeastStep, cycles / MostReadings);

    public List<Totals> Readings { get; } = [default];

    public void Note(long now, in Totals totals)
    {
        if (now % step == 0)
        {
            Readings.Add(totals);
        }
    }
}
