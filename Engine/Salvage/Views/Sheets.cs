using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Salvage.Views;

/// <param name="Element">What a click on it refers to, or 0.</param>
internal sealed record Thumbnail(Board Board, Packing Plan, string Title, long Element = 0, bool Chosen = false);

/// <summary>Several wafers, or several plans for one, side by side.</summary>
internal static class Sheets
{
    /// <summary>Fills an area with the grid that shows them largest, each over its title, less its count where that does not fit.</summary>
    public static void Draw(Scene scene, Rect area, IReadOnlyList<Thumbnail> items, TextStyle style)
    {
        var (wide, tall) = (items.Max(item => item.Board.Width), items.Max(item => item.Board.Height));
        double titleHeight = Math.Min(2 * style.Size / scene.Scale, area.Height / 3 / Math.Sqrt(items.Count / 12.0 + 1));
        int Rows(int columns) => ((items.Count - 1) / columns) + 1;
        double Pitch(int columns) => 0.92 * Math.Min(area.Width / columns / wide, ((area.Height / Rows(columns)) - titleHeight) / tall);
        int columns = Enumerable.Range(1, items.Count).MaxBy(Pitch);
        double pitch = Math.Max(Pitch(columns), 1e-9);
        var (width, height) = (area.Width / columns, (tall * pitch / 0.92) + titleHeight);
        foreach (var (index, item) in items.Index())
        {
            int inRow = Math.Min(columns, items.Count - (index / columns * columns));
            var cell = new Rect(
                area.Centre.X + (((index % columns) - (inRow / 2.0)) * width), area.Centre.Y + (((index / columns) - (Rows(columns) / 2.0)) * height),
                width, height);
            var origin = new Point(cell.Centre.X - (item.Board.Width * pitch / 2), cell.Y + (0.04 * tall * pitch));
            new WaferPainter(scene, item.Board, item.Plan, origin, pitch) { MostShapes = 12_000 / items.Count }.Draw();
            var titles = scene.Layer("titles");
            string title = style.Measure(item.Title) > (width * scene.Scale) - 4 && item.Title.LastIndexOf(':') is > 0 and var colon
                ? item.Title[..colon]
                : item.Title;
            titles.Text(cell.Centre.X, cell.Bottom - (titleHeight * 0.55), title, style with { Thins = true });
            if (item.Element != 0)
            {
                var frame =
                    new Style(Role.Accent, item.Chosen ? Role.Accent : Role.None, 2) { FillOpacity = 0.01f, Radius = (float)(6 / scene.Scale) };
                titles.Box(cell, frame, item.Element);
            }
        }
    }
}
