using System.Globalization;

namespace Latticework.Engine.Layout;

/// <summary>Lengths in the units that a technology has: its own, λ where that is another, and micrometres.</summary>
internal sealed class Lengths(Technology technology)
{
    /// <summary>The first is the layout's own unit.</summary>
    public IReadOnlyList<LengthUnit> Units { get; } =
    [
        .. technology.Name == "generic" ? [new LengthUnit("units", 1)] : technology.Grid == 1 ? [new LengthUnit("λ", 1)]
            : new LengthUnit[] { new("units", 1), new("λ", 1.0 / technology.Grid) },
        new("µm", technology.UnitNm.Value / 1000),
    ];

    /// <summary>The unit of a headline: λ where the layout is drawn in it, and otherwise micrometres.</summary>
    public LengthUnit Headline => Units[0].Name == "λ" ? Units[0] : Units[^1];

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Short enough for a headline: "163,810", or "30.0 G".</summary>
    public static string Brief(double value) => value switch
    {
        < 1e6 => Number(Math.Round(value, 2)),
        < 1e9 => (value / 1e6).ToString("0.0#", CultureInfo.InvariantCulture) + " M",
        < 1e12 => (value / 1e9).ToString("0.0", CultureInfo.InvariantCulture) + " G",
        _ => value.ToString("0.0e0", CultureInfo.InvariantCulture),
    };

    public static string Number(double value) => value.ToString("#,0.####", CultureInfo.InvariantCulture);

    /// <summary>As "12 λ = 24 µm".</summary>
    public string Of(double units) =>
        string.Join(" = ", Units.Select(unit => $"{Number(Math.Round(units * unit.PerSceneUnit, unit == Units[^1] ? 3 : 2))} {unit.Name}"));

    /// <summary>As "4 × 10 λ = 8 × 20 µm".</summary>
    public string SizeOf(GridRect rect) =>
        string.Join(" = ", new[] { Units[0], Units[^1] }.Select(
            unit => $"{Number(rect.Width * unit.PerSceneUnit)} × {Number(rect.Height * unit.PerSceneUnit)} {unit.Name}"));
}
