namespace Latticework.Engine.Salvage.Maps;

internal enum MapFormat
{
    Auto,
    Grid,
    Matrix,
    List,
    Sinf,
    Xml,
    Stdf,
}

internal enum Retest
{
    Last,
    First,
    AnyPass,
}

/// <summary>A list's headings, where the design names them.</summary>
internal sealed record ListColumns(string? X = null, string? Y = null, string? Bin = null, string? Wafer = null);

/// <param name="GoodBins">Each as its <see cref="Codes.Key"/>; null leaves it to the format.</param>
internal sealed record MapOptions(MapFormat Format = MapFormat.Auto, Retest Retest = Retest.Last, IReadOnlySet<string>? GoodBins = null)
{
    public ListColumns Columns { get; init; } = new();
}
