namespace Latticework.Engine.Scenes;

/// <summary>The colours of heat maps: van der Walt and Smith's viridis, between nine of its samples.</summary>
public static class Heat
{
    private const int Levels = 48;

    private static readonly int[] Samples = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

    /// <summary>For rasters. Index 0 is clear.</summary>
    public static IReadOnlyList<Paint> Palette { get; } = [Role.None, .. Enumerable.Range(0, Levels).Select(level => Blend(level / (Levels - 1.0)))];

    /// <summary>The index into <see cref="Palette"/> of a share from 0 to 1.</summary>
    public static byte Index(double share) => (byte)(double.IsNaN(share) ? 0 : 1.5 + (Math.Clamp(share, 0, 1) * (Levels - 1)));

    public static Paint Colour(double share) => Palette[Index(share)];

    private static Paint Blend(double share)
    {
        var position = share * (Samples.Length - 1);
        var low = Math.Min((int)position, Samples.Length - 2);
        int Channel(int shift) => (int)Math.Round(double.Lerp((Samples[low] >> shift) & 255, (Samples[low + 1] >> shift) & 255, position - low)) << shift;
        return Paint.Rgb(Channel(16) | Channel(8) | Channel(0));
    }
}
