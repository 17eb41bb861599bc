namespace Latticework.Engine.Layout;

/// <summary>Finds the rectangles that meet a window, among many that never change: an R-tree packed along a Z curve.</summary>
internal sealed class RectIndex
{
    private const int Fan = 8;

    /// <summary>Level 0 holds the rectangles in curve order; each higher one the bounding boxes of groups of the level below.</summary>
    private readonly List<GridRect[]> levels = [];
    private readonly int[] items;

    public RectIndex(int count, Func<int, GridRect> rectOf)
    {
        var rects = new GridRect[count];
        var whole = GridRect.None;
        for (var item = 0; item < count; item++)
        {
            whole = whole.Union(rects[item] = rectOf(item));
        }

        var scale = 65535.0 / Math.Max(1, Math.Max(whole.Width, whole.Height));
        var keys = Array.ConvertAll(rects, rect => rect.IsNone
            ? 0
            : Spread((rect.X.Centre - whole.Left) * scale) | (Spread((rect.Y.Centre - whole.Bottom) * scale) << 1));
        items = [.. Enumerable.Range(0, count)];
        Array.Sort(keys, items);
        levels.Add(Array.ConvertAll(items, item => rects[item]));
        while (levels[^1] is { Length: > Fan } below)
        {
            var above = new GridRect[(below.Length + Fan - 1) / Fan];
            Array.Fill(above, GridRect.None);
            for (var node = 0; node < below.Length; node++)
            {
                above[node / Fan] = above[node / Fan].Union(below[node]);
            }

            levels.Add(above);
        }
    }

    /// <summary>Adds the number of each rectangle that has a point in common with the window.</summary>
    public void Find(in GridRect window, List<int> found) => Find(window, found, levels.Count - 1, 0);

    private void Find(in GridRect window, List<int> found, int level, int first)
    {
        var rects = levels[level];
        for (var node = first; node < Math.Min(first + Fan, rects.Length); node++)
        {
            if (!rects[node].Meets(window))
            {
                continue;
            }

            if (level == 0)
            {
                found.Add(items[node]);
            }
            else
            {
                Find(window, found, level - 1, node * Fan);
            }
        }
    }

    /// <summary>Puts a zero between each two bits of a 16-bit number.</summary>
    private static uint Spread(double coordinate)
    {
        var bits = (uint)coordinate;
        bits = (bits | (bits << 8)) & 0x00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x33333333;
        return (bits | (bits << 1)) & 0x55555555;
    }
}
