using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Latticework.Engine.Layout;

/// <summary>Pixels in which <see cref="Inks"/> add up. Row 0 is at the bottom, as in a layout.</summary>
/// <param name="room">Blank pixels to use, at least as many as are needed.</param>
internal sealed class InkImage(int width, int height, Vector4[]? room = null)
{
    private readonly Vector4[] pixels = room ?? new Vector4[width * height];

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

        return other.Width * other.Height;
    }

    /// <summary>Rows from the top, in steps of 8 so that a frame compresses well; null if there is no ink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[]? ToRgba()
    {
        var rgba = GC.AllocateUninitializedArray<byte>(width * height * 4);
        var (last, colour, any) = (Vector4.Zero, 0u, 0u);
        for (var row = 0; row < height; row++)
        {
            var source = pixels.AsSpan(row * width, width);
            var target = MemoryMarshal.Cast<byte, uint>(rgba.AsSpan()).Slice((height - 1 - row) * width, width);
            for (var column = 0; column < source.Length; column++)
            {
                if (source[column] != last)
                {
                    last = source[column];
                    any |= colour = last.W > 1e-4f ? Colour(last) : 0;
                }

                target[column] = colour;
            }
        }

        return any == 0 ? null : rgba;
    }

    /// <summary>
    /// Red, green and blue layers average out to grey, so a mixture is pushed back toward the hue that prevails in it. Faint ink is
    /// kept visible, so that a sparse corner of a large chip does not look empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Colour(Vector4 ink)
    {
        var mean = ink / ink.W;
        var chroma = float.MaxNative(mean.X, float.MaxNative(mean.Y, mean.Z)) - float.MinNative(mean.X, float.MinNative(mean.Y, mean.Z));
        var grey = new Vector4((mean.X + mean.Y + mean.Z) * (1f / 3));
        var vivid = grey + ((mean - grey) * float.ClampNative(120 / (chroma + 1), 1, 2.4f));
        var depth = float.MinNative(ink.W, 8) * (1 + (0.5f * float.MinNative(ink.W, 8)));
        var levels = Vector4.ClampNative(vivid with { W = 13 + (217 * depth / (1 + depth)) }, Vector4.Zero, new Vector4(255));
        var words = Vector128.ConvertToInt32Native(levels.AsVector128()).AsUInt32();
        var halves = Vector128.Narrow(words, words);
        return (Vector128.Narrow(halves, halves).AsUInt32().ToScalar() & 0xF8F8F8F8) | 0x04040404;
    }
}
