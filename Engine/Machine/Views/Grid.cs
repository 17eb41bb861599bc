using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>Places for a number of equal things in the middle of an area, in rows of a power of two, as far apart as there is room for.</summary>
internal sealed class Grid
{
    private readonly Point centre;
    private readonly int columns;
    private readonly int rows;

    public Grid(Rect area, int count, double widestPitch)
    {
        int RowsOf(int across) => (count + across - 1) / across;
        double PitchOf(int across) => Math.Min(widestPitch, Math.Min(area.Width / across, area.Height / RowsOf(across)));

        columns = Enumerable.Range(0, 13).Reverse().Select(power => Math.Min(count, 1 << power)).MaxBy(PitchOf);
        (centre, rows, Pitch) = (area.Centre, RowsOf(columns), Math.Max(0.1, PitchOf(columns)));
    }

    public double Pitch { get; }

    public Point this[int index] =>
        new(centre.X + (((index % columns) - ((columns - 1) / 2.0)) * Pitch), centre.Y + (((index / columns) - ((rows - 1) / 2.0)) * Pitch));
}
