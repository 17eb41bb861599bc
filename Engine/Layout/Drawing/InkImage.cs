using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Layout;

/// <summary>Pixels in which <see cref="Inks"/> add up. Row 0 is at the bottom, as in a layout.</summary>
internal sealed class InkImage(int width, int height)
{
    private readonly Vector4[] pixels = new Vector4[width * height];

    public int Width => width;

    public int Height => height;

    /// <summary>Adds ink to a rectangle, in proportion to how much of each pixel it covers.</summary>
    /// <returns>The number of pixels touched.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fill(double left, double bottom, double right, double top, Vector4 ink)
    {
        (left, bottom, right, top) = (left > 0 ? left : 0, bottom > 0 ? bottom : 0, right < width ? right : width, top < height ? top : height);
        if (left >= right || bottom >= top)
        {
            return 0;
        }

        var (first, last) = ((int)left, (int)Math.Ceiling(right) - 1);
        var (firstShare, lastShare) = first == last ? ((float)(right - left), 0) : ((float)(first + 1 - left), (float)(right - last));
        var row = (int)bottom;
        for (; row < top; row++)
        {
            var rowInk = ink * (float)((top < row + 1 ? top : row + 1) - (bottom > row ? bottom : row));
            var line = pixels.AsSpan((row * width) + first, last - first + 1);
            line[0] += rowInk * firstShare;
            line[^1] += rowInk * lastShare;
            for (var column = 1; column < line.Length - 1; column++)
            {
                line[column] += rowInk;
            }
        }

        return (row - (int)bottom) * (last - first + 1);
    }

    /// <returns>The number of pixels in the other image.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(InkImage other, int left, int bottom, float weight)
    {
        var (from, to) = (Math.Max(0, -left), Math.Min(other.Width, width - left));
        for (var row = Math.Max(0, -bottom); from < to && row < Math.Min(other.Height, height - bottom); row++)
        {
            var source = other.pixels.AsSpan((row * other.Width) + from, to - from);
            var target = pixels.AsSpan(((bottom + row) * width) + left + from, to - from);
            for (var column = 0; column < source.Length; column++)
            {
                target[column] += source[column] * weight;
            }
        }

        return other.pixels.Length;
    }

    /// <summary>Rows from the top, in steps of 8 so that a frame compresses well; null if there is no ink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[]? ToRgba()
    {
        byte[]? rgba = null;
        for (var row = 0; row < height; row++)
        {
            for (var column = 0; column < width; column++)
            {
                var ink = pixels[(row * width) + column];
                if (ink.W > 1e-4f)
                {
                    // Faint ink is kept visible, so that a sparse corner of a large chip does not look empty.
                    var (colour, depth) = (Vivid(ink / ink.W), ink.W > 8 ? 40 : ink.W * (1 + (0.5f * ink.W)));
                    var alpha = 0.05f + (0.85f * depth / (1 + depth));
                    var pixel = (rgba ??= new byte[pixels.Length * 4]).AsSpan((((height - 1 - row) * width) + column) * 4, 4);
                    (pixel[0], pixel[1], pixel[2], pixel[3]) = (Step(colour.X), Step(colour.Y), Step(colour.Z), Step(alpha * 255));
                }
            }
        }

        return rgba;
    }

    /// <summary>Red, green and blue layers average out to grey, so a mixture is pushed back toward the hue that prevails in it.</summary>
    private static Vector4 Vivid(Vector4 colour)
    {
        var chroma = Math.Max(colour.X, Math.Max(colour.Y, colour.Z)) - Math.Min(colour.X, Math.Min(colour.Y, colour.Z));
        var grey = new Vector4((colour.X + colour.Y + colour.Z) / 3);
        return Vector4.Clamp(grey + ((colour - grey) * Math.Clamp(120 / (chroma + 1), 1, 2.4f)), Vector4.Zero, new Vector4(255));
    }

    private static byte Step(float level) => (byte)(((int)level & 0xF8) | 4);
}
