using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Salvage.Views;

/// <summary>Draws one wafer and a plan, die by die where there is room and otherwise as a raster of what is in sight.</summary>
/// <param name="origin">Of the wafer's bounding box, in the scene.</param>
/// <param name="pitch">Scene units a die.</param>
internal sealed class WaferPainter(Scene scene, Board board, Packing plan, Point origin = default, double pitch = 1)
{
    private const double Gap = 0.09;

    private static readonly Paint[] Palette = [Role.None, Look.Bad, Look.Spare, Look.Grouped, Role.Series5, Look.HallSet, Look.Neighbours, Role.Wire];

    /// <summary>The most sites that are drawn as shapes.</summary>
    public int MostShapes { get; init; } = 9000;

    /// <summary>Dies as vertices, and groups as the edges or squares between them.</summary>
    public bool Dual { get; init; }

    public bool Types { get; init; }

    public bool Hoverable { get; init; }

    /// <summary>Shades S and N(S).</summary>
    public Proof[]? Proof { get; init; }

    /// <summary>Pixels a die.</summary>
    public double Pixels => scene.Scale * pitch;

    private Wafer Wafer => board.Wafer;

    public Rect RectOf(Block block, double inset = 0)
    {
        var (x, y, _, _) = Mirror(block);
        return new Rect(
            origin.X + ((x + inset) * pitch), origin.Y + ((y + inset) * pitch), (block.Width - (2 * inset)) * pitch, (block.Height - (2 * inset)) * pitch);
    }

    public Block InSight()
    {
        int Clamp(double offset, int most) => (int)Math.Clamp(offset / pitch, 0, most);
        var (left, top) = (Clamp(scene.Drawn.X - origin.X, board.Width), Clamp(scene.Drawn.Y - origin.Y, board.Height));
        var (right, bottom) = (Clamp(scene.Drawn.Right - origin.X + pitch, board.Width), Clamp(scene.Drawn.Bottom - origin.Y + pitch, board.Height));
        return Mirror(new Block(left, top, right - left, bottom - top));
    }

    public void Draw()
    {
        var seen = InSight();
        if (seen.Width <= 0 || seen.Height <= 0)
        {
            return;
        }

        if (Pixels < 3.5 || (long)seen.Width * seen.Height > (Wafer.Dies < MostShapes ? 20L : 1) * MostShapes)
        {
            DrawRaster(seen);
            return;
        }

        var (under, dies, groups) = (scene.Layer("under"), scene.Layer("dies"), scene.Layer("groups"));
        for (int y = seen.Y; y < seen.Bottom; y++)
        {
            for (int x = seen.X, site = (y * board.Width) + x; x < seen.Right; x++, site++)
            {
                if (Wafer.Sites[site] != Site.Empty)
                {
                    DrawDie(under, dies, new Block(x, y, 1, 1), site);
                }

                if (plan[site] >> 1 == site)
                {
                    DrawGroup(under, groups, board.BlockOf(plan[site]));
                }
            }
        }
    }

    /// <summary>What a step changed: the groups that came, and those that went or that the new one rules out.</summary>
    public void DrawChange(IEnumerable<int> came, IEnumerable<int> went)
    {
        const int Most = 2000;
        var taken = new Style(Look.Taken, Role.Good, 3) { FillOpacity = 0.4f, Radius = (float)(0.12 * pitch) };
        foreach (int group in came.Take(Most))
        {
            scene.Layer("came").Box(RectOf(board.BlockOf(group), Gap), taken);
        }

        foreach (var (index, group) in went.Take(Most).Index())
        {
            var style = Style.Line(Look.RuledOut, 2) with { Dashed = true, Radius = (float)(0.16 * pitch) };
            scene.Layer("went").Box(RectOf(board.BlockOf(group), 0.16 + (0.04 * (index % 4))), style);
        }
    }

    /// <summary>Hatches the components that the search left open, each with its gap.</summary>
    public void DrawOpen(IEnumerable<OpenPart> parts)
    {
        foreach (var part in parts)
        {
            var blocks = part.Candidates.Select(board.BlockOf).Select(block => RectOf(block)).ToList();
            var whole = blocks.Aggregate((one, other) => one.Union(other));
            var shade = new Style(Look.HallSet) { FillOpacity = 0.2f };
            (blocks.Count > MostShapes ? [whole] : blocks).ForEach(box => scene.Layer("open").Box(box, shade));
            scene.Layer("open").Text(whole.Centre.X, whole.Centre.Y, $"gap {part.Gap}", Look.Heading with { Halo = true, Thins = true });
        }
    }

    private Block Mirror(Block block) => new(
        Wafer.Bearing.MirrorsX ? board.Width - block.Right : block.X,
        Wafer.Bearing.MirrorsY ? board.Height - block.Bottom : block.Y,
        block.Width,
        block.Height);

    /// <summary>An index into <see cref="Palette"/>.</summary>
    private byte Shade(int site) => (Wafer.Sites[site], Proof?[site]) switch
    {
        (Site.Empty, _) => 0,
        (Site.Bad, _) => 1,
        _ when plan[site] == Packing.None && Proof?[site] != Solving.Proof.HallSet => 2,
        (_, Solving.Proof.HallSet) => 5,
        (_, Solving.Proof.Neighbour) => 6,
        (_, not null) => 7,
        _ => 3,
    };

    private void DrawRaster(Block seen)
    {
        int step = (int)Math.Ceiling(Math.Max(1 / Pixels, Math.Sqrt((double)seen.Width * seen.Height / 300_000)));
        var (width, height) = (((seen.Width - 1) / step) + 1, ((seen.Height - 1) / step) + 1);
        byte[] pixels = new byte[width * height];
        for (int index = 0; index < pixels.Length; index++)
        {
            var (row, column) = (index / width * step, index % width * step);
            int site = ((Wafer.Bearing.MirrorsY ? seen.Bottom - 1 - row : seen.Y + row) * board.Width)
                + (Wafer.Bearing.MirrorsX ? seen.Right - 1 - column : seen.X + column);

            // With no room for outlines, two tints tell many neighbouring groups apart.
            bool light = Pixels >= 2.5 && plan[site] >= 0 && (uint)plan[site] * 0x9E3779B1 >> 31 == 1;
            pixels[index] = Shade(site) is var shade && shade == 3 && light ? (byte)4 : shade;
        }

        scene.Layer("dies").Raster(RectOf(seen), width, height, pixels, Palette);
    }

    private void DrawDie(Layer under, Layer dies, Block die, int site)
    {
        var (box, paint) = (RectOf(die, Gap), Palette[Shade(site)]);
        long element = Hoverable ? Element.Of(Look.DieKind, site) : 0;
        bool good = Wafer.Sites[site] == Site.Good;
        if (Dual)
        {
            dies.Circle(box.Centre.X, box.Centre.Y, pitch * (good ? 0.19 : 0.09), new Style(paint), element);
            foreach (var (right, down) in good ? (ReadOnlySpan<(int, int)>)[(1, 0), (0, 1)] : [])
            {
                if (die.X + right < board.Width && die.Y + down < board.Height && Wafer.Sites[site + right + (down * board.Width)] == Site.Good)
                {
                    var next = RectOf(new Block(die.X + right, die.Y + down, 1, 1)).Centre;
                    under.Line(box.Centre.X, box.Centre.Y, next.X, next.Y, Style.Line(Role.Wire), element);
                }
            }
        }
        else
        {
            var style = good
                ? new Style(paint) { FillOpacity = paint == Look.Grouped ? 0.25f : 0.9f, Radius = (float)(0.12 * pitch) }
                : new Style(Role.Empty, paint) { Pattern = Pattern.Crossed };
            dies.Box(good ? box : RectOf(die, 2 * Gap), style, element);
        }

        if (good && Types && Pixels >= 12)
        {
            string type = "ABCD"[Wafer.TypeAt(die.X, die.Y, board.Size.IsPair)].ToString();
            scene.Layer("groups")
                .Text(box.Centre.X, box.Centre.Y, type, new TextStyle(Role.Text, (float)Math.Clamp(Pixels / 2.4, 11, 22)) { Halo = Dual });
        }

        if (good && Proof is not null && plan[site] == Packing.None && !Types)
        {
            scene.Layer("groups").Circle(box.Centre.X, box.Centre.Y, 0.14 * pitch, new Style(Role.Text));
        }
    }

    private void DrawGroup(Layer under, Layer over, Block group)
    {
        var (width, radius) = ((float)Math.Clamp(Pixels / 14, 1, 3), (float)(0.12 * pitch));
        if (Dual)
        {
            under.Box(RectOf(group, 0.42), new Style(Look.Grouped, Look.Grouped, width) { FillOpacity = 0.35f });
        }
        else if (Proof is null)
        {
            under.Box(RectOf(group, Gap), new Style(Look.Grouped, Look.Grouped, width) { FillOpacity = 0.22f, Radius = radius });
        }
        else
        {
            over.Box(RectOf(group, Gap), Style.Line(Role.Muted, width) with { Radius = radius });
        }
    }
}
