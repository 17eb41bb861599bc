using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Layout;

/// <summary>
/// Paints, at one scale, the shapes that are too small to be drawn one by one. A symbol of about a pixel is a dab of its mean colour,
/// one of a few pixels a texture that is made once, and an array is sampled once a pixel. So the work follows the pixels.
/// </summary>
/// <param name="scale">Pixels to a unit.</param>
/// <param name="limit">Shapes whose longer side is at least this, in units, are left out.</param>
internal sealed class Texturer(Inks inks, double scale, long limit)
{
    private const double DabPixels = 1.5;
    private const double TexturePixels = 48;

    /// <summary>A texture is made for each eighth of a pixel by which a copy can be off the pixel grid.</summary>
    private const int Phases = 1 << PhaseBits;
    private const int PhaseBits = 3;
    private const int DeepestTexture = 32;
    private const long TextureRoom = 4_000_000;

    /// <summary>In pixels painted, for one image. Past it symbols are dabs whatever their size, and past twice as much they are left out.</summary>
    private const long Allowance = 40_000_000;

    private readonly Dictionary<long, InkImage> textures = [];
    private long texturePixels;
    private long work;

    /// <param name="left">The image's place, in pixels from the origin; likewise <paramref name="bottom"/>.</param>
    /// <returns>See <see cref="InkImage.ToRgba"/>.</returns>
    public byte[]? Paint(Symbol root, GridTransform transform, double left, double bottom, int width, int height)
    {
        work = 0;
        if (texturePixels > TextureRoom)
        {
            textures.Clear();
            texturePixels = 0;
        }

        var pixels = ArrayPool<Vector4>.Shared.Rent(width * height);
        pixels.AsSpan(0, width * height).Clear();
        var rgba = Paint(new Target(new InkImage(width, height, pixels), left, bottom, 0), root, transform).ToRgba();
        ArrayPool<Vector4>.Shared.Return(pixels);
        return rgba;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private InkImage Paint(Target target, Symbol root, GridTransform placed)
    {
        var window = new Scenes.Rect(target.Left / scale, -(target.Bottom + target.Image.Height) / scale,
            target.Image.Width / scale, target.Image.Height / scale).ToGrid();
        var found = new List<int>(64);
        target.Waiting.Push((root, placed, 1));
        while (target.Waiting.TryPop(out var next) && work < 2 * Allowance)
        {
            var (symbol, transform, weight) = next;
            var own = transform.Inverse.Apply(window);
            SymbolIndex.Shapes(symbol, own, found);
            foreach (var index in found)
            {
                if (symbol.Artwork.Shape(index) is var shape && shape.Rect.LongerSide() < limit && shape.Rect.Meets(own) && work < 2 * Allowance)
                {
                    Fill(target, shape.Transformed(transform), inks.Of(shape.Layer) * weight);
                }
            }

            SymbolIndex.Children(symbol, own, found);
            foreach (var index in found)
            {
                ref readonly var child = ref symbol.Children[index];
                var appearance = inks.Of(child.Symbol);
                if (appearance.Smallest >= limit)
                {
                    continue;
                }

                if (child.Array is null)
                {
                    Copy(target, child.Symbol, appearance, transform.After(child.Transform), weight, window);
                }
                else
                {
                    Copies(target, child.Within(transform), appearance, weight, window);
                }
            }
        }

        return target.Image;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copies(Target target, Placement placement, Appearance appearance, float weight, GridRect window)
    {
        var (array, first) = (placement.Array!, placement.Transform.Apply(placement.Symbol.Extent));

        // A stride of over 1 is the number of copies to a pixel.
        double Stride(GridPoint step, long count) => Math.Clamp(1 / (scale * Math.Max(Math.Abs(step.X), Math.Abs(step.Y))), 1, count);
        var (across, up) = (Stride(array.ColumnStep, array.Columns), Stride(array.RowStep, array.Rows));
        var square = (array.ColumnStep.Y == 0 && array.RowStep.X == 0) || (array.ColumnStep.X == 0 && array.RowStep.Y == 0);
        if (square && first.LongerSide() * scale < 2 * DabPixels && (across > 1 || array.Columns == 1) && (up > 1 || array.Rows == 1))
        {
            Dab(target, array.Cover(first), appearance.Mass * ((float)array.Columns * array.Rows * weight));
            return;
        }

        var rows = array.RowsMeeting(first, window);
        for (var row = FirstSample(rows, up); row < rows.High + 1 && work++ < 2 * Allowance; row += up)
        {
            var columns = array.ColumnsMeeting(first, (long)row, window);
            for (var column = FirstSample(columns, across); column < columns.High + 1 && work < 2 * Allowance; column += across)
            {
                var transform = placement.Transform.Shifted(array.Offset((long)column, (long)row));
                Copy(target, placement.Symbol, appearance, transform, (float)(weight * across * up), window);
            }
        }
    }

    /// <summary>Samples lie in the middle of strides that count from the array's start, so that neighbouring tiles agree.</summary>
    private static double FirstSample(Stretch indexes, double stride) => (Math.Ceiling((indexes.Low / stride) - 0.5) + 0.5) * stride;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(Target target, Symbol symbol, in Appearance appearance, in GridTransform transform, float weight, in GridRect window)
    {
        var extent = transform.Apply(symbol.Extent);
        var pixels = extent.LongerSide() * scale;
        work += 8;
        if (!extent.Meets(window))
        {
            return;
        }

        if (pixels < DabPixels || work > Allowance)
        {
            Dab(target, extent, appearance.Mass * weight);
        }
        else if (pixels < TexturePixels && target.Depth < DeepestTexture && texturePixels < 2 * TextureRoom)
        {
            var (x, y) = ((long)Math.Round(((extent.Left * scale) - target.Left) * Phases),
                (long)Math.Round(((extent.Bottom * scale) - target.Bottom) * Phases));
            var texture = Texture(symbol, transform.Orientation, (int)x & (Phases - 1), (int)y & (Phases - 1), target.Depth + 1);
            work += target.Image.Add(texture, (int)(x >> PhaseBits), (int)(y >> PhaseBits), weight);
        }
        else
        {
            work += 40;
            target.Waiting.Push((symbol, transform, weight));
        }
    }

    private InkImage Texture(Symbol symbol, Orientation orientation, int phaseX, int phaseY, int depth)
    {
        var key = (((((symbol.Serial * 8) + (int)orientation) * Phases) + phaseX) * Phases) + phaseY;
        if (!textures.TryGetValue(key, out var texture))
        {
            var turn = new GridTransform(orientation, default);
            var (extent, x, y) = (turn.Apply(symbol.Extent), (double)phaseX / Phases, (double)phaseY / Phases);
            texture = new InkImage((int)((extent.Width * scale) + x) + 1, (int)((extent.Height * scale) + y) + 1);
            texturePixels += (texture.Width * texture.Height) + 8;
            textures[key] = Paint(new Target(texture, (extent.Left * scale) - x, (extent.Bottom * scale) - y, depth), symbol, turn);
        }

        return texture;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Dab(Target target, in GridRect area, Vector4 mass) =>
        Fill(target, area, Vector4.Min(mass / ((float)area.Width * area.Height), new Vector4(1e30f)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fill(Target target, in GridRect rect, Vector4 ink) => work += 1 + target.Image.Fill(
        (rect.Left * scale) - target.Left, (rect.Bottom * scale) - target.Bottom,
            (rect.Right * scale) - target.Left, (rect.Top * scale) - target.Bottom, ink);

    private void Fill(Target target, FlatShape shape, Vector4 ink)
    {
        if (shape.Polygon is null || shape.Rect.LongerSide() * scale < DabPixels)
        {
            Fill(target, shape.Rect, shape.Polygon is null ? ink : ink * 0.6f);
            return;
        }

        work += 50L * shape.Polygon.Corners.Length;
        foreach (var piece in shape.Pieces())
        {
            var (bottom, top) =
                (Math.Max(0, (piece.Bottom * scale) - target.Bottom), Math.Min(target.Image.Height, (piece.Top * scale) - target.Bottom));
            for (var y = bottom; y < top; y = Math.Floor(y) + 1)
            {
                var end = Math.Min(top, Math.Floor(y) + 1);
                var middle = (((y + end) / 2) + target.Bottom) / scale;
                work += 1 + target.Image.Fill(
                    (piece.LeftAt(middle) * scale) - target.Left, y, (piece.RightAt(middle) * scale) - target.Left, end, ink);
            }
        }
    }

    /// <param name="Depth">How many textures are being made for the sake of this one.</param>
    private sealed record Target(InkImage Image, double Left, double Bottom, int Depth)
    {
        public Stack<(Symbol Symbol, GridTransform Transform, float Weight)> Waiting { get; } = new();
    }
}
