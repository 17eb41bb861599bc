using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>The sizes past which a layout is refused, and the arithmetic that keeps to them.</summary>
internal static class LayoutLimits
{
    public const long Coordinate = 1L << 40;
    public const int Steps = 20_000_000;
    public const int NestedCalls = 1000;
    public const int Symbols = 5_000_000;
    public const int SymbolDepth = 1_000_000;
    public const int ListElements = 10_000_000;
    public const int StringLength = 1_000_000;

    /// <summary>Shapes and placements that a script's operators may make in all.</summary>
    public const int Elements = 40_000_000;
    public const int FileBytes = 256 << 20;

    /// <summary>Shapes in a symbol whose areas and nets a result reports, and in a traced net.</summary>
    public const int MeasuredShapes = 200_000;

    /// <summary>Shapes in a symbol that <c>area</c> and <c>connected</c> take.</summary>
    public const int FlattenedShapes = 2_000_000;
    public const int ExportedElements = 20_000_000;

    /// <summary>Crossings that one operation may handle one by one.</summary>
    public const int ListedCrossings = 4_000_000;

    public static DesignException Exceeded(long limit, string what) =>
        new(string.Create(CultureInfo.InvariantCulture, $"Past the limit of {limit:N0} {what}."));

    public static long CheckCoordinate(Int128 value) =>
        value >= -Coordinate && value <= Coordinate ? (long)value : throw CoordinateExceeded();

    public static void Check(in GridRect rect)
    {
        if (rect.Left < -Coordinate || rect.Bottom < -Coordinate || rect.Right > Coordinate || rect.Top > Coordinate)
        {
            throw CoordinateExceeded();
        }
    }

    /// <summary>Sums and products of counts stop at <see cref="long.MaxValue"/>.</summary>
    public static long Add(long a, long b) => a + b < 0 ? long.MaxValue : a + b;

    public static long Multiply(long a, long b) => Math.BigMul(a, b, out var low) != 0 || low < 0 ? long.MaxValue : low;

    public static long FloorDivide(long a, long b) => (a / b) - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0);

    public static DesignException CoordinateExceeded() => new("A coordinate is past the limit of ±2^40 units.");
}
